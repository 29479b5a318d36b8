// All that the user has set, and its form in the URL's fragment. Each key is also the name of a control.

const CHOICES = {
  dialect: ["css", "oga", "nest", "kql", "filter"],
  target: ["browser", "lxml", "nokogiri", "php", "xslt"],
  kind: ["html", "xml"],
  scope: ["document", "query"],
  style: ["plain", "fast"],
} as const;

export type State = { [Key in keyof typeof CHOICES]: (typeof CHOICES)[Key][number] }
  & Record<"selector" | "markup" | "namespaces" | "definitions", string>
  & Record<"elementNames" | "anyNamespace" | "html5" | "xslt2", boolean>;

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

export const FIRST: Readonly<State> = {
  selector: "#menu > li:not(:has(s))",
  dialect: "css",
  target: "browser",
  kind: "html",
  scope: "document",
  style: "plain",
  elementNames: false,
  anyNamespace: false,
  html5: false,
  xslt2: false,
  namespaces: "",
  definitions: "",
  markup: MENU,
};

export const KEYS = Object.keys(FIRST) as (keyof State)[];

/** Firefox takes no URL over 1 MiB. */
const LONGEST_FRAGMENT = 500_000;

export function toFragment(state: State): { fragment: string; isWhole: boolean } {
  const changed = KEYS.filter((key) => state[key] !== FIRST[key]);
  const fields = new URLSearchParams(changed.map((key) => [key, String(state[key])]));
  const isWhole = fields.toString().length <= LONGEST_FRAGMENT;
  if (!isWhole) fields.set("markup", "");
  return { fragment: `#${fields.toString()}`, isWhole };
}

/** Ignores what it does not know. */
export function fromFragment(fragment: string): State {
  const fields = new URLSearchParams(fragment.slice(1));
  const choices: Partial<Record<keyof State, readonly string[]>> = CHOICES;
  const state = { ...FIRST };
  for (const key of KEYS) {
    const value = fields.get(key);
    if (value === null || choices[key]?.includes(value) === false) continue;
    Object.assign(state, { [key]: typeof FIRST[key] === "boolean" ? value === "true" : value });
  }
  return state;
}
