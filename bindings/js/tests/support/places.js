import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

export const PACKAGE = resolve(import.meta.dirname, "../..");
export const ROOT = resolve(PACKAGE, "../..");
const TARGET = process.env.CARGO_TARGET_DIR ?? join(ROOT, "target");
export const COMMAND = process.env.SELPATH ?? join(TARGET, "release/selpath");
export const TOOLS = join(TARGET, "tools");

/** A project that installed the tarball, or else the package itself. */
export const PROJECT = process.env.SELPATH_PROJECT ?? PACKAGE;
export const requireInProject = createRequire(join(PROJECT, "index.js"));
export const selpath = requireInProject("selpath");

/** What a program prints. */
export function run(program, args, { input, cwd = PROJECT, statuses = [0] } = {}) {
  const done = spawnSync(program, args, { input, cwd, encoding: "utf8", maxBuffer: 1 << 30 });
  if (!statuses.includes(done.status)) throw done.error ?? new Error(`${program} failed\n${done.stdout}${done.stderr}`);
  return done.stdout;
}

export function runScript(type, code, ...flags) {
  return run(process.execPath, [...flags, `--input-type=${type}`], { input: code }).trim();
}
