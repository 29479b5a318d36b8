// Tells HTML from XML by the text, as the command does.

import { firstTag, parseHtml, parseXml } from "./markup.js";
import { childrenOf, get, XHTML } from "./nodes.js";
import type { State } from "./state.js";

const NAMESPACES_OF_PAGES = [null, XHTML, "http://www.w3.org/2000/svg", "http://www.w3.org/1998/Math/MathML"];
const PAGE_START = /^(!doctype html|html|head|body)$/;
const IMPLIED = /^<(html|head|body|tbody|tr|colgroup)$/;
const NAME = /^[a-z][a-z\d-]*$/;
const END = "<";

/** Nothing for a text without a tag. */
export function kindOf(text: string): State["kind"] | undefined {
  const first = firstTag(text);
  if (!first) return undefined;
  if (PAGE_START.test(first)) return "html";
  if (!NAME.test(first) || !isHtmlOrCustom(first)) return "xml";
  const xml = parseXml(text), isCustom = first.includes("-");
  if (typeof xml !== "string") return !isCustom && survivesAsHtml(xml, text) ? "html" : "xml";
  const names = new Set(text.toLowerCase().match(/(?<=<)[a-z][^\s/>]*/g));
  return !isCustom || [...names].every(mayBeInPage) ? "html" : "xml";
}

/** The browser knows its own elements, which spares a list here. */
function isHtmlOrCustom(name: string): boolean {
  return !(document.createElement(name) instanceof HTMLUnknownElement);
}

function mayBeInPage(name: string): boolean {
  if (!NAME.test(name.toLowerCase())) return false;
  const isSvg = document.createElementNS("http://www.w3.org/2000/svg", name).constructor !== SVGElement;
  return isSvg || name === "math" || (name === name.toLowerCase() && isHtmlOrCustom(name));
}

/** Whether an HTML parser would keep each element and text in its place, and add only what it implies. */
function survivesAsHtml(xml: Document, text: string): boolean {
  const isOfPages = (it: Element): boolean => {
    const namespace = get(it, "namespaceURI");
    return NAMESPACES_OF_PAGES.includes(namespace) && (Boolean(namespace) || mayBeInPage(get(it, "localName")));
  };
  if (![...xml.querySelectorAll("*")].every(isOfPages)) return false;
  const wanted = outline(xml), isWritten: boolean[] = [];
  let at = 0;
  const follows = outline(parseHtml(text)).every((piece) => {
    if (piece === END && !isWritten.pop()) return true;
    const isNext = wanted[at] === piece;
    if (isNext) at++;
    if (piece !== END && piece.startsWith("<")) isWritten.push(isNext);
    return isNext || IMPLIED.test(piece);
  });
  return follows && at === wanted.length;
}

/** Each start tag as `<name`, each end, and each text that is not blank. */
function outline(tree: Document): string[] {
  const pieces: string[] = [], tasks: (Node | string)[] = [...get(tree, "childNodes")].reverse();
  for (let task; (task = tasks.pop()); ) {
    if (typeof task === "string") pieces.push(task);
    else if (task instanceof Text && task.data.trim()) pieces.push(` ${task.data.trim()}`);
    else if (task instanceof Element) {
      pieces.push(`<${get(task, "localName")}`);
      tasks.push(END);
      for (const child of childrenOf(task).reverse()) tasks.push(child);
    }
  }
  return pieces;
}
