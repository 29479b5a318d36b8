// Shows the XPath of a selector and its lines of code, or why it has none.

import { type Options, SelectorError, type Warning } from "selpath/web";

import { byId, copiesOnClick, create, enable, fill, note } from "./dom.js";
import type { Line } from "./lines.js";
import type { Markup } from "./markup.js";
import type { State } from "./state.js";
import { type Result, specificityOf, translated } from "./translation.js";

/** Where this page has the options that hints name. */
const CONTROLS: [RegExp, string][] = [
  [/`(elementNames|anyNamespace|namespaces|definitions)`/g, "$& under “More options”"],
  [/`xpath: "2.0"`/g, "XSLT with $&"],
  [/`xpath: "exslt"`/g, "“lxml or Scrapy”"],
  [/`scope: "document"`/g, "“The document” as the start"],
  [/`document: "html"`, `html5` or `browser`/g, "“HTML”"],
];

export function showSelector(state: State, markup: Markup | undefined): Result | undefined {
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
    ...remarks.map(({ start, message, hint }) => note(level, title(start), message, hint && forThisPage(hint))),
    ...(result?.cautions ?? []).map((caution) => note("warning", "Warning", caution)),
    ...(failure && !refusal ? [note("error", "Error", failure.message)] : []),
  );
  underline(state.selector, remarks, level);
  byId("selector").setAttribute("aria-invalid", String(Boolean(refusal)));
  fill("specificity", ...(weights ? ["Specificity ", create("code", "", weights)] : []));
  fill("xpath", ...(result ? [result.xpath] : []));
  enable("copy", Boolean(result));
  fill("lines", ...(result?.lines ?? []).map(lineView));
  fill("options", ...(result ? ["selpath’s options: ", create("code", "", written(result.options))] : []));
  return result;
}

function forThisPage(hint: string): string {
  return CONTROLS.reduce((text, [option, control]) => text.replace(option, control), hint);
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
  const [text, button] = [create("pre", "", code), create("button", "", "Copy")];
  Object.assign(text, { tabIndex: 0, role: "group", ariaLabel: label });
  button.ariaLabel = `Copy the line for ${label}`;
  copiesOnClick(button, () => code);
  return create("div", "line", create("h3", "", label), text, button);
}

function written(options: Options): string {
  return `{ ${Object.entries(options).map(([name, value]) => `${name}: ${JSON.stringify(value)}`).join(", ")} }`;
}
