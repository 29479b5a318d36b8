// For benches/js_package.py. Reads pairs of markup and selectors as JSON on standard input. It pastes each markup into
// the playground, types the selectors, and times the page's own thread.

import { join } from "node:path";
import { json } from "node:stream/consumers";

import { playwright, serve } from "../tests/support/browsers.js";

/** Longer than the pause after which the page writes its link. */
const PAUSE_MS = 500;

const { url } = await serve(join(import.meta.dirname, "../playground/dist"));
const browser = await playwright();
const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, permissions: ["clipboard-read", "clipboard-write"] });
const settled = () => page.waitForSelector("main[aria-busy=false]", { timeout: 120_000 });
await page.goto(url);
await settled();
const session = await page.context().newCDPSession(page);
await session.send("Performance.enable");

/** The CPU time of the page's thread, from before `action` until its matches are drawn. */
async function milliseconds(action) {
  const used = async () => (await session.send("Performance.getMetrics")).metrics.find((it) => it.name === "ThreadTime").value;
  const before = await used();
  await action();
  await settled();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  return (await used() - before) * 1000;
}

const reports = [];
for (const [markup, selectors] of await json(process.stdin)) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), markup);
  await page.locator("#markup").selectText();
  const paste = await milliseconds(() => page.keyboard.press("Control+v"));
  const [keys, pauses] = [[], []];
  for (const selector of selectors) {
    await page.locator("#selector").selectText();
    for (const key of selector) keys.push(await milliseconds(() => page.keyboard.type(key)));
    pauses.push(await milliseconds(() => page.waitForTimeout(PAUSE_MS)));
  }
  reports.push({ paste, keys, pauses });
}
console.log(JSON.stringify(reports));
await browser.close();
