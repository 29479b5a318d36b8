// Runs a selector on a tree with the browser's own XPath engine.

import { type Options, settings, translate } from "selpath/web";

import { find, get } from "./nodes.js";
import { type Result, unlessRefused } from "./translation.js";

/** The nodes that the selector means, or why there is no answer. `changes` lie over the options of that search. */
export function search(tree: Document, elementNames: string[], result: Result, changes: Options = {}): Node[] | string {
  const { selector, options: wanted } = result;
  const inForce = settings(wanted);
  // An XPath for another tool, another parser's tree or a later version would not mean the same here.
  const options: Options = {
    ...wanted,
    tool: undefined,
    dialect: inForce.dialect.value as Options["dialect"],
    scope: inForce.scope.value as Options["scope"],
    anyNamespace: result.anyNamespace,
    document: result.tree === "xml" ? "xml" : "browser",
    style: "fast",
    xpath: "1.0",
    ...changes,
  };
  const xpath = unlessRefused(() => translate(selector, options))
    ?? unlessRefused(() => translate(selector, { ...options, elementNames }));
  if (xpath === undefined) return "this selector needs more than a browser's XPath 1.0.";
  try {
    // The tools whose scope is `subtree` start at the root element.
    return find(tree, xpath, options.scope === "subtree" ? get(tree, "documentElement") : tree);
  } catch (error) {
    return (error as Error).name === "NamespaceError"
      ? "a prefix in the selector is not declared in the markup. Bind it under “More options”."
      : `your browser cannot run this XPath. ${(error as Error).message}`;
  }
}

export function countOf(matches: number): string {
  return matches === 1 ? "1 match" : `${matches ? matches.toLocaleString("en") : "no"} matches`;
}
