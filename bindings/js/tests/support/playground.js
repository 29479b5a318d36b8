import { join } from "node:path";
import { after, before, describe } from "node:test";

import { BROWSERS, serve } from "./browsers.js";
import { PACKAGE } from "./places.js";

// With `?unguarded` the page comes without its content security policy, which would hide what it tries to load.
const unguard = (content, query) => (query.has("unguarded") ? String(content).replace(/<meta http-equiv.*/, "") : content);
/** While `gate.closed` is a promise that is pending, no module loads. */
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
  const settled = () => tab.page.waitForSelector("main[aria-busy=false]", { timeout: 120_000 });
  const visit = async (link) => {
    await tab.page.goto("about:blank");
    await tab.page.goto(link);
    await settled();
  };
  // As when a link is pasted into an open tab, which loads no module again.
  const follow = async (fragment) => {
    if (!tab.page.url().startsWith(url)) await visit(url);
    await tab.page.evaluate((fragment) => new Promise((done) => {
      addEventListener("popstate", done, { once: true });
      history.pushState(null, "", "#elsewhere");
      location.hash = fragment;
    }).then(() => {}), fragment);
    await settled();
  };
  const click = (css) => tab.page.click(css).then(settled);
  const chord = async (key) => {
    await tab.page.keyboard.down("Control");
    await tab.page.keyboard.press(key);
    await tab.page.keyboard.up("Control");
  };
  return {
    chord,
    click,
    follow,
    settled,
    texts,
    visit,
    text: async (css) => (await texts(css)).join(),
    open: (state = {}) => follow(`#${new URLSearchParams({ v: 2, ...state })}`),
    field: (name) => tab.page.$eval(`main [name=${name}]:is(:not([type=radio]), :checked)`, (it) => (it.type === "checkbox" ? it.checked : it.value)),
    enter: (fields, inputType = "insertText") => tab.page.evaluate((fields, inputType) => {
      for (const [name, value] of Object.entries(fields)) {
        Object.assign(document.querySelector(`main [name=${name}]`), { value }).dispatchEvent(new InputEvent("input", { inputType }));
      }
    }, fields, inputType).then(settled),
    /** Through the clipboard, in place of the field's text. */
    paste: async (name, text) => {
      await tab.page.evaluate((text) => {
        document.addEventListener("copy", (event) => {
          event.clipboardData.setData("text/plain", text);
          event.preventDefault();
        }, { once: true });
        window.pasted = new Promise((done) => addEventListener("beforeinput", () => setTimeout(done), { once: true }));
      }, text);
      await tab.page.$eval(`main [name=${name}]`, (it) => { it.focus(); it.select(); });
      await chord("c");
      await chord("v");
      await tab.page.evaluate(() => window.pasted);
      await settled();
    },
    press: (label) => tab.page.$$eval("button", (all, label) => all.find((it) => it.textContent === label).click(), label).then(settled),
  };
}
