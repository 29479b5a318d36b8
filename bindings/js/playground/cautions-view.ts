// Says where the copied XPath would not find the matches that are shown.

import { LABELS } from "./controls.js";
import { button, create, fill, note } from "./dom.js";
import type { Markup } from "./markup.js";
import { countOf, search } from "./search.js";
import type { Apply, State } from "./state.js";
import { toolTree } from "./tool-tree.js";
import type { Result } from "./translation.js";

export function showCautions(
  state: State,
  markup: Markup | undefined,
  result: Result | undefined,
  matches: Node[] | undefined,
  apply: Apply,
): void {
  const notes = markup && result && matches
    ? [onBrokenAssumption(markup, result, matches, apply), onOtherTree(state, markup, result, matches)]
    : [];
  fill("cautions", ...notes.filter((it) => it !== undefined));
}

function onBrokenAssumption(markup: Markup, result: Result, matches: Node[], apply: Apply): HTMLElement | undefined {
  if (!result.assumptions.length) return undefined;
  // A browser's name test misses SVG's `<a>`, and libxml2's does not. The test that is written for `html5` does not either.
  const missesSvg = result.assumptions.some((it) => it.kind === "html-names");
  const document = result.tree === "xml" ? "xml" : missesSvg ? "browser" : "html5";
  const found = search(markup.tree, markup.elementNames, result, { style: "short", document });
  if (typeof found === "string") return undefined;
  const isAsMany = found.length === matches.length;
  if (isAsMany && found.every((node, at) => node === matches[at])) return undefined;
  const outcome = isAsMany ? "other nodes" : countOf(found.length);
  const caution = note("warning", "Not exact here", `this markup breaks an assumption, so the short XPath finds ${outcome}.`);
  caution.append(create("span", "actions", button("Use the exact XPath", () => { apply({ style: "plain" }); })));
  return caution;
}

function onOtherTree({ tool }: State, markup: Markup, result: Result, matches: Node[]): HTMLElement | undefined {
  const other = toolTree(markup, result.tree);
  const found = other && search(other.tree, markup.elementNames, result);
  if (!other || !Array.isArray(found) || found.length === matches.length) return undefined;
  return note("warning", `${LABELS[tool]} would find ${countOf(found.length)}`, `${other.reasons.join(", and ")}.`);
}
