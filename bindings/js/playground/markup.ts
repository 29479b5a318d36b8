// Parses pasted markup. A document from DOMParser has no window, so it runs no script and loads
// nothing. Its nodes never enter the page.

import { find, get, XHTML } from "./nodes.js";
import { type Source, sourceOf } from "./source.js";
import type { State } from "./state.js";

/** What pasting may put in front: a byte order mark, white space, or the heading of a browser's XML viewer. */
const STRAY_START = /^\s*(This XML file does not appear to have any style[^<]*)?(?=<)/;
/** Outside a table, a browser ignores their tags. */
const TABLE_PART = /^(caption|col|colgroup|tbody|td|tfoot|th|thead|tr)$/;

export interface Markup {
  text: string;
  tree: Document;
  source: Source;
  elementNames: string[];
  /** In XML, the prefixes that are declared, each with its first URI. */
  prefixes: Map<string, string>;
  hasDefaultNamespace: boolean;
}

/** The markup, or what is wrong with it. */
export function parse(text: string, kind: State["kind"]): Markup | string {
  const isXml = kind === "xml";
  const tree = isXml ? parseXml(text) : parseHtml(text);
  if (typeof tree === "string") return tree;
  const names = new Set<string>(), prefixes = new Map<string, string>();
  let hasDefaultNamespace = false;
  for (const element of find(tree, "//*") as Element[]) {
    const [name, namespace] = [get(element, "localName"), isXml && get(element, "namespaceURI")];
    names.add(namespace ? `{${namespace}}${name}` : name);
    if (!isXml) continue;
    hasDefaultNamespace ||= Boolean(namespace) && !get(element, "prefix");
    for (const { prefix, localName, value } of get(element, "attributes")) {
      if (prefix === "xmlns" && !prefixes.has(localName)) prefixes.set(localName, value);
    }
  }
  return { text, tree, source: sourceOf(tree, !isXml), elementNames: [...names], prefixes, hasDefaultNamespace };
}

/** The name of the first tag that is no comment, in lower case. A doctype's includes the word after it. */
export function firstTag(text: string): string | undefined {
  for (const [, name] of text.matchAll(/<!--[^]*?(?:-->|$)|<(!doctype\s+[^\s>]*|[^\s/<>]+)/gi)) {
    if (name) return name.toLowerCase().replace(/\s+/, " ");
  }
  return undefined;
}

export function parseHtml(text: string): Document {
  const isTablePart = TABLE_PART.test(firstTag(text) ?? "") && !/<(html|body)[\s>]/i.test(text);
  const tree = new DOMParser().parseFromString(isTablePart ? "" : text.replace(/^\ufeff/, ""), "text/html");
  if (isTablePart) tree.body.append(Object.assign(tree.createElement("template"), { innerHTML: text }).content);
  return tree;
}

/** The document, or what is wrong with it. */
export function parseXml(text: string): Document | string {
  const tree = new DOMParser().parseFromString(text.replace(STRAY_START, ""), "application/xml");
  return faultIn(tree) ?? tree;
}

/** Each browser reports a fault in XML with an element in a namespace of its own choice. */
function faultIn(tree: Document): string | undefined {
  const namespaces = [XHTML, "http://www.mozilla.org/newlayout/xml/parsererror.xml"];
  const report = namespaces.map((it) => get(tree, "getElementsByTagNameNS").call(tree, it, "parsererror")[0]).find(Boolean);
  const text = report && (report.querySelector("div") ?? report.firstChild)?.textContent;
  return text?.replace(/\nLocation: .*\n/, ". ").trim().replace(/:$/, "");
}
