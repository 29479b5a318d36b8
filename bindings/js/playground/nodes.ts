// Reads the nodes of pasted markup, whatever names it gives its elements.

export const XHTML = "http://www.w3.org/1999/xhtml";

/** Reads a property past the form control or image whose name hides it, as `<input name="attributes">` does. */
export function get<Owner extends Node, Key extends keyof Owner>(node: Owner, key: Key): Owner[Key] {
  return Reflect.get(Object.getPrototypeOf(node) as Owner, key, node);
}

/** A template's content counts. */
export function childrenOf(element: Element): Node[] {
  const children = [], parent: Node = element instanceof HTMLTemplateElement ? element.content : element;
  for (let child = get(parent, "firstChild"); child; child = get(child, "nextSibling")) children.push(child);
  return children;
}

export function find(tree: Document, xpath: string, context: Node = tree): Node[] {
  const found = get(tree, "evaluate").call(tree, xpath, context, resolve, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  return Array.from({ length: found.snapshotLength }, (_, index) => found.snapshotItem(index) as Node);
}

function resolve(prefix: string | null): string | null {
  return prefix === "xml" ? "http://www.w3.org/XML/1998/namespace" : null;
}
