import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";

import axe from "axe-core";

import { selpath } from "./support/places.js";
import { gate, inEachBrowser, requests, url, WIDE } from "./support/playground.js";

const PHONE = { width: 320, height: 640 };
const FEED = '<rss xmlns:dc="urn:dc" xmlns:media="urn:m"><item><title>a</title><media:title/><dc:creator>b</dc:creator></item></rss>';
const LONG = `<!doctype html><ul>${Array.from({ length: 9000 }, (_, n) => `<li class="row"><a href="/${n}">é😀 ${n}</a></li>`).join("")}</ul>`;

inEachBrowser((tab, { enter, field, open, press, text, texts, visit }) => {
  test("it opens on an example, and each other is a click away", async () => {
    await visit(url);
    const options = { tool: "selenium", style: "short" };
    assert.equal(await text("#xpath"), selpath.translate("#menu > li:not(:has(s))", options));
    assert.deepEqual(await texts("mark > :first-child"), ['<li class="dish">', '<li class="dish special">']);
    assert.match(await text("#specificity"), /1, 0, 2/);
    const counts = [];
    for (const button of await tab.page.$$("#examples button")) {
      await button.click();
      assert.equal(await text("#cautions, #swap"), ",");
      counts.push(parseInt(await text("#count")) || 0);
    }
    assert.deepEqual(counts, [2, 1, 3, 2, 1, 1, 0, 1, 1, 1]);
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
    await press("Use this markup’s element names");
    assert.deepEqual([await text("#count"), await field("elementNames")], ["No matches", true]);
    await enter({ selector: "a::text" });
    assert.match(await text("#notes"), /^Error.*finds only elements/);
    await enter({ selector: "a", namespaces: "nonsense" });
    assert.match(await text("#notes"), /is not PREFIX=URI/);
  });

  test("the tools and the dialects are the library's", async () => {
    await open();
    for (const name of ["tool", "dialect"]) {
      const offered = await tab.page.$$eval(`#${name} option`, (all) => all.map((it) => it.value));
      assert.deepEqual(offered.sort(), selpath.settings()[name].choices.map((it) => it.name).sort());
    }
    for (const { name: tool } of selpath.settings().tool.choices) {
      const isXml = selpath.settings({ tool }).document.value === "xml";
      await enter({ tool, selector: "item > title", markup: isXml ? FEED : "<p><item><title>" });
      assert.equal(await text("#xpath"), selpath.translate("item > title", { tool, style: "short" }));
    }
  });

  test("a click applies a fix, or the option that a hint names", async () => {
    await open({ selector: "#menu > li:frist-child" });
    await tab.page.click(".fixes button");
    assert.deepEqual([await field("selector"), await text("#count")], ["#menu > li:first-child", "1 match"]);
    await enter({ selector: "li:eq(1) a" });
    await press("Read it as jQuery");
    assert.deepEqual([await field("dialect"), await texts("mark")], ["jquery", ['<a href="/tart">Plum tart</a>']]);
    await enter({ selector: ":--x" });
    await press("Define it");
    assert.ok(await tab.page.$("[name=definitions]:focus"));
  });

  test("markup that breaks an assumption is pointed out, with the exact XPath", async () => {
    await open({ selector: "[type=submit]", markup: "<input type=submit>" });
    assert.match(await text("#assumptions"), /type="SUBMIT"/);
    assert.equal(await text("#cautions"), "");
    await enter({ markup: "<input type=submit><input type=Submit>" });
    assert.match(await text("#cautions"), /short XPath finds 1 match/);
    await press("Use the exact XPath");
    assert.deepEqual(await texts("#count, #cautions, #assumptions"), ["2 matches", "", ""]);
    // Only a browser's name test misses SVG's `a`.
    await open({ selector: "a[type=x]", markup: "<p><svg><a type=x></a></svg>" });
    assert.match(await text("#cautions"), /finds no matches/);
    await enter({ tool: "lxml" });
    assert.equal(await text("#cautions"), "");
  });

  test("a note says what a tool with another tree would find", async () => {
    const markup = "<table><tr><td></table><table><tbody><tr><td></table><noscript><img></noscript><template><b></b></template>";
    await open({ markup });
    const cases = [
      ["lxml", "table > tr", /^lxml would find 1 match: .*<tbody>/], ["lxml", "tbody", /1 match/], ["lxml", "td", /^$/],
      ["lxml", "img", /^$/], ["selenium", "img", /^Selenium would find no matches: .*<noscript>/], ["selenium", "noscript", /^$/],
      ["nokogiri-html5", "table > tr", /^$/], ["nokogiri-html5", "b", /1 match: .*<template>/],
    ];
    for (const [tool, selector, expected] of cases) {
      await enter({ tool, selector });
      assert.match(await text("#cautions"), expected, `${selector} in ${tool}`);
    }
    await enter({ tool: "lxml", selector: "noscript > img", markup: "<head><noscript><img></noscript></head>" });
    assert.match(await text("#cautions"), /1 match: .*<noscript>/);
  });

  test("HTML and XML are told apart", async () => {
    await open({ selector: "dc|creator" });
    await enter({ markup: `This XML file does not appear to have any style information associated with it.\n${FEED}` });
    assert.deepEqual(await texts("mark"), ["<dc:creator>b</dc:creator>"]);
    const kinds = {
      html: [
        "<form><input></form>", "<!-- <x> --><!DOCTYPE HTML><x/>", "<body><x/></body>", "<p>a<br/>b</p>", "<my-card><img></my-card>",
        "<table><tr><td>1</td></tr></table>", "<tr><td>1</td></tr>", '<p><svg><path d=""/></svg></p>', "<p><template><b>1</b></template></p>",
      ],
      xml: [
        FEED, "<a><b/><b/></a>", "<link>/a</link>", '<?xml version="1.0"?><p/>', "<my-list><b>1</b></my-list>", "<my-list><item></my-list>",
        "<table><row>1</row></table>", "<p><![CDATA[a]]></p>", "<svg><g/></svg>", "<feed>",
      ],
    };
    for (const [kind, all] of Object.entries(kinds)) {
      for (const markup of all) {
        await enter({ markup: kind === "xml" ? "<html>" : "<?xml?>" });
        await enter({ markup });
        assert.equal(await field("kind"), kind, markup);
      }
    }
    await enter({ selector: "td", markup: "<tr><td>1<td>2" });
    assert.deepEqual(await texts("mark"), ["<td>1</td>", "<td>2</td>"]);
  });

  test("a kind that the user chose holds while they edit, and until they paste", async () => {
    await open({ markup: "<p>a</p>" });
    await tab.page.click("[value=xml]");
    await enter({ markup: "<p>ab</p>" });
    assert.equal(await field("kind"), "xml");
    await enter({ markup: "<form></form>" }, "insertFromPaste");
    assert.equal(await field("kind"), "html");
  });

  test("the box for any namespace shows what is in force, and turns it off", async () => {
    await open({ selector: "item > title", style: "plain" });
    await enter({ markup: FEED });
    assert.deepEqual([await field("anyNamespace"), await text("#count")], [false, "1 match"]);
    await enter({ markup: FEED.replace("</item>", '<div xmlns="urn:x"/>$&') });
    assert.deepEqual([await field("anyNamespace"), await text("#count")], [true, "2 matches"]);
    await tab.page.click("summary");
    await tab.page.click("[name=anyNamespace]");
    await tab.page.waitForFunction(() => location.hash.includes("anyNamespace=false"));
    await visit(await tab.page.evaluate(() => location.href));
    assert.deepEqual([await field("anyNamespace"), await text("#count")], [false, "1 match"]);
  });

  test("a link without a version shows what it always did", async () => {
    const base = { dialect: "css", document: "browser", scope: "document", style: "plain" };
    const cases = [
      [{}, {}, ["Selenium, in Python", "Playwright"]],
      [{ target: "lxml", scope: "query", style: "fast" }, { document: "html", scope: "query", style: "fast" }, ["lxml", "Scrapy"]],
      [{ target: "lxml", html5: true }, { document: "html5" }, ["lxml", "Scrapy"]],
      [{ target: "php", html5: true }, { document: "html" }, ["PHP"]],
      [{ target: "xslt", kind: "xml", markup: FEED }, { document: "xml" }, ["XSLT, to select", "XSLT, to match"]],
    ];
    const selector = "item > title, a[type=x]";
    for (const [fields, options, labels] of cases) {
      await visit(`${url}#${new URLSearchParams({ selector, ...fields })}`);
      // The second time is by the link that the page has written.
      for (const isAgain of [false, true]) {
        if (isAgain) await visit(await tab.page.evaluate(() => location.href));
        assert.deepEqual([await text("#xpath"), await texts(".line h3")], [selpath.translate(selector, { ...base, ...options }), labels]);
      }
    }
    await visit(`${url}#selector=nav+a%3A%3Atext`);
    assert.deepEqual(await texts("mark"), ["Home", "Menu"]);
  });

  test("of long markup, only what is in view is drawn", async () => {
    await open({ selector: "ul, li" });
    await enter({ markup: LONG }, "insertFromPaste");
    await tab.page.waitForFunction(() => document.getElementById("count").textContent === "9,001 matches");
    const isInView = () => tab.page.$eval("mark.current > :first-child", (it) => {
      const [mark, view] = [it, it.closest("pre")].map((box) => box.getBoundingClientRect());
      return mark.top >= view.top && mark.top < view.bottom;
    });
    await press("Previous");
    assert.deepEqual([await text("mark.current"), await isInView()], ['<li class="row"><a href="/8999">é😀 8999</a></li>', true]);
    await press("Next");
    assert.deepEqual([await text("mark.current > :first-child"), await isInView()], ["<ul>", true]);
    await tab.page.$eval("#source", (it) => { it.scrollTop = it.scrollHeight / 2; });
    await tab.page.waitForFunction(() => /href="\/4\d{3}"/.test(document.getElementById("source").textContent));
    assert.ok((await text("#source")).length < 20_000);
  });

  test("markup that is too long for a link is said to be, and outlives a reload", async () => {
    await open({ selector: "li" });
    await enter({ markup: LONG }, "insertFromPaste");
    await tab.page.click("#share");
    await tab.page.waitForFunction(() => document.getElementById("share").textContent === "Copied without markup");
    await tab.page.reload();
    await tab.page.waitForSelector("#examples button");
    assert.deepEqual([await field("markup") === LONG, await text("#share")], [true, "Copy link without markup"]);
  });

  test("an example keeps the user's markup, and Back their selector", async () => {
    await open();
    await enter({ selector: "p", markup: "<p><button>Save</button>" });
    await press("By text");
    assert.deepEqual([await field("markup"), await text("#count")], ["<p><button>Save</button>", "1 match"]);
    await tab.page.evaluate(() => history.back());
    await tab.page.waitForFunction(() => document.getElementById("selector").value === "p");
    await press("Atom feed");
    await press("Show the example’s markup");
    assert.deepEqual([await field("kind"), await text("#count")], ["xml", "1 match"]);
    await press("Nest");
    await press("Bring yours back");
    assert.deepEqual([await field("kind"), await field("markup")], ["html", "<p><button>Save</button>"]);
  });

  test("what is typed while the module loads is kept", async () => {
    let release;
    gate.closed = new Promise((resolve) => { release = resolve; });
    await tab.page.goto("about:blank");
    await tab.page.goto(url, { waitUntil: "domcontentloaded" });
    await tab.page.type("#selector", "nav");
    assert.equal(await text("#xpath"), "");
    release();
    await tab.page.waitForSelector("#examples button");
    await tab.page.keyboard.type(" a");
    assert.deepEqual([await field("selector"), await text("#count")], ["nav a", "2 matches"]);
  });

  test("the marks are on the nodes that match", async () => {
    const markup = `<table><td>1<td title='<b>"'>&lt;b></table><!--<b>--><b>x<b>y</b></b><svg><a href=/ /></svg>`
      + "<form><input name=attributes><input name=childNodes></form><img name=evaluate><template><b></b></template>";
    await open({ markup, tool: "lxml" });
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
    await enter({ selector: "x", markup: `${"<x>".repeat(200)}${"</x>".repeat(200)}` });
    assert.deepEqual([(await texts("mark")).length, await text("#count")], [200, "200 matches"]);
    await enter({ markup: "<feed><b></feed>" });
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
      assert.equal(await tab.page.evaluate(() => window.ran), undefined);
      const loaded = await tab.page.evaluate(() => performance.getEntriesByType("resource").map((it) => it.name));
      assert.deepEqual(loaded.filter((it) => !it.startsWith(`${url}assets/`)), []);
    }
    assert.deepEqual(requests.filter((path) => path.includes("probe")), []);
  });

  test("a link brings the whole state back", async () => {
    await open({ tool: "nonsense" });
    await enter({ selector: "[a='#&=+% é']:--b", markup: "<b a='#&=+% é'>\n</b>", definitions: "--b=b" });
    await enter({ tool: "php" });
    await tab.page.click("[value=fast]");
    await tab.page.waitForFunction(() => location.hash.includes("fast"));
    const shown = await text("main");
    assert.equal(await text("#count"), "1 match");
    await visit(await tab.page.evaluate(() => location.href));
    assert.equal(await text("main"), shown);
  });

  test("the keyboard reaches everything", async () => {
    await open({ selector: "" });
    const tabTo = async (css) => {
      for (let presses = 0; !(await tab.page.$(`${css}:focus`)); presses++) {
        assert.ok(presses < 20, css);
        await tab.page.keyboard.press("Tab");
      }
    };
    await tabTo("#selector");
    await tab.page.keyboard.type("nav a");
    await tabTo("#copy");
    await tab.page.keyboard.press("Enter");
    await tab.page.waitForFunction(() => document.getElementById("announcement").textContent === "Copied");
    const xpath = await text("#xpath");
    await tabTo("#tool");
    await tab.page.keyboard.press("ArrowDown");
    assert.deepEqual(await texts(".line h3"), ["Playwright"]);
    await tabTo("#next");
    await tab.page.keyboard.press("Enter");
    await tab.page.keyboard.press("Enter");
    assert.deepEqual(await texts("mark.current"), ['<a href="/menu">Menu</a>']);
    await tab.page.$eval("#markup", (it) => { it.focus(); it.select(); });
    await tab.page.keyboard.down("Control");
    await tab.page.keyboard.press("v");
    await tab.page.keyboard.up("Control");
    await tab.page.waitForFunction((xpath) => document.getElementById("markup").value === xpath, {}, xpath);
  });

  test("on a phone, Next stays put and the count is beside the selector", async () => {
    await tab.page.setViewport({ width: 360, height: 640 });
    await open({ selector: "b", markup: "<b></b>".repeat(1200) });
    const box = (css) => tab.page.$eval(css, (it) => it.getBoundingClientRect().toJSON());
    assert.ok((await box("#count")).top - (await box("#selector")).bottom < 30);
    await tab.page.click("#next");
    const first = await box("#next");
    for (const label of ["Next", "Previous", "Previous"]) await press(label);
    assert.match(await text("#position"), /^1,200 of 1,200/);
    assert.deepEqual(await box("#next"), first);
  });

  test("it fits a phone, and axe finds no fault", async () => {
    for (const [viewport, selector] of [[WIDE, "li:is(li, :frist-child)"], [PHONE, `.${"long".repeat(20)} >`]]) {
      await tab.page.setViewport(viewport);
      await open({ selector, definitions: "--a=a" });
      assert.equal(await tab.page.evaluate(() => matchMedia("(prefers-color-scheme: dark)").matches), tab.isDark);
      assert.ok(await tab.page.$eval("html", (it) => it.scrollWidth <= it.clientWidth));
      await tab.page.evaluate(axe.source);
      const faults = await tab.page.evaluate(async () => (await window.axe.run()).violations.flatMap((it) => it.nodes.map((node) => `${it.id} ${node.html}`)));
      assert.deepEqual(faults, []);
    }
    // Firefox reports a fault in pasted XML as it does an exception.
    assert.deepEqual(tab.errors.filter(({ message }) => !message.startsWith("XML Parsing Error")), []);
  });
});
