// From the user's words to the library's options, and to all that is shown of a selector.

import {
  type DocumentKind, type Options, pattern, SelectorError, settings, specificity, type Tool, translate,
  translateWithWarnings, type Translation,
} from "selpath/web";

import { type Line, linesFor } from "./lines.js";
import type { Markup } from "./markup.js";
import { type State, TARGETS } from "./state.js";

export interface Result extends Translation {
  selector: string;
  options: Options;
  /** The values in force, which the tool may have supplied. */
  tree: DocumentKind;
  anyNamespace: boolean;
  lines: Line[];
  /** Why a tool of an older link's group has no line. */
  refusals: SelectorError[];
}

/** Which of the controls that do not always apply have an effect. */
export function applicable({ dialect, tool, kind }: State): Partial<Record<keyof State, boolean>> {
  const isCss = dialect === "css" || dialect === "oga" || dialect === "jquery";
  return {
    style: dialect !== "oga",
    elementNames: isCss,
    anyNamespace: isCss && kind === "xml",
    namespaces: isCss,
    definitions: isCss,
    xslt2: tool === "xslt",
  };
}

function treeOf(tool: Tool): DocumentKind {
  return settings({ tool }).document.value as DocumentKind;
}

/** A tool that reads XML is given HTML as libxml2 parses it. */
function treeFor({ kind, tool }: State): DocumentKind {
  const own = treeOf(tool);
  return kind === "xml" ? "xml" : own === "xml" ? "html" : own;
}

function isAnyNamespaceDefault({ target, tool }: State): boolean {
  return !target && treeOf(tool) === "xml";
}

export function matchesAnyNamespace(state: State, markup: Markup | undefined): boolean {
  return state.anyNamespace ?? (isAnyNamespaceDefault(state) || Boolean(markup?.hasDefaultNamespace));
}

/** Only what the tool does not supply. An older link names no tool to the library, so that its XPath stays the same. */
function optionsFor(state: State, markup: Markup | undefined): Options {
  const { tool, target, dialect, scope, style } = state;
  const applies = applicable(state), document = treeFor(state), anyNamespace = matchesAnyNamespace(state, markup);
  const options: Options = target ? {} : { tool };
  if (target || dialect !== "css") options.dialect = dialect;
  if (target || document !== treeOf(tool)) options.document = document;
  if (scope || target) options.scope = scope || (settings({ tool }).scope.value as Options["scope"]);
  if (applies.style) options.style = style;
  if (applies.xslt2 && state.xslt2) options.xpath = "2.0";
  if (applies.anyNamespace && anyNamespace !== isAnyNamespaceDefault(state)) options.anyNamespace = anyNamespace;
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
  const tools: readonly Tool[] = target ? TARGETS[target] : [state.tool];
  const options = optionsFor(state, markup);
  const usual = unlessRefused(() => translateWithWarnings(selector, options));
  const usesExslt = !usual && tools.some((it) => it === "lxml" || it === "scrapy");
  if (usesExslt) options.xpath = "exslt";
  const translation = usual ?? translateWithWarnings(selector, options);
  const anyNamespace = Boolean(applicable(state).anyNamespace) && matchesAnyNamespace(state, markup);
  const refusals: SelectorError[] = [];
  const lines = tools.flatMap((tool) => {
    try {
      // Only the tools that drive a browser need more than the XPath itself.
      const xpath = target === "browser" ? translate(selector, { ...options, tool }) : translation.xpath;
      const match = tool === "xslt" ? unlessRefused(() => pattern(selector, options)) : undefined;
      return linesFor(tool, { xpath, pattern: match, usesExslt, startsAtElement: state.scope === "query" });
    } catch (error) {
      if (!(error instanceof SelectorError)) throw error;
      refusals.push(error);
      return [];
    }
  });
  return { ...translation, selector, options, tree: treeFor(state), anyNamespace, lines, refusals };
}

/** A selector that has no XPath may still have a specificity. */
export function specificityOf(state: State): string | undefined {
  if (!applicable(state).definitions) return undefined;
  const options = optionsFor(state, undefined);
  return unlessRefused(() => specificity(state.selector, options))?.map((it) => `(${it.join(", ")})`).join(" ");
}
