// All that follows from a selector without a search.

import {
  type Conversion, type Options, pattern, SelectorError, specificity, toCss, type Tool, translate, translateWithWarnings,
  type Translation, type Warning,
} from "selpath/web";

import type { Line, Note, Output } from "../report.js";
import { applicable, type State, TARGETS } from "../state.js";
import { cssLinesFor, linesFor, XML_PARSERS } from "./lines.js";
import { attempt, BY_OPTION, noteOf, placeOf, unlessRefused } from "./notes.js";
import { optionsFor, written } from "./options.js";
import type { Markup } from "./reader.js";

export interface Result {
  state: State;
  options: Options;
  xpath: Translation | SelectorError;
  /** For an XPath that the user gave, unless that is malformed. */
  css: Conversion | SelectorError | undefined;
}

/** An XPath needs no change of dialect: the library says so when it refuses one as CSS. */
export function translated(state: State, markup: Markup | undefined): Result {
  const { selector, dialect } = state;
  let options = optionsFor(state, markup), xpath = attempt(() => translateWithWarnings(selector, options));
  if (xpath instanceof SelectorError) {
    const isXPath = dialect !== "xpath" && xpath.mentions.some(({ name, value }) => name === "dialect" && value === "xpath");
    if (isXPath) return translated({ ...state, dialect: "xpath" }, markup);
    if (toolsOf(state).some((it) => it === "lxml" || it === "scrapy")) {
      options = { ...options, xpath: "exslt" };
      xpath = attempt(() => translateWithWarnings(selector, options));
    }
  }
  const hasCss = dialect === "xpath" && !isMalformed(xpath);
  return { state, options, xpath, css: hasCss ? attempt(() => toCss(selector, options)) : undefined };
}

export function isMalformed(xpath: Result["xpath"]): boolean {
  return xpath instanceof SelectorError && xpath.kind !== "not-expressible";
}

export function accepted<Value>(outcome: Value | SelectorError): Value | undefined {
  return outcome instanceof SelectorError ? undefined : outcome;
}

/** Whether the CSS is for a call on the context element. */
export function isRelative({ css }: Conversion): boolean {
  return /^(css:)?(:scope|[>+~])/.test(css);
}

function toolsOf({ target, tool }: State): readonly Tool[] {
  return target ? TARGETS[target] : [tool];
}

export function outputOf(result: Result): { output: Output; notes: Note[] } {
  const { state, options } = result, [xpath, css] = [accepted(result.xpath), accepted(result.css)];
  const notes = notesOn(result), lines: Line[] = [];
  for (const tool of toolsOf(state)) {
    const own = xpath ? attempt(() => xpathLines(tool, xpath, result)) : [];
    // A tool of an older link's group may have no line.
    if (own instanceof SelectorError) notes.push({ level: "warning", title: "Warning", message: own.message, hint: own.hint });
    else lines.push(...own);
    if (css) lines.push(...cssLinesFor(tool, css.css, state.scope === "query" || isRelative(css)));
  }
  const failsOn = [...new Set([xpath, css].flatMap((it) => it?.assumptions.map(({ failsOn }) => failsOn) ?? []))];
  const parser = state.kind === "xml" && lines.length ? XML_PARSERS[state.tool] : undefined;
  return { output: { xpath: xpath?.xpath, css: css?.css, failsOn, lines, parser, options: lines.length ? written(options) : "" }, notes };
}

function xpathLines(tool: Tool, { xpath }: Translation, { state, options }: Result): Line[] {
  const { selector, dialect, target, scope } = state;
  return linesFor(tool, {
    // Only the tools that drive a browser need more than the XPath itself.
    xpath: target === "browser" ? translate(selector, { ...options, tool }) : xpath,
    pattern: tool === "xslt" ? unlessRefused(() => pattern(selector, options)) : undefined,
    // Only nodes can be counted.
    givesNodes: dialect !== "xpath" || !isMalformed(attempt(() => translateWithWarnings(`count(${selector})`, options))),
    usesExslt: options.xpath === "exslt",
    startsAtElement: scope === "query",
  });
}

function notesOn({ state: { selector }, xpath, css }: Result): Note[] {
  const warned = (warnings: readonly Warning[] = []): Note[] => warnings.map((it) => noteOf("warning", `Warning ${placeOf(selector, it)}`, it));
  const notes = xpath instanceof SelectorError
    ? [noteOf("error", `Error ${placeOf(selector, xpath)}`, xpath)]
    : [...warned(xpath.warnings), ...onPrefixes(xpath), ...xpath.notes.map((it) => noteOf("info", "Note", it))];
  const onCss = css instanceof SelectorError ? [noteOf("info", "No CSS", css)] : warned(css?.warnings);
  return [...notes, ...onCss.filter((it) => notes.every(({ message }) => message !== it.message))];
}

function onPrefixes({ prefixes, warnings }: Translation): Note[] {
  const isSaid = warnings.some((it) => it.mentions.some(({ name }) => name === "namespaces"));
  return prefixes.filter((prefix) => !isSaid && prefix !== "re").map((prefix) => ({
    level: "warning",
    title: "Warning",
    message: `the line works only once your tool has bound the prefix \`${prefix}\``,
    hint: "give its URI here, and the XPath needs no prefix",
    proposals: [BY_OPTION.namespaces],
  }));
}

/** A selector that has no XPath may still have a specificity. */
export function specificityOf({ state, options }: Result): string | undefined {
  if (!applicable(state).definitions) return undefined;
  return unlessRefused(() => specificity(state.selector, options))?.map((it) => `(${it.join(", ")})`).join(" ");
}
