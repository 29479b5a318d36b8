// Saves pictures of the built playground in a folder: each browser, wide and narrow, light and dark.
// Usage: node scripts/screenshots.js FOLDER [FRAGMENT]

import { join } from "node:path";

import { BROWSERS, serve } from "../tests/support/browsers.js";
import { PACKAGE } from "../tests/support/places.js";

const VIEWPORTS = { wide: { width: 1280, height: 800 }, phone: { width: 320, height: 700 } };
const [folder, fragment = ""] = process.argv.slice(2);
const { url } = await serve(join(PACKAGE, "playground/dist"));

for (const [name, launch] of Object.entries(BROWSERS)) {
  for (const scheme of ["light", "dark"]) {
    const browser = await launch({ isDark: scheme === "dark" });
    try {
      const page = await browser.newPage();
      await page.goto(url + fragment);
      await page.waitForSelector("main[aria-busy=false]");
      for (const [size, viewport] of Object.entries(VIEWPORTS)) {
        await page.setViewport(viewport);
        await page.screenshot({ path: join(folder, `${name}-${size}-${scheme}.png`), fullPage: true });
      }
    } finally {
      await browser.close();
    }
  }
}
