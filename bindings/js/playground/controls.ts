// The fields that hold the state. Their choices come from the library's table.

import { type Dialect, settings, type Tool } from "selpath/web";

import { byId, create, fill } from "./dom.js";
import type { Markup } from "./markup.js";
import type { State } from "./state.js";
import { applicable, matchesAnyNamespace } from "./translation.js";

export const controls = [...document.querySelectorAll<HTMLInputElement>("main [name]")];

export const LABELS: Record<Dialect | Tool, string> = {
  "css": "CSS",
  "jquery": "jQuery",
  "oga": "Oga’s CSS",
  "nest": "Nest",
  "kql": "KDL query",
  "filter": "Node filter",
  "selenium": "Selenium",
  "playwright": "Playwright",
  "browser": "The browser",
  "lxml": "lxml",
  "scrapy": "Scrapy",
  "nokogiri": "Nokogiri",
  "nokogiri-html5": "Nokogiri::HTML5",
  "php": "PHP",
  "php-html5": "PHP’s HTML5 parser",
  "java": "Java",
  "xslt": "XSLT",
  "xmldom": "xmldom",
  "sxd": "sxd-xpath",
};

export function listChoices(): void {
  const order = Object.keys(LABELS);
  for (const option of ["dialect", "tool"] as const) {
    const names = settings()[option].choices.map((it) => it.name as keyof typeof LABELS);
    names.sort((a, b) => order.indexOf(a) - order.indexOf(b));
    byId(option).replaceChildren(...names.map((value) => Object.assign(create("option", "", LABELS[value]), { value })));
  }
}

export function valueOf(control: HTMLInputElement): Partial<State> {
  return { [control.name]: control.type === "checkbox" ? control.checked : control.value };
}

export function setControls(values: Partial<State>): void {
  for (const control of controls.filter((it) => it.name in values)) {
    const value = values[control.name as keyof State];
    if (control.type === "radio") control.checked = control.value === value;
    else if (typeof value === "string") control.value = value;
    else control.checked = Boolean(value);
  }
  const isSet = [values.elementNames, values.anyNamespace, values.xslt2, values.namespaces, values.definitions].some(Boolean);
  if (isSet) byId("more").toggleAttribute("open", true);
}

/** Shows what follows from the state, beyond the values that the user gave. */
export function showInForce(state: State, markup: Markup | undefined): void {
  const applies = applicable(state);
  for (const control of controls) {
    control.disabled = applies[control.name as keyof State] === false;
    if (control.name === "anyNamespace") control.checked = matchesAnyNamespace(state, markup);
  }
  fill("tool-help", settings().tool.choices.find((it) => it.name === state.tool)?.help ?? "");
}
