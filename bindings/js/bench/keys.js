// For benches/js_package.py. Reads a page on standard input, pastes it into the playground, and times each key.

import { join } from "node:path";
import { text } from "node:stream/consumers";

import { playwright, serve } from "../tests/support/browsers.js";

const SELECTORS = ["div > a[href]", "li:not(:has(img)) span", "*", "p.title, td:nth-child(2)"];
/** Longer than the pause after which the page does the rest of its work. */
const PAUSE_MS = 1000;

const { url } = await serve(join(import.meta.dirname, "../playground/dist"));
const browser = await playwright();
const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
await page.goto(url);
await page.waitForSelector("#examples button");
const session = await page.context().newCDPSession(page);
await session.send("Performance.enable");

/** The CPU time of the page's thread, from before `action` until the frame after it is drawn. */
async function milliseconds(action) {
  const used = async () => (await session.send("Performance.getMetrics")).metrics.find((it) => it.name === "ThreadTime").value;
  const before = await used();
  await action();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  return (await used() - before) * 1000;
}

const pasted = await text(process.stdin);
const paste = await milliseconds(() => page.$eval("#markup", (field, value) => {
  Object.assign(field, { value }).dispatchEvent(new InputEvent("input", { inputType: "insertFromPaste" }));
}, pasted));
await page.waitForTimeout(PAUSE_MS);
const [keys, pauses] = [[], []];
for (const selector of SELECTORS) {
  await page.locator("#selector").selectText();
  for (const key of selector) keys.push(await milliseconds(() => page.keyboard.type(key)));
  pauses.push(await milliseconds(() => page.waitForTimeout(PAUSE_MS)));
}
console.log(JSON.stringify({ paste, keys, pauses }));
await browser.close();
