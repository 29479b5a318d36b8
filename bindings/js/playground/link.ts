// Keeps the state in the address bar. Markup that is too long for it stays with the tab's history entry.

import { fromFragment, type State, toFragment } from "./state.js";

/** More would take the browser too long to store after each change, and Firefox keeps at most 16 MiB. */
const LONGEST_IN_TAB = 4_000_000;

export function restore(): State {
  const state = fromFragment(location.hash);
  const kept: unknown = history.state;
  return typeof kept === "string" && !state.markup ? { ...state, markup: kept, leftOut: false } : state;
}

/** Says where the markup is kept. */
export function save(state: State): "link" | "tab" | "nowhere" {
  const { fragment, isWhole } = toFragment(state);
  const isInTab = !isWhole && state.markup.length <= LONGEST_IN_TAB;
  // Firefox takes no URL over 1 MiB.
  history.replaceState(isInTab ? state.markup : null, "", fragment.length < 1 << 20 ? fragment : "#");
  return isWhole ? "link" : isInTab ? "tab" : "nowhere";
}

/** Makes Back return to this state. */
export function remember(state: State): void {
  save(state);
  history.pushState(null, "", location.href);
}
