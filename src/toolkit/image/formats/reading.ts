// What the readers of all formats share. A reader says that its file is truncated by reading past the end.

import type { DecodedImage } from '../../../texture/source-pixels.js';

/** What a file's header says. Nothing is allocated until the size has passed the limits. */
export interface Picture {
  width: number;
  height: number;
  /** Fills zeroed `pixels` with RGBA words, top row first. Absent where decoding is the browser's job. */
  decode?(pixels: Uint32Array): void | Promise<void>;
  /** The smaller mipmap levels that the file holds. */
  mipmaps?(): DecodedImage[];
}

/** What is wrong with a file, in words that follow "the PNG file". */
export class FileFault extends Error {
  /** @param browserMayCope The browser's decoder, where there is one, gets a try before the file is refused. */
  constructor(
    message: string,
    readonly browserMayCope: boolean = false,
  ) {
    super(message);
  }
}

export function damaged(cause: string, browserMayCope?: boolean): FileFault {
  return new FileFault(`is damaged: ${cause}`, browserMayCope);
}

export function unsupported(variant: string, browserMayCope?: boolean): FileFault {
  return new FileFault(`has ${variant}, which is not supported`, browserMayCope);
}

export function viewOf(bytes: ArrayBufferView): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Throws a RangeError, as a read past the end does. */
export function requireLength(file: DataView, length: number): void {
  if (length > file.byteLength) throw new RangeError();
}

export function bytesAt(file: DataView, at: number, length: number): Uint8Array {
  requireLength(file, at + length);
  return new Uint8Array(file.buffer, file.byteOffset + at, length);
}

/** A name of four characters. */
export function tagAt(file: DataView, at: number): string {
  return String.fromCharCode(...bytesAt(file, at, 4));
}

/** For quoting a file in a message. */
export function printable(text: string): string {
  return text.slice(0, 16).replace(/[^ -~]/g, '.');
}
