// The library's errors and warnings as the page shows them, with what it can do about the options that they name.

import { type Dialect, type Mention, SelectorError, type Style, type Warning } from "selpath/web";

import { DIALECTS } from "../labels.js";
import type { Note, Proposal } from "../report.js";

export const BY_OPTION = {
  "document=html": { label: "Run it on HTML", values: { kind: "html" } },
  "scope=document": { label: "Search the whole page", values: { scope: "document" } },
  "scope=within": { label: "Start from the page or an element", values: { scope: "" } },
  "xpath=exslt": { label: "Run it in lxml", values: { tool: "lxml" } },
  "xpath=2.0": { label: "Run it in XSLT 2.0", values: { tool: "xslt", xslt2: true } },
  "elementNames": { label: "Use this markup’s element names", values: { elementNames: true } },
  "anyNamespace": { label: "Match in any namespace", values: { anyNamespace: true } },
  "namespaces": { label: "Bind a prefix", field: "namespaces" },
  "definitions": { label: "Define it", field: "definitions" },
} satisfies Record<string, Proposal>;

/** How markup is read follows from the tool here, so a hint to set one of these leads nowhere. */
const READING_OPTIONS = ["noscript", "templates"];

function proposalFor({ name, value }: Mention): Proposal | undefined {
  if (name === "dialect" && value) return { label: `Read it as ${DIALECTS[value as Dialect]}`, values: { dialect: value as Dialect } };
  if (name === "style" && value) return { label: `Use the ${value} style`, values: { style: value as Style } };
  const known: Record<string, Proposal> = BY_OPTION;
  return known[`${name}=${value ?? ""}`] ?? known[name];
}

export function noteOf(level: Note["level"], title: string, { message, hint, mentions, fixes, start, end }: Warning): Note {
  const proposals = [...new Set(mentions.flatMap((it) => proposalFor(it) ?? []))];
  const isOnReading = mentions.some((it) => READING_OPTIONS.includes(it.name));
  const help = isOnReading ? "a live page does not have what is inside `<noscript>` or `<template>`; a scraper’s tree does" : hint;
  return { level, title, message, hint: help, part: { start, end }, fixes, proposals };
}

export function placeOf(selector: string, { start }: Warning): string {
  return start < selector.length ? `at character ${String(Array.from(selector.slice(0, start)).length + 1)}` : "at the end";
}

/** The value, or the library's refusal. */
export function attempt<Value>(action: () => Value): Value | SelectorError {
  try {
    return action();
  } catch (error) {
    if (error instanceof SelectorError) return error;
    throw error;
  }
}

export function unlessRefused<Value>(action: () => Value): Value | undefined {
  const outcome = attempt(action);
  return outcome instanceof SelectorError ? undefined : outcome;
}
