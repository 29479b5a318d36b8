// For benches/js_package.py. Reads selectors as JSON, and prints each package's times and XPaths.

import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { json } from "node:stream/consumers";

const ROUNDS = 9;
/** How to get a function from a selector to its XPath in a browser. */
const PACKAGES = {
  "selpath": (require) => {
    const { translate } = require("selpath"), options = { dialect: "css", document: "browser" };
    return (selector) => translate(selector, options);
  },
  "css-to-xpath": (require) => require("css-to-xpath"),
  "convert-cssxpath": (require) => {
    const converter = require("convert-cssxpath");
    return (selector) => converter.convert(selector, true).xpath;
  },
};

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** From before `require` until the first answer, in a new process. The engine's other threads count too. */
function loadMilliseconds(load) {
  const code = `const start = process.cpuUsage(); (${load})(require)("ul > li.a");
    const { user, system } = process.cpuUsage(start); console.log((user + system) / 1000);`;
  return Number(execFileSync(process.execPath, ["-e", code], { cwd: import.meta.dirname + "/..", encoding: "utf8" }));
}

function xpathsOf(convert, selectors) {
  return selectors.map((selector) => {
    try {
      return convert(selector) || null;
    } catch {
      return null;
    }
  });
}

function microsecondsEach(convert, selectors) {
  const start = process.cpuUsage();
  for (const selector of selectors) convert(selector);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / selectors.length;
}

const selectors = await json(process.stdin);
const entrants = Object.entries(PACKAGES).map(([name, load]) => {
  const convert = load(createRequire(import.meta.url));
  return { name, load, convert, xpaths: xpathsOf(convert, selectors), loads: [], times: [] };
});
const shared = selectors.filter((_, index) => entrants.every(({ xpaths }) => xpaths[index]));
// They take turns, so that a busy machine slows them all.
for (let round = 0; round < ROUNDS; round++) {
  for (const { load, convert, loads, times } of entrants) {
    loads.push(loadMilliseconds(load));
    times.push(microsecondsEach(convert, shared));
  }
}
const results = entrants.map(({ name, xpaths, loads, times }) => ({ name, xpaths, load: median(loads), each: median(times) }));
console.log(JSON.stringify({ timed: shared.length, results }));
