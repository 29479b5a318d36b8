import { readFileSync } from "node:fs";
import { join } from "node:path";

import { useModule } from "./engine.js";

export * from "./api.js";

useModule(new WebAssembly.Module(readFileSync(join(__dirname, "../selpath.wasm"))));
