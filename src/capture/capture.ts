// What a capture is: the calls that bring a new context to the state in which a frame began, and then the frame's own.

export type Value = number | string | null | Uint8Array | Value[];

/** A call of the table, or one of ./own-calls.ts, whose names start with @. */
export type Step = [name: string, ...args: Value[]];

/** What is fixed when a context is made. */
export interface Window {
  samples: number;
  doubleBuffer: boolean;
  colorIndex: boolean;
  isExact: boolean;
  alpha: boolean;
  depth: boolean;
  stencil: boolean;
}

export interface Capture {
  /** Of the tilegl that made it. */
  version: string;
  window: Window;
  /** The SHA-256 of the colours that the frame ended with, in hexadecimal. */
  picture: string;
  setUp: Step[];
  frame: Step[];
}

/** What a capture that cannot be made or opened rejects with. */
export class CaptureError extends Error {
  override readonly name = 'CaptureError';

  constructor(message: string) {
    super(`tilegl: ${message}`);
  }
}

/** docs/captures.md states these. */
export const LIMITS = {
  bytes: 512 << 20,
  steps: 4_000_000,
  /** Texels and samples, over all the images that the steps define. */
  words: 1 << 29,
  vertices: 1 << 26,
  /** Bytes of the file count each time that a step uses them. */
  uploads: 0x100000000,
};

export const copyOfBytes = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array<ArrayBuffer> =>
  new Uint8Array(buffer, byteOffset, byteLength).slice();

/** Steps hold their bytes on a word's boundary. */
export const floatsIn = (bytes: Uint8Array): Float32Array =>
  new Float32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
export const wordsIn = (bytes: Uint8Array): Int32Array =>
  new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);

export function isSameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a) !== Array.isArray(b) || a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !isSameValue(a[i], b[i])) return false;
  return true;
}
