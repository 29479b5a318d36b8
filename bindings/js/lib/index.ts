// The entry that needs no set-up. It reads no file and imports nothing of Node's, so any bundler takes it as it is.

import { BASE64 } from "./embedded.js";
import { useModule } from "./engine.js";

export * from "./api.js";

interface Server {
  Buffer?: { from(text: string, encoding: "base64"): Uint8Array<ArrayBuffer> };
}

function decoded(base64: string): Uint8Array<ArrayBuffer> {
  const { Buffer } = globalThis as Server;
  if (Buffer) return Buffer.from(base64, "base64");
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

useModule(new WebAssembly.Module(decoded(BASE64)));
