// The worker. For each job it reports what follows from the selector, and then what the markup adds.

import { init } from "selpath/web";

import type { Job, Message, Note, Report, Request } from "../report.js";
import type { State } from "../state.js";
import { helpOnTool, matchesAnyNamespace } from "./options.js";
import { caveatFor, loadReader, type Page, pageAtHand, problemsOf, read } from "./page.js";
import { type Outcome, Search } from "./search.js";
import { outputOf, specificityOf, translated } from "./translation.js";

/** The page whose source was sent last. Null until one was. */
let sent: Page | undefined | null = null;
let markupAtHand = "";

function send(message: Message): void {
  postMessage(message);
}

function sendLast(state: State, page: Page | undefined, problems: Note[]): void {
  if (page !== sent) send({ source: page?.markup?.source });
  sent = page;
  const report = reportOn(state, page, true);
  send({ report: { ...report, problems: [...report.problems, ...problems] } });
}

async function answer(job: Job): Promise<void> {
  const { state } = job;
  await init();
  if (!state.markup.trim()) {
    sendLast(state, undefined, []);
    return;
  }
  send({ report: reportOn(state, pageAtHand(state), false) });
  const reader = await loadReader().catch((error: unknown) => String(error));
  if (typeof reader === "string") {
    sendLast(state, undefined, [{ level: "error", title: "The reader of markup did not load", message: reader }]);
    return;
  }
  const { page, kind } = read(reader, job);
  sendLast({ ...state, kind }, page, problemsOf(page));
}

function reportOn(state: State, page: Page | undefined, isFinal: boolean): Report {
  const markup = page?.markup;
  const report: Report = {
    isFinal,
    kind: state.kind,
    look: page?.look,
    dialect: state.dialect,
    anyNamespace: matchesAnyNamespace(state, markup),
    toolHelp: helpOnTool(state),
    specificity: undefined,
    output: undefined,
    found: undefined,
    notes: [],
    problems: [],
    cautions: [],
    caveat: markup ? caveatFor(page, state) : "",
  };
  if (!state.selector.trim()) return report;
  try {
    const given = translated(state, markup);
    const unsearched: Outcome = { result: given, problems: [], cautions: [] };
    const { result, ...outcome } = isFinal && markup ? new Search(page, markup).run(given) : unsearched;
    const inForce = { dialect: result.state.dialect, anyNamespace: matchesAnyNamespace(result.state, markup) };
    return { ...report, ...inForce, ...outcome, ...outputOf(result), specificity: specificityOf(result) };
  } catch (error) {
    // An option is malformed.
    if (error instanceof TypeError) return { ...report, notes: [{ level: "error", title: "Error", message: error.message }] };
    throw error;
  }
}

addEventListener("message", ({ data: { state, edit, hasSameMarkup } }: MessageEvent<Request>) => {
  if (!hasSameMarkup) markupAtHand = state.markup;
  answer({ state: { ...state, markup: markupAtHand }, edit }).catch((error: unknown) => { send({ failure: String(error) }); });
});
