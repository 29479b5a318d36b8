// All that the user has set, and its form in a link. Each key but `target` and `leftOut` is also the name of a control.

import type { Dialect, Style, Tool } from "selpath/web";

import { DIALECTS, TOOLS } from "./labels.js";

/** Links without a version name a group of tools, and show a line of code for each. */
export const TARGETS = {
  browser: ["selenium", "playwright"],
  lxml: ["lxml", "scrapy"],
  nokogiri: ["nokogiri"],
  php: ["php"],
  xslt: ["xslt"],
} as const satisfies Record<string, Tool[]>;

export interface State {
  selector: string;
  dialect: Dialect;
  tool: Tool;
  /** Set by a link without a version, until the user chooses a tool. */
  target: keyof typeof TARGETS | "";
  kind: "html" | "xml";
  /** Empty for the tool's own. */
  scope: "" | "document" | "query";
  style: Style;
  elementNames: boolean;
  /** Until the user sets it, the tool and the markup decide. */
  anyNamespace: boolean | undefined;
  xslt2: boolean;
  namespaces: string;
  definitions: string;
  markup: string;
  /** Set by a link that had no room for its markup. */
  leftOut: boolean;
}

/** Sets values as if the user had. */
export type Apply = (values: Partial<State>) => void;

const MENU = `<!doctype html>
<title>Corner Café</title>
<nav><a href="/">Home</a> <a href="/menu">Menu</a></nav>
<ul id="menu">
  <li class="dish">
    <a href="/soup">Leek soup</a> <b>6.50</b>
  </li>
  <li class="dish sold-out">
    <a href="/tart">Plum tart</a> <s>4.00</s>
  </li>
  <li class="dish special">
    <a href="/stew">Bean stew</a> <b>9.00</b>
  </li>
</ul>`;

/** A link leaves out what equals these, so a change here needs a new version. */
export const FIRST: Readonly<State> = {
  selector: "#menu > li:not(:has(s))",
  dialect: "css",
  tool: "selenium",
  target: "",
  kind: "html",
  scope: "",
  style: "short",
  elementNames: false,
  anyNamespace: undefined,
  xslt2: false,
  namespaces: "",
  definitions: "",
  markup: MENU,
  leftOut: false,
};

const UNVERSIONED: Readonly<State> = { ...FIRST, target: "browser", scope: "document", style: "plain" };
const VERSION = "2";
const KEYS = Object.keys(FIRST) as (keyof State)[];
const SWITCHES: (keyof State)[] = ["elementNames", "anyNamespace", "xslt2", "leftOut"];
const CHOICES: Partial<Record<keyof State, readonly string[]>> = {
  dialect: Object.keys(DIALECTS),
  tool: Object.keys(TOOLS),
  target: Object.keys(TARGETS),
  kind: ["html", "xml"],
  scope: ["", "document", "query"],
  style: ["short", "plain", "fast"] satisfies Style[],
};

/** Firefox takes no URL over 1 MiB. */
const LONGEST_FRAGMENT = 500_000;

export function toFragment(state: State): { fragment: string; isWhole: boolean } {
  const whole = state.markup.length <= LONGEST_FRAGMENT ? fragmentOf(state) : undefined;
  const isWhole = whole !== undefined && (whole.length <= LONGEST_FRAGMENT || !state.markup);
  return { fragment: isWhole ? whole : fragmentOf({ ...state, markup: "", leftOut: true }), isWhole };
}

function fragmentOf(state: State): string {
  const changed = KEYS.filter((key) => state[key] !== FIRST[key]);
  return `#${new URLSearchParams([["v", VERSION], ...changed.map((key) => [key, String(state[key])])]).toString()}`;
}

/** Ignores what it does not know. */
export function fromFragment(fragment: string): State {
  const fields = new URLSearchParams(fragment.slice(1));
  const isUnversioned = !fields.has("v") && [...KEYS, "html5"].some((key) => fields.has(key));
  const state = { ...(isUnversioned ? UNVERSIONED : FIRST) };
  for (const key of KEYS) {
    const value = fields.get(key);
    if (value === null || CHOICES[key]?.includes(value) === false) continue;
    Object.assign(state, { [key]: SWITCHES.includes(key) ? value === "true" : value });
  }
  if (!isUnversioned) return state;
  if (fields.has("tool") || !state.target) return { ...state, target: "" };
  // The option `html5` meant Nokogiri::HTML5 or html5lib, which build the same tree.
  const isHtml5 = fields.get("html5") === "true" && (state.target === "lxml" || state.target === "nokogiri");
  return { ...state, tool: isHtml5 ? "nokogiri-html5" : TARGETS[state.target][0] };
}

/** Which of the controls that do not always apply have an effect. */
export function applicable({ dialect, tool, kind }: State): Partial<Record<keyof State, boolean>> {
  const isCss = dialect === "css" || dialect === "oga" || dialect === "jquery", hasNames = isCss || dialect === "xpath";
  return {
    style: dialect !== "oga",
    elementNames: isCss,
    anyNamespace: hasNames && kind === "xml",
    namespaces: hasNames,
    definitions: isCss,
    xslt2: tool === "xslt",
  };
}
