// The tree that a tool would have, where it differs from DOMParser's in ways that people meet.

import type { DocumentKind } from "selpath/web";

import { type Markup, parseHtml } from "./markup.js";
import { find, get } from "./nodes.js";

export interface ToolTree {
  tree: Document;
  /** How the tool's parser differs on this markup. */
  reasons: string[];
}

/** An attribute that tells the tags of the text from those that the parser implies. */
const WRITTEN = "data-selpath-written";
const built = new WeakMap<Markup, Partial<Record<DocumentKind, ToolTree | undefined>>>();

export function toolTree(markup: Markup, kind: DocumentKind): ToolTree | undefined {
  const trees = built.get(markup) ?? {};
  built.set(markup, trees);
  if (!(kind in trees)) trees[kind] = kind === "xml" ? undefined : kind === "browser" ? live(markup) : scraped(markup, kind);
  return trees[kind];
}

/** With scripts on, `<noscript>` is parsed as `<noframes>` is. */
function live({ text, elementNames }: Markup): ToolTree | undefined {
  if (!elementNames.includes("noscript")) return undefined;
  const tree = parseHtml(text.replace(/<noscript(?=[\s/>])/gi, `<noframes ${WRITTEN}`).replace(/<\/noscript/gi, "</noframes"));
  for (const standIn of find(tree, `//*[@${WRITTEN}]`) as Element[]) {
    const noscript = get(tree, "createElement").call(tree, "noscript");
    standIn.removeAttribute(WRITTEN);
    for (const attribute of standIn.attributes) noscript.setAttributeNode(attribute.cloneNode() as Attr);
    noscript.append(...standIn.childNodes);
    standIn.replaceWith(noscript);
  }
  return { tree, reasons: ["a browser that runs scripts takes the content of `<noscript>` for text"] };
}

function scraped({ text, elementNames }: Markup, kind: DocumentKind): ToolTree | undefined {
  if (!elementNames.includes("template") && !(kind === "html" && elementNames.includes("tbody"))) return undefined;
  const tree = parseHtml(text.replace(/<tbody(?=[\s/>])/gi, `$& ${WRITTEN}`));
  const reasons = new Set<string>();
  const templates = find(tree, "//template") as HTMLTemplateElement[];
  for (const template of templates) {
    if (!template.content.hasChildNodes()) continue;
    for (const inner of template.content.querySelectorAll("template")) if (inner instanceof HTMLTemplateElement) templates.push(inner);
    template.append(template.content);
    reasons.add("its parser makes the content of `<template>` part of the page");
  }
  for (const tbody of find(tree, "//tbody") as Element[]) {
    if (kind === "html" && !tbody.hasAttribute(WRITTEN)) {
      while (tbody.firstChild) tbody.before(tbody.firstChild);
      tbody.remove();
      reasons.add("its parser adds no `<tbody>`");
    }
    tbody.removeAttribute(WRITTEN);
  }
  return reasons.size ? { tree, reasons: [...reasons] } : undefined;
}
