import { exchange, type Reply } from "./engine.js";

export type Dialect = "oga" | "css" | "nest" | "kql" | "filter" | "jquery" | "xpath";
export type Tool = "selenium" | "playwright" | "browser" | "lxml" | "scrapy" | "nokogiri" | "nokogiri-html5" | "php"
  | "php-html5" | "java" | "xslt" | "xmldom" | "sxd" | "appium" | "robot";
export type DocumentKind = "xml" | "html" | "html5" | "browser";
export type Scope = "within" | "query" | "subtree" | "self" | "document" | "bare";
export type Style = "fast" | "plain" | "short";
export type XPathVersion = "1.0" | "exslt" | "2.0";
type Table = Readonly<Record<string, string>> | ReadonlyMap<string, string>;

export interface Options {
  /** The tool that will run the XPath. It sets the defaults of the next four options. */
  tool?: Tool | undefined;
  /** The selector language. `css` reads it as a browser does, and `xpath` checks an XPath. Default `oga`. */
  dialect?: Dialect | undefined;
  /** The tree that the XPath will run on. `browser` is for Selenium and Playwright. Default `xml`. */
  document?: DocumentKind | undefined;
  /** Where selectors match, seen from the context node. Default `within` for `oga` and `jquery`, else `query`. */
  scope?: Scope | undefined;
  /** The fastest XPath, the most readable, or that for tidy markup. `oga` has one spelling. Default `fast`. */
  style?: Style | undefined;
  /** What the output may use where XPath 1.0 is not enough. Default `1.0`. */
  xpath?: XPathVersion | undefined;
  /** Spells Oga's tables as printed, with their errata. */
  verbatim?: boolean | undefined;
  /** The URI of each prefix. The empty prefix is the default namespace. */
  namespaces?: Table | undefined;
  /** In XML, lets an element name without a prefix match in any namespace. */
  anyNamespace?: boolean | undefined;
  /** *All* the document's element names, for `.card:first-of-type`. */
  elementNames?: readonly string[] | ReadonlySet<string> | undefined;
  /** Your own pseudo-classes, as `{ "--heading": "h1, h2" }`. */
  definitions?: Table | undefined;
  /** Says that the context node holds few elements. The nodes selected are the same. */
  smallContext?: boolean | undefined;
  /** Says instead that it holds many thousands of like items. */
  largeContext?: boolean | undefined;
  /** Makes `css` also read what Python's cssselect reads, as its XHTML or lxml translator if you say so. */
  cssselect?: boolean | { xhtml?: boolean | undefined; lxml?: boolean | undefined } | undefined;
}

/** An option's choices, if it has any, and the one that is in force. */
export interface Setting {
  readonly value: string | undefined;
  readonly choices: readonly { readonly name: string; readonly help: string }[];
}

/** Checks the type of an option, and adds it to a request as `options.rs` reads it. */
type Writer = (request: string[], name: string, value: unknown) => void;

export const LONE_SURROGATE = /\p{Surrogate}/u;

/** Holds for objects of another realm too, as in a test runner's sandbox. */
function typeOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

export function wrongValue(what: string, expected: string, value: unknown): TypeError {
  const found = typeof value === "string" ? JSON.stringify(value) : typeOf(value).toLowerCase();
  return new TypeError(`${what} must be ${expected}, not ${found}`);
}

function text(name: string, value: unknown): string {
  if (typeof value !== "string" || LONE_SURROGATE.test(value)) {
    throw wrongValue(`each item of ${name}`, "a well-formed string", value);
  }
  return value;
}

export function readSettings(reply: Reply): Record<keyof Options, Setting> {
  const choices = (): Setting["choices"] => reply.list(() => ({ name: reply.text(), help: reply.text() }));
  const entries = reply.list(() => [reply.text(), { value: reply.text() || undefined, choices: choices() }], Infinity);
  return Object.fromEntries(entries) as Record<keyof Options, Setting>;
}

let known: Record<keyof Options, Setting> | undefined;

const choice: Writer = (request, name, value) => {
  if (!known) {
    const reply = exchange(["settings", ""]);
    reply.text();
    known = readSettings(reply);
  }
  const values = known[name as keyof Options].choices.map((it) => it.name);
  if (!values.includes(value as string)) throw wrongValue(name, `one of "${values.join('", "')}"`, value);
  request.push(name, "1", value as string);
};

export function isOn(name: string, value: unknown): boolean {
  if (typeof value !== "boolean") throw wrongValue(name, "true or false", value);
  return value;
}

const flag: Writer = (request, name, value) => {
  request.push(name, "1", String(isOn(name, value)));
};

const table: Writer = (request, name, value) => {
  const type = typeOf(value);
  if (type !== "Map" && type !== "Object") throw wrongValue(name, "an object or a Map", value);
  for (const [key, item] of type === "Map" ? (value as Map<unknown, unknown>) : Object.entries(value as object)) {
    if (name === "definitions" && key === "") throw wrongValue(`each key of ${name}`, "a name", key);
    request.push(name, "2", text(name, key), text(name, item));
  }
};

const names: Writer = (request, name, value) => {
  if (!Array.isArray(value) && typeOf(value) !== "Set") throw wrongValue(name, "an array or a Set", value);
  const items = [...(value as Iterable<unknown>)];
  request.push(name, String(items.length));
  for (const item of items) request.push(text(name, item));
};

const cssselect: Writer = (request, name, value) => {
  if (value === false) return;
  if (value !== true && typeOf(value) !== "Object") throw wrongValue(name, "true, false or an object", value);
  const on = entriesOf(value === true ? {} : value, { xhtml: null, lxml: null }).filter((entry) => isOn(...entry));
  request.push(name, String(on.length), ...on.map(([variant]) => variant));
};

const WRITERS: Record<keyof Options, Writer> = {
  tool: choice,
  dialect: choice,
  document: choice,
  scope: choice,
  style: choice,
  xpath: choice,
  verbatim: flag,
  namespaces: table,
  anyNamespace: flag,
  elementNames: names,
  definitions: table,
  smallContext: flag,
  largeContext: flag,
  cssselect,
};

/** The options that are set, inherited ones too. Throws for one that is not `known`. */
export function entriesOf<Name extends string>(options: unknown, known: Record<Name, unknown>): [Name, unknown][] {
  if (options === undefined) return [];
  if (typeOf(options) !== "Object") throw wrongValue("the options", "an object", options);
  const entries: [Name, unknown][] = [];
  for (const name in options) {
    if (!Object.hasOwn(known, name)) {
      throw new TypeError(`unknown option ${JSON.stringify(name)}; the options are ${Object.keys(known).join(", ")}`);
    }
    const value = (options as Record<string, unknown>)[name];
    if (value !== undefined) entries.push([name as Name, value]);
  }
  return entries;
}

export function writeOptions(request: string[], options: unknown): void {
  for (const [name, value] of entriesOf(options, WRITERS)) WRITERS[name](request, name, value);
}
