// The package's options and their types are those of the library's table.

import assert from "node:assert/strict";
import { test } from "node:test";

import ts from "typescript";

import { requireInProject, selpath } from "./support/places.js";

const { settings, translate } = selpath;

/** For each property of the shipped `Options`, the strings that its type allows. */
function declaredOptions() {
  const file = requireInProject.resolve("selpath").replace(/js$/, "d.ts");
  const program = ts.createProgram([file], { strict: true, types: [], lib: ["lib.es2022.d.ts"] });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const options = checker.getDeclaredTypeOfSymbol(checker.getAliasedSymbol(exported.find((it) => it.name === "Options")));
  const strings = (property) => checker.getTypeOfSymbol(property).types.filter((it) => it.isStringLiteral()).map((it) => it.value);
  return Object.fromEntries(options.getProperties().map((it) => [it.name, strings(it).sort()]));
}

test("the types have each option and each choice, and no others", () => {
  const table = Object.entries(settings()).map(([name, { choices }]) => [name, choices.map((it) => it.name).sort()]);
  assert.deepEqual(declaredOptions(), Object.fromEntries(table));
});

test("each option is taken, and each choice comes into force", () => {
  for (const [name, { choices }] of Object.entries(settings())) {
    assert.ok(translate("a", { [name]: undefined }));
    for (const choice of choices) {
      assert.ok(choice.help);
      assert.equal(settings({ [name]: choice.name })[name].value, choice.name);
    }
  }
});

test("settings shows a tool's defaults", () => {
  const inForce = (options) => ["tool", "dialect", "document", "scope", "style"].map((name) => settings(options)[name].value);
  assert.deepEqual(inForce(), [undefined, "oga", "xml", "within", "fast"]);
  assert.deepEqual(inForce({ tool: "lxml" }), ["lxml", "css", "html", "subtree", "plain"]);
});
