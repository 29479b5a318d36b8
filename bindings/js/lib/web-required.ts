// `selpath/web` for `require`, as in Jest. CommonJS has no URL to fetch the module by, so this has it embedded.

export * from "./index.js";

/** Where `selpath.wasm` is, or its content. */
export type Source = string | URL | Response | BufferSource | WebAssembly.Module;

/** The module is loaded already. */
export const init: (source?: Source | PromiseLike<Source>) => Promise<void> = () => Promise.resolve();

export default init;
