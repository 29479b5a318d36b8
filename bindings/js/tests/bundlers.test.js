// The README's import in each bundler, with no configuration and no call to make first.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { promisify } from "node:util";

import * as esbuild from "esbuild";
import * as vite from "vite";
import webpack from "webpack";

import { playwright, serve } from "./support/browsers.js";
import { PROJECT, run } from "./support/places.js";

const XPATH = "descendant::ul/li";
const PROGRAMS = {
  "selpath": 'import { translate } from "selpath";\nconsole.log(translate("ul > li"));',
  "selpath/web": 'import { init, translate } from "selpath/web";\ninit().then(() => console.log(translate("ul > li")));',
};

const browser = await playwright();
// Bundles go outside the project, where they cannot fall back on its node_modules.
const [sources, bundles] = [mkdtempSync(join(PROJECT, "apps-")), mkdtempSync(join(tmpdir(), "selpath-bundles-"))];
after(async () => {
  await browser.close();
  for (const folder of [sources, bundles]) rmSync(folder, { recursive: true });
});

function app(entry) {
  const [root, out] = [mkdtempSync(join(sources, "app-")), mkdtempSync(join(bundles, "app-"))];
  const page = '<!doctype html><script type="module" src="./main.js"></script>';
  for (const folder of [root, out]) writeFileSync(join(folder, "index.html"), page);
  writeFileSync(join(root, "main.js"), PROGRAMS[entry]);
  return { root, main: join(root, "main.js"), out };
}

async function printedAt(url) {
  const page = await browser.newPage();
  const printed = Promise.race([
    page.waitForEvent("console", (it) => it.type() === "log").then((it) => it.text()),
    page.waitForEvent("pageerror").then(String),
  ]);
  await page.goto(url);
  return printed.finally(() => page.close());
}

for (const entry of Object.keys(PROGRAMS)) {
  describe(entry, () => {
    test("Vite's development server", async (t) => {
      const server = await vite.createServer({ root: app(entry).root, logLevel: "error", server: { host: "127.0.0.1" } });
      t.after(() => server.close());
      await server.listen();
      assert.equal(await printedAt(server.resolvedUrls.local[0]), XPATH);
    });

    test("Vite's build", async () => {
      const { root, out } = app(entry);
      await vite.build({ root, base: "./", logLevel: "error", build: { outDir: out } });
      assert.equal(await printedAt((await serve(out)).url), XPATH);
    });

    test("webpack, for a browser", async () => {
      const { root, main, out } = app(entry);
      const stats = await promisify(webpack)({ mode: "production", context: root, entry: main, output: { path: out } });
      assert.deepEqual(stats.compilation.errors, []);
      assert.equal(await printedAt((await serve(out)).url), XPATH);
      assert.equal(readFileSync(join(out, "main.js")).length < 50_000, entry === "selpath/web");
    });
  });
}

for (const [format, name] of [["cjs", "main.cjs"], ["esm", "main.mjs"]]) {
  test(`esbuild for Node, as ${format}`, async () => {
    const { main, out } = app("selpath");
    const { warnings } = await esbuild.build({ entryPoints: [main], bundle: true, platform: "node", format, outfile: join(out, name) });
    assert.deepEqual([warnings, run(process.execPath, [name], { cwd: out }).trim()], [[], XPATH]);
  });
}
