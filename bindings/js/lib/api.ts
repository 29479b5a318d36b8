import { exchange, type Reply } from "./engine.js";
import { type ErrorKind, type Mention, SelectorError, type Warning } from "./errors.js";
import { entriesOf, isOn, LONE_SURROGATE, type Options, readSettings, type Setting, writeOptions, wrongValue } from "./options.js";

export { SelectorError };
export type { ErrorKind, Mention, Options, Setting, Warning };
export type { Dialect, DocumentKind, Scope, Style, Tool, XPathVersion } from "./options.js";

/** An XPath expression or a pattern, with at most sixteen warnings. */
export interface Translation {
  readonly xpath: string;
  readonly warnings: readonly Warning[];
  /** What the style `short` assumed about the markup. */
  readonly assumptions: readonly Assumption[];
  /** The namespace prefixes in the expression, which the engine has to bind. */
  readonly prefixes: readonly string[];
}

export interface Assumption {
  readonly kind: string;
  readonly message: string;
  /** An example of markup on which the XPath would be wrong. */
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
  const note = noteIn(reply);
  throw new SelectorError(outcome as ErrorKind, isCut ? { ...note, end: selector.length } : note);
}

function noteIn(reply: Reply): Warning {
  const [start, end, message, hint] = [Number(reply.text()), Number(reply.text()), reply.text(), reply.text()];
  const mentions = reply.list(() => ({ name: reply.text(), value: reply.text() || undefined }));
  return { message, hint: hint || undefined, mentions, fixes: reply.list(() => reply.text()), start, end };
}

function translationIn(reply: Reply): Translation {
  const xpath = reply.text();
  const assumptions = reply.list(() => ({ kind: reply.text(), message: reply.text(), failsOn: reply.text() }));
  const prefixes = reply.list(() => reply.text());
  return { xpath, warnings: reply.list(() => noteIn(reply), Infinity), assumptions, prefixes };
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

/** The specificity of each member of a CSS selector list, which may have pseudo-elements. */
export function specificity(selector: string, options?: Options): Specificity[] {
  return JSON.parse(ask("specificity", selector, options).text()) as Specificity[];
}

/** The tree of a CSS selector list, as css-tree 3.1's `toPlainObject` gives it. */
export function ast(selector: string, options?: { positions?: boolean | undefined }): AstNode {
  const positions = entriesOf(options, { positions: null }).some(([name, value]) => isOn(name, value));
  return JSON.parse(ask(positions ? "astWithPositions" : "ast", selector).text()) as AstNode;
}

/** Throws a {@link SelectorError} for a faulty definition, used or not. Its message names the definition. */
export function checkDefinitions(options: Options): void {
  ask("checkDefinitions", "", options);
}

/** Each option's choices, and the one that is in force under `options`. */
export function settings(options?: Options): Record<keyof Options, Setting> {
  return readSettings(ask("settings", "", options));
}
