// Ties the controls, the link, the worker and the views together.

import { listChoices, onChange, retypeSelector, setControls, showInForce, texts } from "./controls.js";
import { button, byId, copiesOnClick, fill } from "./dom.js";
import { EXAMPLES, isOwnMarkup } from "./examples.js";
import { jobsFor } from "./jobs.js";
import { TOOLS } from "./labels.js";
import { remember, restore, save } from "./link.js";
import { showMatches, stepToMatch } from "./matches-view.js";
import { showNotes } from "./notes-view.js";
import type { Job, Look, Message, Report, Source } from "./report.js";
import { showOutput, showSelector, underline } from "./selector-view.js";
import { showSource } from "./source-view.js";
import { FIRST, type State } from "./state.js";

/** Browsers limit how often a page may change its URL. */
const PAUSE_MS = 300;
/** A search that ends within this is not announced. */
const MOMENT_MS = 150;

const KEPT = {
  link: "It stays in your browser, and in the link.",
  tab: "Too long for a link. This tab keeps it.",
  nowhere: "Too long for a link, or to outlast a reload.",
};

type Text = Pick<State, "markup" | "kind">;

const run = jobsFor(receive);
let state: State = FIRST;
/** How the markup looked when it was last read. A kind that the user chose holds until that changes. */
let look: Look | undefined;
let edit: Job["edit"];
/** The markup that the user had when they last opened an example. */
let ownText: Text | undefined;
/** Whether the tool is the user's choice, and not an example's. */
let isToolChosen = false;
let isChanged = false;
let source: Source | undefined;
let pause: number | undefined;
let moment: number | undefined;

function load(next: State, isEdited = false): void {
  setControls(next);
  // A field changes the line breaks of its text, and the underlines have to fit that.
  state = { ...next, selector: texts().selector ?? "" };
  [look, edit] = [undefined, isEdited ? { look: undefined } : undefined];
  fill("swap", ...(state.leftOut ? ["This link came without its markup, which was too long for it. Paste it here."] : []));
  ask();
}

/** Takes what the user typed or chose. */
function change(values: Partial<State>, isPasted = false): void {
  if ("markup" in values) {
    edit = isPasted ? { look: undefined } : (edit ?? { look });
    fill("swap");
  }
  if ("kind" in values) edit = undefined;
  isToolChosen ||= "tool" in values;
  state = { ...state, ...("tool" in values && { target: "" }), ...("markup" in values && { leftOut: false }), ...values };
  isChanged = true;
  ask();
}

/** Takes what the page proposed. The button that proposed it goes, so the selector gets the focus. */
function apply(values: Partial<State>): void {
  byId("selector").focus({ preventScroll: true });
  if (values.selector !== undefined) retypeSelector(values.selector);
  else {
    setControls(values);
    change(values);
  }
}

function ask(): void {
  clearTimeout(moment);
  underline([]);
  byId("main").ariaBusy = "true";
  run({ state, edit });
  saveOnPause();
}

function saveOnPause(): void {
  clearTimeout(pause);
  if (isChanged) pause = setTimeout(saveLink, PAUSE_MS);
}

function receive(message: Message): void {
  if ("source" in message) {
    source = message.source;
    return;
  }
  clearTimeout(moment);
  if ("failure" in message) showFailure(message.failure);
  else if (!message.report.isFinal) {
    moment = setTimeout(show, MOMENT_MS, message.report);
    return;
  } else {
    const { kind } = message.report;
    if (kind !== state.kind) saveOnPause();
    [state, look, edit] = [{ ...state, kind }, message.report.look, undefined];
    show(message.report);
  }
  byId("main").ariaBusy = "false";
}

function show(report: Report): void {
  showInForce(state, report);
  showSelector(state, report);
  showNotes("notes", report.notes, apply);
  showNotes("problem", report.problems, apply);
  showNotes("cautions", report.cautions, apply);
  showSource(source);
  showMatches(report.found, report.isFinal ? "" : "Searching…");
  fill("caveat", ...(report.caveat ? [report.caveat] : []));
}

function showFailure(message: string): void {
  for (const id of ["notes", "cautions", "specificity", "caveat"]) fill(id);
  showNotes("problem", [{ level: "error", title: "Stopped", message }], apply);
  showOutput(undefined);
  showSource(undefined);
  showMatches(undefined);
}

function saveLink(): void {
  const place = save(state);
  const share = byId("share"), rest = place === "link" ? "" : " without markup";
  if (share.dataset.label !== `Copy link${rest}`) share.dataset.label = share.textContent = `Copy link${rest}`;
  share.dataset.done = `Copied${rest}`;
  fill("privacy", KEPT[place]);
}

/** Back returns to what the user had. */
function goTo(next: State): void {
  remember(state);
  isChanged = true;
  load(next);
  saveLink();
}

function openExample(example: State): void {
  const isKept = isOwnMarkup(state.markup), { tool, target } = state;
  if (isKept) ownText = { markup: state.markup, kind: state.kind };
  goTo({ ...example, ...(isKept && ownText), ...(isToolChosen && { tool, target }) });
  const offerOwn = (): void => {
    if (ownText) offerSwap(ownText, "This is the example’s markup. ", "Bring yours back");
  };
  if (isKept) offerSwap(example, "Your markup was kept. ", "Show the example’s markup", offerOwn);
  else offerOwn();
  if (example.tool === FIRST.tool || example.tool === state.tool) return;
  const name = TOOLS[example.tool];
  byId("swap").append(` The example was written for ${name}. `, button(`Use ${name}`, () => {
    isToolChosen = false;
    goTo({ ...state, tool: example.tool, target: "" });
    byId("tool").focus({ preventScroll: true });
  }));
}

function offerSwap({ markup, kind }: Text, message: string, label: string, then?: () => void): void {
  byId("swap").replaceChildren(message, button(label, () => {
    goTo({ ...state, markup, kind });
    then?.();
    byId("markup").focus({ preventScroll: true });
  }));
}

// The fields start empty, so any text in them was typed while this script loaded.
const typed = texts();
listChoices();
const restored = restore();
isToolChosen = restored.tool !== FIRST.tool;
isChanged = Boolean(location.hash) || Object.keys(typed).length > 0;
load({ ...restored, ...typed }, "markup" in typed);
if (isChanged) saveLink();

for (const [name, example] of Object.entries(EXAMPLES)) {
  byId("examples").append(button(name, () => { openExample({ ...FIRST, ...example }); }));
}
onChange(change);
byId("previous").addEventListener("click", () => { stepToMatch(-1); });
byId("next").addEventListener("click", () => { stepToMatch(1); });
copiesOnClick(byId("share"), () => {
  saveLink();
  return location.href;
});
addEventListener("popstate", () => {
  isChanged = true;
  load(restore());
});
