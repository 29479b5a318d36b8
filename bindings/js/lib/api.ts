import { exchange, type Reply } from "./engine.js";
import { type ErrorKind, type Mention, noteIn, notesIn, SelectorError, type Warning } from "./errors.js";
import { entriesOf, isOn, LONE_SURROGATE, type Options, readSettings, type Setting, writeOptions, wrongValue } from "./options.js";

export { SelectorError };
export type { ErrorKind, Mention, Options, Setting, Warning };
export type { Dialect, DocumentKind, Scope, Style, Tool, XPathVersion } from "./options.js";

/** An XPath expression or a pattern, with at most sixteen warnings. */
export interface Translation {
  readonly xpath: string;
  readonly warnings: readonly Warning[];
  /** Where the tool has a tree or rules of its own, which are no fault of the selector. */
  readonly notes: readonly Warning[];
  /** What the style `short` assumed about the markup. */
  readonly assumptions: readonly Assumption[];
  /** The namespace prefixes in the expression, which the engine has to bind. */
  readonly prefixes: readonly string[];
}

/** The CSS for an XPath. */
export interface Conversion {
  readonly css: string;
  readonly warnings: readonly Warning[];
  /** Where the CSS would select other nodes than the XPath. */
  readonly assumptions: readonly Assumption[];
}

export interface Assumption {
  readonly kind: string;
  readonly message: string;
  /** An example of markup on which the result would be wrong. */
  readonly failsOn: string;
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

function ask(operation: string, selector: unknown, options?: unknown): Reply {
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
  const outcome = reply.text();
  if (outcome === "ok") return reply;
  if (outcome === "option") throw new TypeError(reply.text());
  const note = noteIn(reply);
  throw new SelectorError(outcome as ErrorKind, isCut ? { ...note, end: selector.length } : note);
}

function remarksIn(reply: Reply): Omit<Conversion, "css"> {
  const assumptions = reply.list(() => ({ kind: reply.text(), message: reply.text(), failsOn: reply.text() }));
  return { warnings: notesIn(reply), assumptions };
}

function translationIn(reply: Reply): Translation {
  return { xpath: reply.text(), ...remarksIn(reply), notes: notesIn(reply), prefixes: reply.list(() => reply.text()) };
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
  return ask("translate", selector, options).text();
}

/** As {@link translate}, and tells where the result may surprise. */
export function translateWithWarnings(selector: string, options?: Options): Translation {
  return translationIn(ask("translate", selector, options));
}

/** Translates a selector to an XSLT 1.0 pattern, for `match`. The scope and the style do not apply. */
export function pattern(selector: string, options?: Options): string {
  return patternWithWarnings(selector, options).xpath;
}

/** As {@link pattern}, and tells where the result may surprise. */
export function patternWithWarnings(selector: string, options?: Options): Translation {
  return translationIn(ask("pattern", selector, options));
}

/** Turns an XPath into the CSS that selects the same, or throws a {@link SelectorError} at what CSS cannot say. */
export function toCss(xpath: string, options?: Options): Conversion {
  const reply = ask("css", xpath, options);
  return { css: reply.text(), ...remarksIn(reply) };
}

/** The specificity of each member of a CSS selector list, which may have pseudo-elements. */
export function specificity(selector: string, options?: Options): Specificity[] {
  return JSON.parse(ask("specificity", selector, options).text()) as Specificity[];
}

/** The tree of a CSS selector list, as css-tree 3.1's `toPlainObject` gives it. */
export function ast(selector: string, options?: { positions?: boolean | undefined }): AstNode {
  const positions = entriesOf(options, { positions: null }).some(([name, value]) => isOn(name, value));
  return JSON.parse(ask(positions ? "astWithPositions" : "ast", selector).text()) as AstNode;
}

/** The text as a CSS identifier, to follow `.` or `#`, as a browser's `CSS.escape` writes it. */
export function escape(text: string): string {
  if (typeof text !== "string" || LONE_SURROGATE.test(text)) throw wrongValue("the text", "a well-formed string", text);
  const reply = exchange(["escape", text]);
  reply.text();
  return reply.text();
}

/** Throws a {@link SelectorError} for a faulty definition, used or not. Its message names the definition. */
export function checkDefinitions(options: Options): void {
  ask("checkDefinitions", "", options);
}

/** Each option's choices, and the one that is in force under `options`. */
export function settings(options?: Options): Record<keyof Options, Setting> {
  return readSettings(ask("settings", "", options));
}
