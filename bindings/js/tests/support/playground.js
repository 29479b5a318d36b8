import { join } from "node:path";
import { after, before, describe } from "node:test";

import { BROWSERS, serve } from "./browsers.js";
import { PACKAGE } from "./places.js";

// With `?unguarded` the page comes without its content security policy, which would hide what it tries to load.
const unguard = (content, query) => (query.has("unguarded") ? String(content).replace(/<meta http-equiv.*/, "") : content);
/** While `gate.closed` is a promise that is pending, the module does not load. */
export const gate = { closed: undefined };
export const { url, requests } = await serve(join(PACKAGE, "playground/dist"), async (content, { pathname, searchParams }) => {
  if (pathname.endsWith(".wasm")) await gate.closed;
  return unguard(content, searchParams);
});
export const WIDE = { width: 1280, height: 800 };

/** Declares the tests of `suite` for each browser, or for the one that SELPATH_BROWSER names. */
export function inEachBrowser(suite) {
  for (const [name, launch] of Object.entries(BROWSERS)) {
    if (name !== (process.env.SELPATH_BROWSER ?? name)) continue;
    describe(name, () => {
      // Each browser has one of the two colour schemes.
      const tab = { page: undefined, errors: [], isDark: name === "Firefox" };
      let browser;
      before(async () => {
        browser = await launch(tab);
        tab.page = await browser.newPage();
        tab.page.on("pageerror", (error) => tab.errors.push(error));
        await tab.page.setViewport(WIDE);
      });
      after(() => browser.close());
      suite(tab, actionsIn(tab));
    });
  }
}

function actionsIn(tab) {
  const texts = (css) => tab.page.$$eval(css, (all) => all.map((it) => it.textContent));
  const visit = async (link) => {
    await tab.page.goto("about:blank");
    await tab.page.goto(link);
    await tab.page.waitForSelector("#examples button");
  };
  return {
    texts,
    visit,
    text: async (css) => (await texts(css)).join(),
    open: (state = {}) => visit(`${url}#${new URLSearchParams({ v: 2, ...state })}`),
    field: (name) => tab.page.$eval(`main [name=${name}]:is(:not([type=radio]), :checked)`, (it) => (it.type === "checkbox" ? it.checked : it.value)),
    enter: (fields, inputType = "insertText") => tab.page.evaluate((fields, inputType) => {
      for (const [name, value] of Object.entries(fields)) {
        Object.assign(document.querySelector(`main [name=${name}]`), { value }).dispatchEvent(new InputEvent("input", { inputType }));
      }
    }, fields, inputType),
    press: (label) => tab.page.$$eval("button", (all, label) => all.find((it) => it.textContent === label).click(), label),
  };
}
