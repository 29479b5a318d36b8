import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { PACKAGE, PROJECT, requireInProject, ROOT, run, runScript } from "./support/places.js";

test("require and import give the same functions and the same SelectorError", () => {
  const code = `
    import * as imported from "selpath";
    import { createRequire } from "node:module";
    const required = createRequire(import.meta.url)("selpath");
    console.log(Object.keys(required).filter((name) => imported[name] === required[name]).sort().join());`;
  assert.equal(
    runScript("module", code),
    "SelectorError,ast,checkDefinitions,cssToXPath,escape,pattern,patternWithWarnings,settings,specificity,toCss,translate,translateWithWarnings",
  );
});

test("selpath/web says that it needs init, which may be tried again", () => {
  const sources = ["undefined", "bytes", "new Response(bytes)", "WebAssembly.compile(bytes)"];
  for (const source of sources) {
    const code = `
      import assert from "node:assert";
      import { readFileSync } from "node:fs";
      import { init, translate } from "selpath/web";
      const bytes = readFileSync(new URL(import.meta.resolve("selpath/selpath.wasm")));
      assert.throws(() => translate("a"), /await init/);
      await assert.rejects(init(new Response("", { status: 404 })), /404/);
      await Promise.all([init(${source}), init()]);
      console.log(translate("a"));`;
    assert.equal(runScript("module", code), "descendant::a");
  }
});

test("selpath/web can be required", async () => {
  const { init, translate } = requireInProject("selpath/web");
  await init();
  assert.equal(translate("a"), "descendant::a");
});

test("the package has the library's version, no dependency and no install script", () => {
  const manifest = requireInProject("selpath/package.json");
  assert.equal(manifest.version, /^version = "(.*)"/m.exec(readFileSync(join(ROOT, "Cargo.toml"), "utf8"))[1]);
  assert.deepEqual(Object.keys(manifest).filter((key) => /dependencies/i.test(key)), ["devDependencies"]);
  assert.deepEqual(Object.keys(manifest.scripts).filter((key) => /install|prepare/.test(key)), []);
});

test("the types serve CommonJS and ES modules", (t) => {
  const folder = mkdtempSync(join(PROJECT, "types-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const source = (from) => `
    import { type Options, SelectorError, specificity, translate } from "${from}";
    const options: Options = { dialect: "css", namespaces: { x: "urn:x" }, elementNames: new Set(["a"]) };
    export const found: [string, number] = [translate("a", options), specificity("a")[0][2]];
    export const start = (error: unknown): number => (error instanceof SelectorError ? error.start : 0);
    // @ts-expect-error
    translate("a", { dialect: "scss" });`;
  const files = { "a.cts": "selpath", "b.mts": "selpath", "c.mts": "selpath/web", "d.cts": "selpath/web" };
  for (const [name, from] of Object.entries(files)) writeFileSync(join(folder, name), source(from));
  const flags = ["--strict", "--noEmit", "--skipDefaultLibCheck", "--module", "node16", "--target", "es2022"];
  assert.equal(run(join(PACKAGE, "node_modules/.bin/tsc"), [...flags, ...Object.keys(files)], { cwd: folder }), "");
});
