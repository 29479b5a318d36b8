// From the user's words to the library's options, and to all that is shown of a selector.

import { ast, type Options, pattern, SelectorError, specificity, translateWithWarnings, type Warning } from "selpath/web";

import { type Line, linesFor, misleadsPlaywright } from "./lines.js";
import type { Markup } from "./markup.js";
import type { State } from "./state.js";

export interface Result {
  options: Options;
  xpath: string;
  lines: Line[];
  warnings: readonly Warning[];
  /** Warnings about the place where the XPath will run. */
  cautions: string[];
}

/** Which of the controls that do not always apply have an effect. */
export function applicable({ dialect, target, kind }: State): Partial<Record<keyof State, boolean>> {
  const isCss = dialect === "css" || dialect === "oga";
  return {
    style: dialect !== "oga",
    elementNames: isCss,
    anyNamespace: isCss && kind === "xml",
    namespaces: isCss,
    definitions: isCss,
    html5: kind === "html" && (target === "lxml" || target === "nokogiri"),
    xslt2: target === "xslt",
  };
}

export function optionsFor(state: State, markup: Markup | undefined): Options {
  const applies = applicable(state);
  const html = state.target === "browser" ? "browser" : applies.html5 && state.html5 ? "html5" : "html";
  const options: Options = { dialect: state.dialect, document: state.kind === "xml" ? "xml" : html, scope: state.scope };
  if (applies.style) options.style = state.style;
  if (applies.xslt2 && state.xslt2) options.xpath = "2.0";
  if (applies.anyNamespace && (state.anyNamespace || markup?.hasDefaultNamespace)) options.anyNamespace = true;
  if (applies.elementNames && state.elementNames && markup) options.elementNames = markup.elementNames;
  const namespaces = [...(markup?.prefixes ?? []), ...pairs(state.namespaces, "PREFIX=URI")];
  if (applies.namespaces && namespaces.length) options.namespaces = Object.fromEntries(namespaces);
  const definitions = pairs(state.definitions, "NAME=SELECTORS");
  if (applies.definitions && definitions.length) options.definitions = Object.fromEntries(definitions);
  return options;
}

function pairs(text: string, form: string): [string, string][] {
  return text.split("\n").filter((line) => line.trim()).map((line) => {
    const at = line.indexOf("=");
    if (at < 0) throw new TypeError(`under “More options”, \`${line}\` is not \`${form}\``);
    return [line.slice(0, at).trim(), line.slice(at + 1).trim()];
  });
}

export function unlessRefused<Value>(attempt: () => Value): Value | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof SelectorError) return undefined;
    throw error;
  }
}

/** Throws what the library throws. */
export function translated(state: State, markup: Markup | undefined): Result {
  const { selector, target } = state;
  const options = optionsFor(state, markup);
  const usual = unlessRefused(() => translateWithWarnings(selector, options));
  const usesExslt = !usual && target === "lxml";
  if (usesExslt) options.xpath = "exslt";
  const { xpath, warnings } = usual ?? translateWithWarnings(selector, options);
  const match = target === "xslt" ? unlessRefused(() => pattern(selector, options)) : undefined;
  const lines = linesFor(state, { xpath, pattern: match, usesExslt });
  const cautions = [];
  if (target === "browser" && selectsValues(state)) {
    cautions.push("Selenium and Playwright find elements only. Select the element, and then read its text or attribute.");
  }
  if (target === "browser" && misleadsPlaywright(xpath)) {
    cautions.push("Playwright would cut this XPath at `>>`, since a backslash ends a string before it.");
  }
  return { options, xpath, lines, warnings, cautions };
}

function selectsValues({ dialect, selector }: State): boolean {
  const members = dialect === "css" || dialect === "oga" ? unlessRefused(() => ast(selector))?.children : undefined;
  return members?.some((member) => member.children?.at(-1)?.type === "PseudoElementSelector") ?? false;
}

/** A selector that has no XPath may still have a specificity. */
export function specificityOf(state: State): string | undefined {
  if (!applicable(state).definitions) return undefined;
  const options = optionsFor(state, undefined);
  return unlessRefused(() => specificity(state.selector, options))?.map((it) => `(${it.join(", ")})`).join(" ");
}
