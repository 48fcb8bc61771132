// Tells a file's format from its first bytes. Names and media types are too often wrong.

import { openBmp } from './bmp.js';
import { openAvif, openGif, openJpeg, openWebp } from './browser-formats.js';
import { openDds } from './dds.js';
import { openNetpbm } from './netpbm.js';
import { openPng } from './png.js';
import type { Picture } from './reading.js';
import { openSgi } from './sgi.js';
import { startOf } from './text.js';
import { openTga } from './tga.js';

export type Format = [name: string, signature: RegExp, open: (file: DataView) => Picture];

const FORMATS: Format[] = [
  ['PNG', /^\x89PNG/, openPng],
  ['JPEG', /^\xff\xd8/, openJpeg],
  ['WebP', /^RIFF.{4}WEBP/s, openWebp],
  ['AVIF', /^.{4}ftyp(.{4})*avi[fs]/s, openAvif],
  ['GIF', /^GIF8/, openGif],
  ['BMP', /^BM/, openBmp],
  ['DDS', /^DDS /, openDds],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: it matches bytes
  ['SGI', /^\x01\xda/, openSgi],
  ['PBM', /^P[14][\s#]/, openNetpbm],
  ['PGM', /^P[25][\s#]/, openNetpbm],
  ['PPM', /^P[36][\s#]/, openNetpbm],
  // TGA has no signature, so it is known by a palette flag, an image type and a depth that go together.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: it matches bytes
  ['TGA', /^.(\x01[\x01\x09]|[\0\x01][\x02\x03\x0a\x0b]).{13}[\x08\x0f\x10\x18\x20]/s, openTga],
];

/** SVG is not among them: it has no signature, and no size until a browser has laid it out. */
export function findFormat(file: DataView): Format | undefined {
  const start = startOf(file, 64);
  return FORMATS.find(([, signature]: Format): boolean => signature.test(start));
}

export function formatNames(): string {
  return FORMATS.map(([name]: Format): string => name).join(', ');
}
