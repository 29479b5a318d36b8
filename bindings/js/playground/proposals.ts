// What this page can do about an option that a hint names.

import type { Dialect, Mention, Style } from "selpath/web";

import { LABELS } from "./controls.js";
import type { State } from "./state.js";

/** Values to set, or the name of a field that the user has to fill. */
export type Proposal = { label: string } & ({ values: Partial<State> } | { field: keyof State });

export function proposalFor({ name, value }: Mention): Proposal | undefined {
  if (name === "dialect" && value) return { label: `Read it as ${LABELS[value as Dialect]}`, values: { dialect: value as Dialect } };
  if (name === "style" && value) return { label: `Use the ${value} style`, values: { style: value as Style } };
  return BY_OPTION[`${name}=${value ?? ""}`] ?? BY_OPTION[name];
}

const BY_OPTION: Record<string, Proposal> = {
  "document=html": { label: "Run it on HTML", values: { kind: "html" } },
  "scope=document": { label: "Search the whole page", values: { scope: "document" } },
  "scope=within": { label: "Start from the page or an element", values: { scope: "" } },
  "xpath=exslt": { label: "Run it in lxml", values: { tool: "lxml" } },
  "xpath=2.0": { label: "Run it in XSLT 2.0", values: { tool: "xslt", xslt2: true } },
  "elementNames": { label: "Use this markup’s element names", values: { elementNames: true } },
  "anyNamespace": { label: "Match in any namespace", values: { anyNamespace: true } },
  "namespaces": { label: "Bind a prefix", field: "namespaces" },
  "definitions": { label: "Define it", field: "definitions" },
};
