// Parses pasted markup and runs XPath on it. A document from DOMParser has no window, so it runs no
// script and loads nothing. Its nodes never enter the page.

import type { State } from "./state.js";

/** What pasting may put in front: a byte order mark, or white space before an XML declaration. */
const STRAY_START = /^\s+(?=<\?xml\s)|^\ufeff/;

export interface Markup {
  tree: Document;
  elementNames: string[];
  /** In XML, the prefixes that are declared, each with its first URI. */
  prefixes: Map<string, string>;
  hasDefaultNamespace: boolean;
}

/** Reads a property past the form control or image whose name hides it, as `<input name="attributes">` does. */
export function get<Owner extends Node, Key extends keyof Owner>(node: Owner, key: Key): Owner[Key] {
  return Reflect.get(Object.getPrototypeOf(node) as Owner, key, node);
}

/** The kind that markup says it is. */
export function declaredKind(text: string): State["kind"] | undefined {
  if (/^\s*<\?xml\s/.test(text)) return "xml";
  return /^\s*<(!doctype\s+)?html[\s>]/i.test(text) ? "html" : undefined;
}

/** The markup, or what is wrong with it. */
export function parse(text: string, kind: State["kind"]): Markup | string {
  const isXml = kind === "xml";
  const tree = new DOMParser().parseFromString(text.replace(STRAY_START, ""), isXml ? "application/xml" : "text/html");
  const fault = isXml && faultIn(tree);
  if (fault) return fault;
  const markup: Markup = { tree, elementNames: [], prefixes: new Map(), hasDefaultNamespace: false };
  const names = new Set<string>();
  for (const element of find(tree, "//*") as Element[]) {
    const [name, namespace] = [get(element, "localName"), isXml && get(element, "namespaceURI")];
    names.add(namespace ? `{${namespace}}${name}` : name);
    if (!isXml) continue;
    markup.hasDefaultNamespace ||= Boolean(namespace) && !get(element, "prefix");
    for (const { prefix, localName, value } of get(element, "attributes")) {
      if (prefix === "xmlns" && !markup.prefixes.has(localName)) markup.prefixes.set(localName, value);
    }
  }
  return { ...markup, elementNames: [...names] };
}

/** Each browser reports a fault in XML with an element in a namespace of its own choice. */
function faultIn(tree: Document): string | undefined {
  const namespaces = ["http://www.w3.org/1999/xhtml", "http://www.mozilla.org/newlayout/xml/parsererror.xml"];
  const report = namespaces.map((it) => get(tree, "getElementsByTagNameNS").call(tree, it, "parsererror")[0]).find(Boolean);
  const text = report && (report.querySelector("div") ?? report.firstChild)?.textContent;
  return text?.replace(/\nLocation: .*\n/, ". ").trim().replace(/:$/, "");
}

export function find(tree: Document, xpath: string): Node[] {
  const found = get(tree, "evaluate").call(tree, xpath, tree, resolve, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  return Array.from({ length: found.snapshotLength }, (_, index) => found.snapshotItem(index) as Node);
}

function resolve(prefix: string | null): string | null {
  return prefix === "xml" ? "http://www.w3.org/XML/1998/namespace" : null;
}
