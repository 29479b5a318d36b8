// Finds the matches with the browser's own XPath engine, and shows them in the source.

import { type Options, translate } from "selpath/web";

import { byId, create, enable, fill, note } from "./dom.js";
import { find, type Markup } from "./markup.js";
import { sourceOf } from "./source.js";
import type { State } from "./state.js";
import { type Result, unlessRefused } from "./translation.js";

/** Longer markup is shown without colours, and only once typing pauses. */
export const LONG_MARKUP = 50_000;

let marks: HTMLElement[] = [];
let current = -1;

export function showMatches(state: State, markup: Markup | string | undefined, result: Result | undefined): void {
  const parsed = typeof markup === "object" ? markup : undefined;
  const found = parsed && result && matchesIn(parsed, state.selector, result.options);
  const matches = Array.isArray(found) ? found : undefined;
  fill(
    "problem",
    ...(typeof markup === "string" ? [note("error", "This is not well-formed XML", markup)] : []),
    ...(typeof found === "string" ? [note("warning", "Not run", found)] : []),
  );
  fill("count", matches ? countOf(matches.length) : "Matches");
  const isHtml = state.kind === "html";
  const settings = { matches: new Set(matches), isHtml, hasColours: state.markup.length <= LONG_MARKUP };
  byId("source").replaceChildren(...(parsed ? [sourceOf(parsed.tree, settings)] : []));
  fill("caveat", ...(parsed ? [caveatFor(state, result)] : []));

  [marks, current] = [[...byId("source").querySelectorAll("mark")], -1];
  fill("position");
  enable("previous", marks.length > 0);
  enable("next", marks.length > 0);
  if (marks[0]) reveal(marks[0]);
}

/** The matches, or why there is no answer. */
function matchesIn(markup: Markup, selector: string, wanted: Options): Node[] | string {
  // An XPath for another parser's tree or a later version would not mean the same here.
  const options: Options = { ...wanted, document: wanted.document === "xml" ? "xml" : "browser", xpath: "1.0" };
  const xpath = unlessRefused(() => translate(selector, options))
    ?? unlessRefused(() => translate(selector, { ...options, elementNames: markup.elementNames }));
  if (xpath === undefined) return "this selector needs more than a browser's XPath 1.0.";
  try {
    return find(markup.tree, xpath);
  } catch (error) {
    return (error as Error).name === "NamespaceError"
      ? "a prefix in the selector is not declared in the markup. Bind it under “More options”."
      : `your browser cannot run this XPath. ${(error as Error).message}`;
  }
}

function countOf(matches: number): string {
  return matches === 1 ? "1 match" : `${matches ? matches.toLocaleString("en") : "No"} matches`;
}

function caveatFor({ scope, dialect }: State, result: Result | undefined): string {
  return [
    "Shown as your browser parsed it.",
    scope === "query" && "The search starts at the document.",
    dialect === "kql" && "KDL queries run on the XML that “selpath --in FILE.kdl --emit xml” prints.",
    result?.options.document === "html" && "The parser of lxml, Nokogiri and PHP may build another tree: it adds no <tbody>.",
  ].filter(Boolean).join(" ");
}

export function stepToMatch(step: 1 | -1): void {
  marks[current]?.classList.remove("current");
  current = (Math.max(current + step, -1) + marks.length) % marks.length;
  const mark = marks[current] as HTMLElement;
  mark.classList.add("current");
  const text = create("span", "unseen", `: ${mark.textContent.slice(0, 200)}`);
  fill("position", `${String(current + 1)} of ${String(marks.length)}`, text);
  reveal(mark);
}

/** Scrolls the source, and never the page. */
function reveal(mark: HTMLElement): void {
  const source = byId("source");
  const offset = mark.offsetTop - source.scrollTop;
  if (offset < 0 || offset > source.clientHeight * 0.9) source.scrollTop = mark.offsetTop - source.clientHeight / 3;
}
