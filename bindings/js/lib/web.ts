import { useModule } from "./engine.js";

export * from "./api.js";

/** Where `selpath.wasm` is, or its content. */
export type Source = string | URL | Response | BufferSource | WebAssembly.Module;

/** What a server that renders a page has, and a browser does not. */
interface Server {
  process?: { getBuiltinModule?: (name: "fs") => { readFileSync(file: URL): BufferSource } };
}

let loading: Promise<void> | undefined;

/** Loads the WebAssembly module, once. After that, all functions work at once. */
export function init(source?: Source | PromiseLike<Source>): Promise<void> {
  loading ??= compile(source).then(useModule, (error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

export default init;

async function compile(given?: Source | PromiseLike<Source>): Promise<WebAssembly.Module> {
  // Bundlers know this form, and copy the file.
  let source = (await given) ?? new URL("../selpath.wasm", import.meta.url);
  if (source instanceof URL && source.protocol === "file:") {
    source = (globalThis as Server).process?.getBuiltinModule?.("fs").readFileSync(source) ?? source;
  }
  if (typeof source === "string" || source instanceof URL) source = await fetch(source);
  if (source instanceof Response) {
    if (!source.ok) throw new Error(`selpath cannot load ${source.url}: status ${String(source.status)}`);
    // Unlike compileStreaming, this works whatever type the host gives the file.
    source = await source.arrayBuffer();
  }
  return source instanceof WebAssembly.Module ? source : WebAssembly.compile(source);
}
