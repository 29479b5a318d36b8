/** `selpath.wasm`, as `scripts/build` writes it. */
export const BASE64: string;
