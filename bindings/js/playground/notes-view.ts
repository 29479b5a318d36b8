// Shows notes, with a button for each thing that the page can do about them.

import { button, byId, clipped, create, fill, prose } from "./dom.js";
import type { Note, Proposal } from "./report.js";
import type { Apply } from "./state.js";

export function showNotes(id: string, notes: readonly Note[], apply: Apply): void {
  fill(id, ...notes.map((it) => noteView(it, apply)));
}

function noteView({ level, title, message, hint, fixes = [], proposals = [] }: Note, apply: Apply): HTMLElement {
  const view = create("p", `note ${level}`, create("strong", "", `${title}: `), ...prose(message));
  if (hint) view.append(" ", create("span", "hint", create("strong", "", "Hint: "), ...prose(hint)));
  const fixButtons = fixes.map((selector) => button(create("code", "", clipped(selector)), () => { apply({ selector }); }));
  if (fixButtons.length) view.append(create("span", "actions fixes", "Change it to ", ...fixButtons));
  const optionButtons = proposals.map((it) => button(it.label, () => { follow(it, apply); }));
  if (optionButtons.length) view.append(create("span", "actions", ...optionButtons));
  return view;
}

function follow(proposal: Proposal, apply: Apply): void {
  if ("values" in proposal) {
    apply(proposal.values);
    return;
  }
  byId("more").toggleAttribute("open", true);
  document.querySelector<HTMLElement>(`[name=${proposal.field}]`)?.focus();
}
