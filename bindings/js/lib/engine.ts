// Passes lists of strings to the WebAssembly module and back. `fields.rs` describes the format.

export interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  answer(): number;
}

/** An instance's memory never shrinks, so one that grew past this is dropped. */
const MOST_BYTES_KEPT = 16 << 20;
/** Each unit of a piece is an argument on the stack. */
const PIECE = 4096;

let compiled: WebAssembly.Module | undefined;
let idle: Exports | undefined;

export function useModule(module: WebAssembly.Module): void {
  compiled = module;
}

/** Reads the fields of a reply in order. */
export class Reply {
  private at = 0;
  constructor(private readonly fields: readonly string[]) {}

  get isAtEnd(): boolean {
    return this.at >= this.fields.length;
  }

  text(): string {
    return this.fields[this.at++] as string;
  }

  /** A list whose items `read` takes from the fields. Its `length` is in fields, and stands before it. */
  list<Item>(read: () => Item, length = Number(this.text())): Item[] {
    const items = [];
    for (const end = Math.min(this.at + length, this.fields.length); this.at < end; ) items.push(read());
    return items;
  }
}

export function exchange(request: readonly string[]): Reply {
  if (!compiled) throw new Error("selpath/web is not loaded: `await init()` first");
  const instance = idle ?? instanceOf(compiled);
  // A trap, or the end of the caller's stack, leaves the instance halfway. It is then not used again.
  idle = undefined;
  const reply = exchangeWith(instance, request);
  if (instance.memory.buffer.byteLength <= MOST_BYTES_KEPT) idle = instance;
  return reply;
}

export function instanceOf(module: WebAssembly.Module): Exports {
  return new WebAssembly.Instance(module).exports as unknown as Exports;
}

export function exchangeWith(instance: Exports, request: readonly string[]): Reply {
  write(instance, request);
  const address = instance.answer() >>> 0;
  return new Reply(read(new Uint16Array(instance.memory.buffer, address)));
}

function write(instance: Exports, fields: readonly string[]): void {
  const length = fields.reduce((sum, field) => sum + 2 + field.length, 2);
  const address = instance.reserve(length) >>> 0;
  const units = new Uint16Array(instance.memory.buffer, address, length);
  let at = 0;
  const writeNumber = (number: number): void => {
    units[at++] = number;
    units[at++] = number >>> 16;
  };
  writeNumber(fields.length);
  for (const field of fields) {
    writeNumber(field.length);
    for (let index = 0; index < field.length; index++) units[at++] = field.charCodeAt(index);
  }
}

function read(units: Uint16Array): string[] {
  let at = 0;
  const readNumber = (): number => (units[at++] as number) | ((units[at++] as number) << 16);
  const fields = [];
  for (let count = readNumber(); count > 0; count--) {
    const end = readNumber() + at;
    let field = "";
    for (; at < end; at = Math.min(at + PIECE, end)) {
      const piece = units.subarray(at, Math.min(at + PIECE, end));
      field += String.fromCharCode.apply(null, piece as unknown as number[]);
    }
    fields.push(field);
  }
  return fields;
}
