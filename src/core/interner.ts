// Finds what was made for equal data before, without allocating.
import { copyOf } from './copy.js';

/** With this many entries, all are forgotten: a program that keeps finding new values must not fill the memory. */
const MAX_ENTRIES = 1024;

let key = new Float64Array(256);
let keyLength = 0;

function append(value: number): void {
  if (keyLength === key.length) key = Float64Array.from({ length: 2 * keyLength }, (_, i) => key[i] ?? 0);
  key[keyLength++] = value;
}

/** Objects in the same place have the same fields, in the same order, so their values alone tell them apart. */
function flatten(data: unknown): void {
  if (typeof data !== 'object' || data === null) append(data === undefined ? -1 : +(data as number));
  else if (Array.isArray(data)) {
    append(data.length);
    for (let i = 0; i < data.length; i++) flatten(data[i]);
  } else {
    append(0);
    for (const name in data) flatten(data[name as keyof object]);
  }
}

interface Entry<Made> {
  key: Float64Array;
  made: Made;
  next: Entry<Made> | undefined;
}

function hasKey({ key: own }: Entry<unknown>): boolean {
  for (let i = 0; i < keyLength; i++) if (own[i] !== key[i]) return false;
  return own.length === keyLength;
}

/** `Data` is made of numbers, booleans, arrays and plain objects. */
export class Interner<Data, Made = Data> {
  private readonly entries = new Map<number, Entry<Made>>();
  private count = 0;

  /** `make` gets a copy of the data, which it may keep. */
  constructor(private readonly make: (data: Data) => Made) {}

  intern(data: Data): Made {
    keyLength = 0;
    flatten(data);
    let hash = 0;
    for (let i = 0; i < keyLength; i++)
      hash = (Math.imul(hash, 31) + (key[i] | 0) + ((key[i] * 4093) | 0)) & 0x3fffffff;
    for (let entry = this.entries.get(hash); entry; entry = entry.next) if (hasKey(entry)) return entry.made;

    const own = key.slice(0, keyLength);
    const made = this.make(copyOf(data));
    if (++this.count % MAX_ENTRIES === 0) this.entries.clear();
    this.entries.set(hash, { key: own, made, next: this.entries.get(hash) });
    return made;
  }
}
