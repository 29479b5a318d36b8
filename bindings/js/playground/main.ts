// Ties the controls, the URL and the two views together.

import { init } from "selpath/web";

import { byId, copiesOnClick, create, fill, note } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { declaredKind, type Markup, parse } from "./markup.js";
import { LONG_MARKUP, showMatches, stepToMatch } from "./matches-view.js";
import { showSelector } from "./selector-view.js";
import { FIRST, fromFragment, type State, toFragment } from "./state.js";
import { applicable } from "./translation.js";

const PAUSE_MS = 300;

const controls = [...document.querySelectorAll<HTMLInputElement>("main [name]")];
let state = fromFragment(location.hash);
let parsed: { text: string; kind: State["kind"]; markup: Markup | string | undefined } | undefined;
let pause: number | undefined;

function load(next: State): void {
  state = next;
  for (const control of controls) {
    const value = state[control.name as keyof State];
    if (control.type === "radio") control.checked = control.value === value;
    else if (typeof value === "boolean") control.checked = value;
    else control.value = value;
  }
  // A field changes the line breaks of its text, and the underlines have to fit that.
  state.selector = (byId("selector") as HTMLTextAreaElement).value;
  if (byId("more").querySelector(":checked, textarea:not(:placeholder-shown)")) byId("more").toggleAttribute("open", true);
  show();
}

function change(control: HTMLInputElement): void {
  const declared = declaredKind(state.markup);
  Object.assign(state, { [control.name]: control.type === "checkbox" ? control.checked : control.value });
  const kind = declaredKind(state.markup);
  if (kind && kind !== declared) load({ ...state, kind });
  else show();
}

function show(): void {
  const applies = applicable(state);
  for (const control of controls) control.disabled = applies[control.name as keyof State] === false;
  const { markup: text, kind } = state;
  if (parsed?.text !== text || parsed.kind !== kind) {
    parsed = { text, kind, markup: text.trim() ? parse(text, kind) : undefined };
  }
  const { markup } = parsed;
  const result = showSelector(state, typeof markup === "object" ? markup : undefined);
  const isLong = text.length > LONG_MARKUP;
  if (!isLong) showMatches(state, markup, result);
  clearTimeout(pause);
  // Browsers also limit how often a page may change its URL.
  pause = setTimeout(() => {
    if (isLong) showMatches(state, markup, result);
    save();
  }, PAUSE_MS);
}

function save(): string {
  const { fragment, isWhole } = toFragment(state);
  const link = location.href.replace(/#.*/, "") + (fragment === "#" ? "" : fragment);
  history.replaceState(null, "", link);
  fill("privacy", isWhole ? "It stays in your browser, and in the link." : "Too long for the link, which leaves it out.");
  return link;
}

function start(): void {
  for (const [name, example] of Object.entries(EXAMPLES)) {
    const button = byId("examples").appendChild(create("button", "", name));
    button.addEventListener("click", () => {
      // Back then returns to what the user had.
      history.pushState(null, "", save());
      load({ ...FIRST, ...example });
      save();
    });
  }
  for (const control of controls) control.addEventListener("input", () => { change(control); });
  byId("previous").addEventListener("click", () => { stepToMatch(-1); });
  byId("next").addEventListener("click", () => { stepToMatch(1); });
  copiesOnClick(byId("copy"), () => byId("xpath").textContent);
  copiesOnClick(byId("share"), save);
  addEventListener("hashchange", () => { load(fromFragment(location.hash)); });
  load(state);
}

init().then(start, (error: unknown) => {
  fill("notes", note("error", "The translator did not load", String(error)));
});
