// Writes a parsed document as text, with its matches marked. It is the tree that is written and not
// what was pasted, so each mark is on the very node that matched, be it one that the parser implied.

import { create } from "./dom.js";
import { get } from "./markup.js";

const XHTML = "http://www.w3.org/1999/xhtml";
const VOID = /^(area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;
const RAW_TEXT = /^(iframe|noembed|noframes|plaintext|script|style|xmp)$/;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", '"': "&quot;", "\u00a0": "&#160;" };
/** Browsers cannot lay out marks nested without end. A deeper one holds the start tag alone. */
const DEEPEST_MARK = 50;

/** A node or an end tag that is still to write. */
interface Task {
  item: Node | string;
  into: ParentNode;
  marksAround: number;
  isRaw: boolean;
}

export interface Settings {
  matches: ReadonlySet<Node>;
  isHtml: boolean;
  hasColours: boolean;
}

export function sourceOf(tree: Document, settings: Settings): DocumentFragment {
  const source = document.createDocumentFragment();
  const items = [...get(tree, "childNodes")].flatMap((node) => ["\n", node]).slice(1);
  const tasks: Task[] = items.reverse().map((item) => ({ item, into: source, marksAround: 0, isRaw: false }));
  for (let task; (task = tasks.pop()); ) {
    const { item, into } = task;
    if (typeof item === "string") into.append(settings.hasColours ? create("span", "tag", item) : item);
    else if (item instanceof Element) writeElement(item, task, tasks, settings);
    else into.append(marked(item, leaf(item, task.isRaw), settings));
  }
  source.normalize();
  return source;
}

function writeElement(element: Element, task: Task, tasks: Task[], settings: Settings): void {
  const [prefix, localName] = [get(element, "prefix"), get(element, "localName")];
  const name = prefix ? `${prefix}:${localName}` : localName;
  const isHtml = settings.isHtml && get(element, "namespaceURI") === XHTML;
  const children = [...get<Node, "childNodes">(element instanceof HTMLTemplateElement ? element.content : element, "childNodes")];
  const hasEnd = isHtml ? !VOID.test(name) : children.length > 0;
  const attributes = [...get(element, "attributes")].flatMap((it) => [" ", attribute(it, settings)]);
  const parts = [`<${name}`, ...attributes, hasEnd || isHtml ? ">" : "/>"];

  let { into, marksAround } = task;
  if (settings.matches.has(element)) {
    const mark = into.appendChild(create("mark", "", create("span", "tag", ...parts)));
    if (marksAround < DEEPEST_MARK) [into, marksAround] = [mark, marksAround + 1];
  } else {
    into.append(...(settings.hasColours ? [create("span", "tag", ...parts)] : parts));
  }
  const isRaw = isHtml && RAW_TEXT.test(name);
  for (const item of [...children, ...(hasEnd ? [`</${name}>`] : [])].reverse()) {
    tasks.push({ item, into, marksAround, isRaw });
  }
}

function attribute(node: Attr, settings: Settings): Node | string {
  const value = `"${escaped(node.value, /[&"\u00a0]/g)}"`;
  const text = settings.hasColours ? create("span", "", `${node.name}=`, create("span", "value", value)) : `${node.name}=${value}`;
  return marked(node, text, settings);
}

function leaf(node: Node, isRaw: boolean): Node | string {
  if (node instanceof CDATASection) return `<![CDATA[${node.data}]]>`;
  if (node instanceof Text) return isRaw ? node.data : escaped(node.data, /[&<\u00a0]/g);
  if (node instanceof ProcessingInstruction) return create("span", "inert", `<?${node.target} ${node.data}?>`);
  return create("span", "inert", node instanceof Comment ? `<!--${node.data}-->` : `<!DOCTYPE ${node.nodeName}>`);
}

function marked(node: Node, text: Node | string, { matches }: Settings): Node | string {
  return matches.has(node) ? create("mark", "leaf", text) : text;
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (c) => ENTITIES[c] ?? c);
}
