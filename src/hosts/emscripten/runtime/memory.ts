// The program's memory. Growth detaches every view of it, so none may be kept across malloc or a call into C.
import { program } from './program.js';

export interface Heap {
  bytes: Uint8Array;
  ints: Int32Array;
  floats: Float32Array;
  doubles: Float64Array;
  data: DataView;
}

export interface ViewType<View> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
  readonly BYTES_PER_ELEMENT: number;
}

let views: Heap | undefined;

export function heap(): Heap {
  if (views?.bytes.length) return views;
  const buffer = program.memory();
  views = {
    bytes: new Uint8Array(buffer),
    ints: new Int32Array(buffer),
    floats: new Float32Array(buffer),
    doubles: new Float64Array(buffer),
    data: new DataView(buffer),
  };
  return views;
}

/** `length` values at an aligned address, or all those up to the end of the memory. */
export function viewAt<View>(Type: ViewType<View>, address: number, length?: number): View {
  const { bytes } = heap();
  return new Type(bytes.buffer, address, length ?? Math.floor((bytes.length - address) / Type.BYTES_PER_ELEMENT));
}

export const malloc = (bytes: number): number => program.malloc(bytes);
export const free = (address: number): void => program.free(address);

/** UTF-8 text of `length` bytes, or up to its NUL. NULL is the empty text. */
export function readString(address: number, length = -1): string {
  if (!address) return '';
  const { bytes } = heap();
  return new TextDecoder().decode(bytes.slice(address, length < 0 ? bytes.indexOf(0, address) : address + length));
}

const constants = new Map<string, number>();

/** The address of a text that the program only reads, and never frees. */
export function constantString(text: string): number {
  let address = constants.get(text);
  if (address === undefined) {
    const encoded = new TextEncoder().encode(`${text}\0`);
    address = malloc(encoded.length);
    heap().bytes.set(encoded, address);
    constants.set(text, address);
  }
  return address;
}
