// Shows what a selector was turned into, and underlines its faults.

import { byId, clipped, copiesOnClick, create, enable, fill, prose } from "./dom.js";
import type { Line, Note, Output, Report } from "./report.js";
import type { State } from "./state.js";

let shown: Output | undefined;

copiesOnClick(byId("copy"), () => shown?.xpath ?? "");
copiesOnClick(byId("copy-css"), () => shown?.css ?? "");

export function showSelector(state: State, { dialect, specificity, notes, problems, output }: Report): void {
  underline([...notes, ...problems]);
  byId("selector").setAttribute("aria-invalid", String(notes.some((it) => it.level === "error")));
  const weights = specificity ? ["Specificity ", create("code", "", clipped(specificity))] : [];
  fill("specificity", ...(dialect === state.dialect ? weights : ["Read as XPath"]));
  showOutput(output);
}

export function showOutput(output: Output | undefined): void {
  shown = output;
  fill("xpath", clipped(output?.xpath ?? ""));
  enable("copy", output?.xpath !== undefined);
  fill("css", clipped(output?.css ?? ""));
  byId("as-css").hidden = output?.css === undefined;
  const failsOn = output?.failsOn.join(", or on ");
  fill("assumptions", ...(failsOn ? prose(`This assumes tidy markup, and would go wrong on ${failsOn}.`) : []));
  fill("lines", ...(output?.lines ?? []).map(lineView));
  fill("parser", ...(output?.parser ? prose(output.parser) : []));
  fill("options", ...(output?.options ? ["selpath’s options: ", create("code", "", clipped(output.options))] : []));
}

export function underline(notes: readonly Note[]): void {
  // The space at the end takes the underline of something that is missing.
  const { value, placeholder } = byId("selector") as HTMLTextAreaElement, text = `${value || placeholder}\u00a0`;
  const places = value ? notes.flatMap(({ part, level }) => (part ? [{ ...part, level }] : [])) : [];
  const parts = [];
  let done = 0;
  for (const { start, end, level } of places.toSorted((a, b) => a.start - b.start)) {
    const [from, to] = [Math.max(start, done), Math.max(end, start + 1, done)];
    if (to > from) parts.push(text.slice(done, from), create("span", level, text.slice(from, to)));
    done = to;
  }
  byId("underlines").replaceChildren(...parts, text.slice(done));
}

function lineView({ label, code }: Line, index: number): HTMLElement {
  const [text, copy] = [create("pre", "", clipped(code)), create("button", "", "Copy")];
  Object.assign(text, { tabIndex: 0, role: "group", ariaLabel: label });
  copy.ariaLabel = `Copy the line for ${label}`;
  // A line that is clipped may change while its text stays.
  copiesOnClick(copy, () => shown?.lines[index]?.code ?? "");
  return create("div", "line", create("h3", "", label), text, copy);
}
