// Shows the XPath of a selector and its lines of code, or why it has none.

import { type Assumption, type Options, SelectorError, type Warning } from "selpath/web";

import { button, byId, copiesOnClick, create, enable, fill, note, prose } from "./dom.js";
import type { Line } from "./lines.js";
import type { Markup } from "./markup.js";
import { type Proposal, proposalFor } from "./proposals.js";
import type { Apply, State } from "./state.js";
import { type Result, specificityOf, translated } from "./translation.js";

export function showSelector(state: State, markup: Markup | undefined, apply: Apply): Result | undefined {
  let result: Result | undefined, weights: string | undefined, failure: Error | undefined;
  try {
    if (state.selector.trim()) {
      weights = specificityOf(state);
      result = translated(state, markup);
    }
  } catch (error) {
    failure = error as Error;
  }
  const refusal = failure instanceof SelectorError ? failure : undefined;
  const [level, remarks] = refusal ? (["error", [refusal]] as const) : (["warning", result?.warnings ?? []] as const);
  const title = (start: number): string => `${refusal ? "Error" : "Warning"} ${placeOf(state.selector, start)}`;
  fill(
    "notes",
    ...remarks.map((it) => withActions(note(level, title(it.start), it.message, it.hint), it, apply)),
    ...(result?.refusals ?? []).map(({ message, hint }) => note("warning", "Warning", message, hint)),
    ...(failure && !refusal ? [note("error", "Error", failure.message)] : []),
  );
  underline(state.selector, remarks, level);
  byId("selector").setAttribute("aria-invalid", String(Boolean(refusal)));
  fill("specificity", ...(weights ? ["Specificity ", create("code", "", weights)] : []));
  fill("xpath", ...(result ? [result.xpath] : []));
  fill("assumptions", ...assumed(result?.assumptions ?? []));
  enable("copy", Boolean(result));
  fill("lines", ...(result?.lines ?? []).map(lineView));
  fill("options", ...(result ? ["selpath’s options: ", create("code", "", written(result.options))] : []));
  return result;
}

/** Adds a button for each fix, and for each option in the hint that this page has. */
function withActions(view: HTMLElement, { fixes, mentions }: Warning, apply: Apply): HTMLElement {
  const fixButtons = fixes.map((selector) => button(create("code", "", selector), () => { apply({ selector }); }));
  if (fixButtons.length) view.append(create("span", "actions fixes", "Change it to ", ...fixButtons));
  const proposals = new Set(mentions.flatMap((it) => proposalFor(it) ?? []));
  const optionButtons = [...proposals].map((it) => button(it.label, () => { follow(it, apply); }));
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

function assumed(assumptions: readonly Assumption[]): (Node | string)[] {
  if (!assumptions.length) return [];
  return prose(`This assumes tidy markup, and would go wrong on ${assumptions.map((it) => it.failsOn).join(", or on ")}.`);
}

function placeOf(selector: string, start: number): string {
  return start < selector.length ? `at character ${String(Array.from(selector.slice(0, start)).length + 1)}` : "at the end";
}

function underline(selector: string, places: readonly Warning[], level: string): void {
  // The space at the end takes the underline of something that is missing.
  const text = `${selector}\u00a0`;
  const parts = [];
  let done = 0;
  for (const { start, end } of places.toSorted((a, b) => a.start - b.start)) {
    const [from, to] = [Math.max(start, done), Math.max(end, start + 1, done)];
    parts.push(text.slice(done, from), create("span", level, text.slice(from, to)));
    done = to;
  }
  byId("underlines").replaceChildren(...parts, text.slice(done));
}

function lineView({ label, code }: Line): HTMLElement {
  const [text, copy] = [create("pre", "", code), create("button", "", "Copy")];
  Object.assign(text, { tabIndex: 0, role: "group", ariaLabel: label });
  copy.ariaLabel = `Copy the line for ${label}`;
  copiesOnClick(copy, () => code);
  return create("div", "line", create("h3", "", label), text, copy);
}

function written(options: Options): string {
  return `{ ${Object.entries(options).map(([name, value]) => `${name}: ${JSON.stringify(value)}`).join(", ")} }`;
}
