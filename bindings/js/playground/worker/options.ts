// From the user's words to the library's options.

import { type DocumentKind, type Options, settings, type Tool } from "selpath/web";

import { applicable, type State } from "../state.js";
import type { Markup } from "./reader.js";

export function treeOf(tool: Tool): DocumentKind {
  return settings({ tool }).document.value as DocumentKind;
}

/** A tool that reads XML is given HTML as libxml2 parses it. */
export function treeFor({ kind, tool }: State): DocumentKind {
  const own = treeOf(tool);
  return kind === "xml" ? "xml" : own === "xml" ? "html" : own;
}

/** The help for a tool of HTML names its HTML parser, which is the wrong one for XML. */
export function helpOnTool({ kind, tool }: State): string {
  return kind === "xml" && treeOf(tool) !== "xml" ? "" : (settings().tool.choices.find((it) => it.name === tool)?.help ?? "");
}

function isAnyNamespaceDefault({ target, tool, dialect }: State): boolean {
  return !target && dialect !== "xpath" && treeOf(tool) === "xml";
}

/** An XPath means what the standard says, unless the user asks for more. */
export function matchesAnyNamespace(state: State, markup: Markup | undefined): boolean {
  const isNeeded = state.dialect !== "xpath" && Boolean(markup?.hasDefaultNamespace);
  return state.anyNamespace ?? (isAnyNamespaceDefault(state) || isNeeded);
}

/** Only what the tool does not supply. An older link names no tool to the library, so that its XPath stays the same. */
export function optionsFor(state: State, markup: Markup | undefined): Options {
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
  const declared = markup?.prefixes.filter(([prefix, uri]) => prefix !== uri) ?? [];
  const namespaces = [...declared, ...pairs(state.namespaces, "PREFIX=URI")];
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

export function written(options: Options): string {
  return `{ ${Object.entries(options).map(([name, value]) => `${name}: ${JSON.stringify(value)}`).join(", ")} }`;
}
