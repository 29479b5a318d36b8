// Ties the controls, the link and the views together.

import { init } from "selpath/web";

import { showCautions } from "./cautions-view.js";
import { controls, listChoices, setControls, showInForce, valueOf } from "./controls.js";
import { button, byId, copiesOnClick, fill, note } from "./dom.js";
import { EXAMPLES, isOwnMarkup } from "./examples.js";
import { kindOf } from "./kind.js";
import { remember, restore, save } from "./link.js";
import { type Markup, parse } from "./markup.js";
import { showMatches, stepToMatch } from "./matches-view.js";
import { showSelector } from "./selector-view.js";
import { FIRST, type State } from "./state.js";

const PAUSE_MS = 300;
/** On longer markup, a key does only the search. The rest waits for a pause in the typing. */
const LONG_MARKUP = 50_000;
/** After a slower search, so does the next one. */
const SLOW_SEARCH_MS = 250;

type Text = Pick<State, "markup" | "kind">;

let state: State = FIRST;
let parsed: (Text & { result: Markup | string | undefined }) | undefined;
/** What the markup looked like before the last edit. A kind that the user chose holds until that changes. */
let apparentKind: State["kind"] | undefined;
/** The markup that the user had when they last opened an example. */
let ownText: Text | undefined;
let isMarkupEdited = false;
let isSearchSlow = false;
let isChanged = false;
let pause: number | undefined;

function load(next: State): void {
  setControls(next);
  // A field changes the line breaks of its text, and the underlines have to fit that.
  state = { ...next, selector: (byId("selector") as HTMLTextAreaElement).value };
  [apparentKind, isMarkupEdited] = [undefined, false];
  fill("swap");
  show();
}

/** Takes what the user typed or chose. */
function change(values: Partial<State>, isPasted = false): void {
  if ("markup" in values) {
    apparentKind = isPasted ? undefined : (apparentKind ?? kindOf(state.markup));
    isMarkupEdited = true;
    fill("swap");
  }
  state = { ...state, ...("tool" in values && { target: "" }), ...values };
  isChanged = true;
  if (isMarkupEdited && state.markup.length > LONG_MARKUP && !isPasted) onPause(show);
  else show();
}

/** Takes what the page proposed. */
function apply(values: Partial<State>): void {
  setControls(values);
  change(values);
  // The button that proposed it is gone.
  byId("selector").focus({ preventScroll: true });
}

function currentMarkup(): Markup | string | undefined {
  if (isMarkupEdited) {
    const kind = kindOf(state.markup);
    if (kind && kind !== apparentKind) state = { ...state, kind };
    setControls({ kind: state.kind });
    [apparentKind, isMarkupEdited] = [kind, false];
  }
  const { markup, kind } = state;
  if (parsed?.markup !== markup || parsed.kind !== kind) {
    parsed = { markup, kind, result: markup.trim() ? parse(markup, kind) : undefined };
  }
  return parsed.result;
}

function show(): void {
  const markup = currentMarkup(), wellFormed = typeof markup === "object" ? markup : undefined;
  showInForce(state, wellFormed);
  const result = showSelector(state, wellFormed, apply);
  let matches: Node[] | undefined;
  const search = (): void => {
    const start = performance.now();
    matches = showMatches(state, markup, result);
    isSearchSlow = performance.now() - start > SLOW_SEARCH_MS;
  };
  const compare = (): void => { showCautions(state, wellFormed, result, matches, apply); };
  const steps = [search, compare];
  const now = state.markup.length <= LONG_MARKUP ? 2 : isSearchSlow ? 0 : 1;
  if (now < 2) fill("cautions");
  for (const step of steps.slice(0, now)) step();
  // Browsers also limit how often a page may change its URL.
  onPause(() => {
    for (const step of steps.slice(now)) step();
    if (isChanged) saveLink();
  });
}

function onPause(action: () => void): void {
  clearTimeout(pause);
  pause = setTimeout(action, PAUSE_MS);
}

function saveLink(): void {
  const isWhole = save(state);
  const share = byId("share"), rest = isWhole ? "" : " without markup";
  if (share.dataset.label !== `Copy link${rest}`) share.dataset.label = share.textContent = `Copy link${rest}`;
  share.dataset.done = `Copied${rest}`;
  fill("privacy", isWhole ? "It stays in your browser, and in the link." : "Too long for a link. This tab keeps it.");
}

/** Back returns to what the user had. */
function goTo(next: State): void {
  remember(state);
  load(next);
  saveLink();
}

function openExample(example: State): void {
  const isKept = isOwnMarkup(state.markup);
  if (isKept) ownText = { markup: state.markup, kind: state.kind };
  goTo({ ...example, ...(isKept && ownText) });
  const offerOwn = (): void => {
    if (ownText) offerSwap(ownText, "This is the example’s markup. ", "Bring yours back");
  };
  if (isKept) offerSwap(example, "Your markup was kept. ", "Show the example’s markup", offerOwn);
  else offerOwn();
}

function offerSwap({ markup, kind }: Text, message: string, label: string, then?: () => void): void {
  byId("swap").replaceChildren(message, button(label, () => {
    goTo({ ...state, markup, kind });
    then?.();
    byId("markup").focus({ preventScroll: true });
  }));
}

function start(): void {
  // The fields start empty, so any text in them was typed while the module loaded.
  const typed = controls.filter((it) => it.type === "textarea" && it.value).map(valueOf);
  listChoices();
  const restored = restore();
  const values = Object.assign({}, ...typed) as Partial<State>;
  load({ ...restored, ...values, kind: kindOf(values.markup ?? "") ?? restored.kind });
  if (location.hash || typed.length) saveLink();

  for (const [name, example] of Object.entries(EXAMPLES)) {
    byId("examples").append(button(name, () => { openExample({ ...FIRST, ...example }); }));
  }
  for (const control of controls) {
    control.addEventListener("input", (event) => { change(valueOf(control), event.inputType === "insertFromPaste"); });
  }
  byId("previous").addEventListener("click", () => { stepToMatch(-1); });
  byId("next").addEventListener("click", () => { stepToMatch(1); });
  copiesOnClick(byId("copy"), () => byId("xpath").textContent);
  copiesOnClick(byId("share"), () => {
    saveLink();
    return location.href;
  });
  addEventListener("popstate", () => {
    isChanged = true;
    load(restore());
  });
}

init().then(start, (error: unknown) => {
  fill("notes", note("error", "The translator did not load", String(error)));
});
