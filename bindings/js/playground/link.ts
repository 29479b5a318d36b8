// Keeps the state in the address bar. Markup that is too long for it stays with the tab's history entry.

import { fromFragment, type State, toFragment } from "./state.js";

export function restore(): State {
  const state = fromFragment(location.hash);
  const kept: unknown = history.state;
  return typeof kept === "string" && !state.markup ? { ...state, markup: kept, leftOut: false } : state;
}

/** Says whether the link has the markup. */
export function save(state: State): boolean {
  const { fragment, isWhole } = toFragment(state);
  try {
    history.replaceState(isWhole ? null : state.markup, "", fragment);
  } catch {
    // Firefox keeps at most 16 MiB with an entry, and takes no URL over 1 MiB.
    history.replaceState(null, "", fragment.length < 1 << 20 ? fragment : "#");
  }
  return isWhole;
}

/** Makes Back return to this state. */
export function remember(state: State): void {
  save(state);
  history.pushState(null, "", location.href);
}
