// Writes a parsed document as text. It is the tree that is written and not what was pasted, so each
// node has its place in the text, be it one that the parser implied.

import { childrenOf, get, XHTML } from "./nodes.js";

const VOID = /^(area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;
const RAW_TEXT = /^(iframe|noembed|noframes|plaintext|script|style|xmp)$/;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", '"': "&quot;", "\u00a0": "&#160;" };

export interface Range {
  start: number;
  end: number;
}

export interface Token extends Range {
  colour: "tag" | "value" | "inert";
}

export interface Place extends Range {
  /** Where an element's start tag ends. */
  tagEnd?: number;
}

export interface Source {
  text: string;
  /** In the order of their starts. */
  tokens: Token[];
  places: Map<Node, Place>;
}

/** A node that is still to write, or an element that is still to end. */
type Task = { node: Node; isRaw: boolean } | { endTag: string; place: Place };

export function sourceOf(tree: Document, isHtml: boolean): Source {
  const source: Source = { text: "", tokens: [], places: new Map() };
  for (const top of get(tree, "childNodes")) {
    if (source.text) write(source, "\n");
    const tasks: Task[] = [{ node: top, isRaw: false }];
    for (let task; (task = tasks.pop()); ) {
      if ("endTag" in task) task.place.end = write(source, task.endTag, "tag").end;
      else if (task.node instanceof Element) writeElement(source, task.node, isHtml, tasks);
      else source.places.set(task.node, write(source, leaf(task.node, task.isRaw), task.node instanceof Text ? undefined : "inert"));
    }
  }
  return source;
}

function write(source: Source, text: string, colour?: Token["colour"]): Range {
  const start = source.text.length, end = start + text.length;
  source.text += text;
  if (colour) source.tokens.push({ start, end, colour });
  return { start, end };
}

function writeElement(source: Source, element: Element, isInHtml: boolean, tasks: Task[]): void {
  const [prefix, localName] = [get(element, "prefix"), get(element, "localName")];
  const name = prefix ? `${prefix}:${localName}` : localName;
  const isHtml = isInHtml && get(element, "namespaceURI") === XHTML;
  const children = childrenOf(element);
  const hasEnd = isHtml ? !VOID.test(name) : children.length > 0;

  const tag: Token = { ...write(source, `<${name}`), colour: "tag" };
  source.tokens.push(tag);
  for (const attribute of get(element, "attributes")) {
    const start = write(source, ` ${attribute.name}=`).start + 1;
    const { end } = write(source, `"${escaped(attribute.value, /[&"\u00a0]/g)}"`, "value");
    source.places.set(attribute, { start, end });
  }
  tag.end = write(source, hasEnd || isHtml ? ">" : "/>").end;

  const place = { start: tag.start, end: tag.end, tagEnd: tag.end };
  source.places.set(element, place);
  if (hasEnd) tasks.push({ endTag: `</${name}>`, place });
  const isRaw = isHtml && RAW_TEXT.test(name);
  for (const node of children.reverse()) tasks.push({ node, isRaw });
}

function leaf(node: Node, isRaw: boolean): string {
  if (node instanceof CDATASection) return `<![CDATA[${node.data}]]>`;
  if (node instanceof Text) return isRaw ? node.data : escaped(node.data, /[&<\u00a0]/g);
  if (node instanceof ProcessingInstruction) return `<?${node.target} ${node.data}?>`;
  return node instanceof Comment ? `<!--${node.data}-->` : `<!DOCTYPE ${node.nodeName}>`;
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (c) => ENTITIES[c] ?? c);
}
