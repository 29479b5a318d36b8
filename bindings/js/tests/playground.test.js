import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { after, before, describe, test } from "node:test";

import axe from "axe-core";

import { BROWSERS, serve } from "./support/browsers.js";
import { PACKAGE, selpath } from "./support/places.js";

// With `?unguarded` the page comes without its content security policy, which would hide what it tries to load.
const unguard = (content, query) => (query.has("unguarded") ? String(content).replace(/<meta http-equiv.*/, "") : content);
const { url, requests } = await serve(join(PACKAGE, "playground/dist"), unguard);
const [WIDE, PHONE] = [{ width: 1280, height: 800 }, { width: 320, height: 640 }];

for (const [name, launch] of Object.entries(BROWSERS)) {
  // Each browser has one of the two colour schemes.
  const isDark = name === "Firefox";

  describe(name, () => {
    let browser, page;
    const errors = [];
    before(async () => {
      browser = await launch({ isDark });
      page = await browser.newPage();
      page.on("pageerror", (error) => errors.push(error));
      await page.setViewport(WIDE);
    });
    after(() => browser.close());

    const texts = (css) => page.$$eval(css, (all) => all.map((it) => it.textContent));
    const text = async (css) => (await texts(css)).join();
    const visit = async (link) => {
      await page.goto("about:blank");
      await page.goto(link);
      await page.waitForSelector("#examples button");
    };
    const open = (state = {}) => visit(`${url}#${new URLSearchParams(state)}`);
    const enter = (fields) => page.evaluate((fields) => {
      for (const [name, value] of Object.entries(fields)) {
        Object.assign(document.querySelector(`main [name=${name}]`), { value }).dispatchEvent(new Event("input"));
      }
    }, fields);

    test("it opens on an example, and each other is a click away", async () => {
      await open();
      const options = { dialect: "css", document: "browser", scope: "document", style: "plain" };
      assert.equal(await text("#xpath"), selpath.translate("#menu > li:not(:has(s))", options));
      assert.deepEqual(await texts("mark > :first-child"), ['<li class="dish">', '<li class="dish special">']);
      assert.match(await text("#specificity"), /1, 0, 2/);
      const counts = [];
      for (const button of await page.$$("#examples button")) {
        await button.click();
        counts.push(parseInt(await text("#count")) || 0);
      }
      assert.deepEqual(counts, [2, 1, 3, 2, 1, 0, 1, 1, 1]);
    });

    test("errors and warnings are underlined, with their hints", async () => {
      await open({ selector: ".😀:frist-child" });
      assert.deepEqual(await texts("#underlines .error"), [":frist-child"]);
      assert.match(await text("#notes"), /^Error at character 3: .*did you mean :first-child/);
      assert.deepEqual(await texts("#xpath, mark, .line"), [""]);
      await enter({ selector: "a:is(a, :nope)" });
      assert.deepEqual(await texts("#underlines span"), [":nope"]);
      assert.deepEqual([(await text("#notes")).slice(0, 7), await text("#count")], ["Warning", "5 matches"]);
      await enter({ selector: ".a:first-of-type" });
      assert.match(await text("#notes"), /elementNames under “More options”/);
      await enter({ selector: "a::text" });
      assert.match(await text("#notes"), /find elements only/);
      await enter({ selector: "a", namespaces: "nonsense" });
      assert.match(await text("#notes"), /is not PREFIX=URI/);
    });

    test("the marks are on the nodes that match", async () => {
      const markup = `<table><td>1<td title='<b>"'>&lt;b></table><!--<b>--><b>x<b>y</b></b><svg><a href=/ /></svg>`
        + "<form><input name=attributes><input name=childNodes></form><img name=evaluate><template><b></b></template>";
      await open({ markup, target: "lxml" });
      const expected = {
        "b": ["<b>x<b>y</b></b>", "<b>y</b>"],
        "tbody": ['<tbody><tr><td>1</td><td title="<b>&quot;">&lt;b></td></tr></tbody>'],
        "td::text": ["1", "&lt;b>"],
        "svg a::attr(href)": ['href="/"'],
        "form": ['<form><input name="attributes"><input name="childNodes"></form>'],
        "template": ["<template><b></b></template>"],
      };
      for (const [selector, marks] of Object.entries(expected)) {
        await enter({ selector });
        assert.deepEqual([await texts("mark"), parseInt(await text("#count"))], [marks, marks.length], selector);
      }
    });

    test("XML is recognised, with its namespaces and its faults", async () => {
      await open({ selector: "A > p|b" });
      await enter({ markup: '<?xml version="1.0"?><A xmlns="urn:a" xmlns:p="urn:p"><p:b/><b/></A>' });
      assert.deepEqual(await texts("mark"), ["<p:b/>"]);
      for (const encoding of ["UTF-16", "ISO-8859-1"]) {
        await enter({ selector: "é", markup: `\ufeff\r\n<?xml version="1.0" encoding="${encoding}"?>\r\n<é>😀</é>` });
        assert.deepEqual(await texts("mark"), ["<é>😀</é>"]);
      }
      await enter({ selector: "q|b" });
      assert.match(await text("#problem"), /prefix/);
      await enter({ selector: "a", markup: `${"<a>".repeat(200)}${"</a>".repeat(200)}` });
      assert.deepEqual([(await texts("mark")).length, await text("#count")], [200, "200 matches"]);
      await enter({ markup: "<a><b></a>" });
      assert.match(await text("#problem"), /not well-formed.*line/is);
    });

    test("pasted markup runs nothing and loads nothing", async () => {
      const [probe, script] = [`${url}probe`, "top.ran = true"];
      const html = `<base href="${probe}"/><meta http-equiv="refresh" content="0;url=${probe}"/>
        ${["stylesheet", "preload", "prefetch", "modulepreload", "icon"].map((rel) => `<link rel="${rel}" as="image" href="${probe}"/>`)}
        <style>@import "${probe}"; * { background: url(${probe}) }</style><script>${script}</script><script src="${probe}"></script>
        <img src="${probe}" onerror="${script}"/><img srcset="${probe} 2x"/><iframe src="${probe}"></iframe><embed src="${probe}"/>
        <video poster="${probe}" src="${probe}" autoplay=""><track src="${probe}" default=""/></video><object data="${probe}"></object>
        <audio src="${probe}" preload="auto"></audio><input type="image" src="${probe}"/><noscript><img src="${probe}"/></noscript>
        <svg xmlns="http://www.w3.org/2000/svg" onload="${script}"><image href="${probe}"/><use href="${probe}#a"/>
        <filter><feImage href="${probe}"/></filter></svg>`;
      const xml = `<?xml-stylesheet type="text/xsl" href="${probe}"?><?xml-stylesheet type="text/css" href="${probe}"?>
        <!DOCTYPE html SYSTEM "${probe}" [<!ENTITY e SYSTEM "${probe}">]><html xmlns="http://www.w3.org/1999/xhtml">&e;${html}</html>`;
      for (const [kind, markup] of [["html", html], ["xml", xml]]) {
        await visit(`${url}?unguarded#${new URLSearchParams({ kind, markup, selector: "*" })}`);
        await setTimeout(500);
        assert.ok((await text("#source")).includes(`<script>${script}</script>`), kind);
        assert.deepEqual(await texts("#source :not(span, mark)"), []);
        assert.equal(await page.evaluate(() => window.ran), undefined);
        const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map((it) => it.name));
        assert.deepEqual(loaded.filter((it) => !it.startsWith(`${url}assets/`)), []);
      }
      assert.deepEqual(requests.filter((path) => path.includes("probe")), []);
    });

    test("a link brings the whole state back", async () => {
      await open({ target: "nonsense" });
      await enter({ selector: "[a='#&=+% é']:--b", markup: "<b a='#&=+% é'>\n</b>", definitions: "--b=b" });
      for (const control of ["[value=php]", "[value=fast]"]) await page.click(control);
      await page.waitForFunction(() => location.hash.includes("fast"));
      const shown = await text("main");
      assert.equal(await text("#count"), "1 match");
      await visit(await page.evaluate(() => location.href));
      assert.equal(await text("main"), shown);
    });

    test("the keyboard reaches everything", async () => {
      await open({ selector: "" });
      const tabTo = async (css) => {
        for (let presses = 0; !(await page.$(`${css}:focus`)); presses++) {
          assert.ok(presses < 20, css);
          await page.keyboard.press("Tab");
        }
      };
      await tabTo("#selector");
      await page.keyboard.type("nav a");
      await tabTo("#copy");
      await page.keyboard.press("Enter");
      await page.waitForFunction(() => document.getElementById("announcement").textContent === "Copied");
      const xpath = await text("#xpath");
      await tabTo("[name=target]");
      await page.keyboard.press("ArrowRight");
      assert.deepEqual(await texts(".line h3"), ["lxml", "Scrapy"]);
      await tabTo("#next");
      await page.keyboard.press("Enter");
      await page.keyboard.press("Enter");
      assert.deepEqual(await texts("mark.current"), ['<a href="/menu">Menu</a>']);
      await page.$eval("#markup", (it) => { it.focus(); it.select(); });
      await page.keyboard.down("Control");
      await page.keyboard.press("v");
      await page.keyboard.up("Control");
      await page.waitForFunction((xpath) => document.getElementById("markup").value === xpath, {}, xpath);
    });

    test("it fits a phone, and axe finds no fault", async () => {
      for (const [viewport, selector] of [[WIDE, "li:is(li, :nope)"], [PHONE, `.${"long".repeat(20)} >`]]) {
        await page.setViewport(viewport);
        await open({ selector, definitions: "--a=a" });
        assert.equal(await page.evaluate(() => matchMedia("(prefers-color-scheme: dark)").matches), isDark);
        assert.ok(await page.$eval("html", (it) => it.scrollWidth <= it.clientWidth));
        await page.evaluate(axe.source);
        const faults = await page.evaluate(async () => (await window.axe.run()).violations.flatMap((it) => it.nodes.map((node) => `${it.id} ${node.html}`)));
        assert.deepEqual(faults, []);
      }
      // Firefox reports a fault in pasted XML as it does an exception.
      assert.deepEqual(errors.filter(({ message }) => !message.startsWith("XML Parsing Error")), []);
    });
  });
}
