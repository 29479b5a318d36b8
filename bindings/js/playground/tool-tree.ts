// The tree that a tool would have, where it differs from DOMParser's in ways that people meet.

import type { DocumentKind } from "selpath/web";

import { type Markup, parseHtml } from "./markup.js";
import { childrenOf, find, get } from "./nodes.js";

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

/** Parses each `<noscript>` by the rules of another element. */
function parseWithNoscriptAs(name: "noframes" | "template", text: string): Document {
  const tree = parseHtml(text.replace(/<noscript(?=[\s/>])/gi, `<${name} ${WRITTEN}`).replace(/<\/noscript/gi, `</${name}`));
  for (const standIn of find(tree, `//${name}[@${WRITTEN}]`) as Element[]) {
    const noscript = get(tree, "createElement").call(tree, "noscript");
    standIn.removeAttribute(WRITTEN);
    for (const attribute of standIn.attributes) noscript.setAttributeNode(attribute.cloneNode() as Attr);
    for (const child of childrenOf(standIn)) noscript.append(child);
    standIn.replaceWith(noscript);
  }
  return tree;
}

function live({ text, elementNames }: Markup): ToolTree | undefined {
  if (!elementNames.includes("noscript")) return undefined;
  const reasons = ["a browser that runs scripts takes the content of `<noscript>` for text"];
  return { tree: parseWithNoscriptAs("noframes", text), reasons };
}

function scraped(markup: Markup, kind: DocumentKind): ToolTree | undefined {
  const names = kind === "html" ? ["template", "tbody", "noscript"] : ["template"];
  if (!names.some((it) => markup.elementNames.includes(it))) return undefined;
  const text = markup.text.replace(/<tbody(?=[\s/>])/gi, `$& ${WRITTEN}`);
  const tree = kind === "html" ? parseWithNoscriptAs("template", text) : parseHtml(text);
  const reasons = new Set<string>();
  if (find(tree, "//head/noscript/*").length > find(markup.tree, "//head/noscript/*").length) {
    reasons.add("its parser moves nothing out of a `<noscript>` in the head");
  }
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
