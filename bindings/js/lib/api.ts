import { exchange } from "./engine.js";
import { type ErrorKind, SelectorError, type Warning } from "./errors.js";
import { withOptionNames } from "./hints.js";
import { entriesOf, isOn, LONE_SURROGATE, type Options, writeOptions, wrongValue } from "./options.js";

export { SelectorError };
export type { ErrorKind, Options, Warning };
export type { Dialect, DocumentKind, Scope, Style, XPathVersion } from "./options.js";

/** An XPath expression or a pattern, with at most sixteen warnings. */
export interface Translation {
  readonly xpath: string;
  readonly warnings: readonly Warning[];
}

export type Specificity = [ids: number, classes: number, types: number];

/** A node of css-tree's plain AST. */
export interface AstNode {
  type: string;
  loc: Record<"start" | "end", Record<"offset" | "line" | "column", number>> | null;
  children?: AstNode[] | null;
  [field: string]: unknown;
}

/** Past the library's limit of 1 MiB, a selector's text makes no difference and is not copied. */
const MOST_UNITS_SENT = (1 << 20) + 2;

function ask(operation: string, selector: unknown, options?: unknown): Translation {
  if (typeof selector !== "string") throw wrongValue("the selector", "a string", selector);
  const isCut = selector.length > MOST_UNITS_SENT;
  const request = [operation, isCut ? selector.slice(0, MOST_UNITS_SENT) : selector];
  writeOptions(request, options);
  const start = isCut ? -1 : selector.search(LONE_SURROGATE);
  if (start >= 0) {
    const message = "a lone surrogate is no character, and XPath cannot write it";
    throw new SelectorError("syntax", { message, hint: "keep both halves of the pair", start, end: start + 1 });
  }
  const reply = exchange(request);
  if (reply[0] !== "ok") {
    const note = noteAt(reply, 1);
    throw new SelectorError(reply[0] as ErrorKind, isCut ? { ...note, end: selector.length } : note);
  }
  const warnings = [];
  for (let at = 2; at < reply.length; at += 4) warnings.push(noteAt(reply, at));
  return { xpath: reply[1] as string, warnings };
}

function noteAt(reply: string[], at: number): Warning {
  const [start, end, message = "", hint] = reply.slice(at);
  return { message, hint: hint ? withOptionNames(hint) : undefined, start: Number(start), end: Number(end) };
}

/** Translates a selector in Oga's dialect, for XML. For anything else, use {@link translate}. */
export function cssToXPath(selector: string): string;
export function cssToXPath(selector: string, extra?: unknown): string {
  // `Array.map` passes an index. Options that were dropped in silence would give a wrong XPath.
  if (extra !== undefined && typeof extra !== "number") {
    throw new TypeError("cssToXPath takes no options: use translate(selector, options)");
  }
  return translate(selector);
}

/** Translates a selector, or a list of them, to one XPath expression, or throws a {@link SelectorError}. */
export function translate(selector: string, options?: Options): string {
  return translateWithWarnings(selector, options).xpath;
}

/** As {@link translate}, and tells where the result may surprise. */
export function translateWithWarnings(selector: string, options?: Options): Translation {
  return ask("translate", selector, options);
}

/** Translates a selector to an XSLT 1.0 pattern, for `match`. The scope and the style do not apply. */
export function pattern(selector: string, options?: Options): string {
  return patternWithWarnings(selector, options).xpath;
}

/** As {@link pattern}, and tells where the result may surprise. */
export function patternWithWarnings(selector: string, options?: Options): Translation {
  return ask("pattern", selector, options);
}

/** The specificity of each member of a CSS selector list, which may have pseudo-elements. */
export function specificity(selector: string, options?: Options): Specificity[] {
  return JSON.parse(ask("specificity", selector, options).xpath) as Specificity[];
}

/** The tree of a CSS selector list, as css-tree 3.1's `toPlainObject` gives it. */
export function ast(selector: string, options?: { positions?: boolean | undefined }): AstNode {
  const positions = entriesOf(options, { positions: null }).some(([name, value]) => isOn(name, value));
  return JSON.parse(ask(positions ? "astWithPositions" : "ast", selector).xpath) as AstNode;
}

/** Throws a {@link SelectorError} for a faulty definition, used or not. Its message names the definition. */
export function checkDefinitions(options: Options): void {
  ask("checkDefinitions", "", options);
}
