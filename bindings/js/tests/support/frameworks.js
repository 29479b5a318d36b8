import { join } from "node:path";

import { COMMAND, run, TOOLS } from "./places.js";

const SHEETS = ["bootstrap/dist/css/bootstrap.css", "bulma/css/bulma.css", "@picocss/pico/css/pico.css"];

/** The JSON lines that the command prints. */
export function command(flags, lines = []) {
  const output = run(COMMAND, ["--json", ...flags], { input: lines.map((line) => `${line}\n`).join(""), statuses: [0, 1] });
  return output.split("\n").filter(Boolean).map((line) => JSON.parse(line));
}

/** The distinct selectors of Bootstrap, Bulma and Pico. */
export function frameworkSelectors() {
  const records = SHEETS.flatMap((sheet) => command(["--dialect", "css", "--stylesheet", join(TOOLS, "node_modules", sheet)]));
  return [...new Set(records.map(({ selector }) => selector.replaceAll("\n", " ")))];
}
