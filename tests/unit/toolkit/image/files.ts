// Writes small image files, field by field as their specifications lay them out.
import { crc32, deflateSync } from 'node:zlib';

type Bytes = ArrayLike<number> & Iterable<number>;

export const little = (size: number, ...values: number[]): number[] =>
  values.flatMap((value) => Array.from({ length: size }, (_, byte) => (value >> (8 * byte)) & 255));
export const big = (size: number, ...values: number[]): number[] =>
  values.flatMap((value) => little(size, value).reverse());
export const join = (...parts: (Bytes | string)[]): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : Uint8Array.from(part))));
const padded = (bytes: Bytes, length: number): Buffer => Buffer.concat([join(bytes)], length);

export function chunk(name: string, data: Bytes): Buffer {
  return join(big(4, data.length), name, data, big(4, crc32(join(name, data))));
}

export interface PngFields {
  depth?: number;
  type?: number;
  interlace?: number;
  before?: Buffer[];
  after?: Buffer[];
  compress?: (rows: Buffer) => Buffer;
}

/** `rows` has each row's filter type before it. */
export function png(width: number, height: number, rows: Bytes, fields: PngFields = {}): Buffer {
  const { depth = 8, type = 6, interlace = 0, before = [], after = [], compress = deflateSync } = fields;
  const header = chunk('IHDR', [...big(4, width, height), depth, type, 0, 0, interlace]);
  const data = compress(join(rows));
  const parts = [data.subarray(0, 3), data.subarray(3)].map((part) => chunk('IDAT', part));
  return join('\x89PNG\r\n\x1a\n', header, ...before, ...parts, ...after, chunk('IEND', []));
}

export interface BmpFields {
  header?: number;
  compression?: number;
  masks?: number[];
  palette?: number[];
}

export function bmp(width: number, height: number, bits: number, body: Bytes, fields: BmpFields = {}): Buffer {
  const { header = 40, compression = 0, masks = [], palette = [] } = fields;
  const windows = join(
    little(4, header, width, height),
    little(2, 1, bits),
    little(4, compression, body.length, 0, 0, palette.length, 0, ...masks),
  );
  const info =
    header === 12
      ? join(little(4, 12), little(2, width, height, 1, bits), little(3, ...palette))
      : join(padded(windows, Math.max(header, windows.length)), little(4, ...palette));
  return join('BM', little(4, 14 + info.length + body.length, 0, 14 + info.length), info, body);
}

export interface TgaFields {
  descriptor?: number;
  id?: string;
  palette?: { first: number; bits: number; entries: number[] };
}

export function tga(
  width: number,
  height: number,
  type: number,
  bits: number,
  body: Bytes,
  fields: TgaFields = {},
): Buffer {
  const { descriptor = 0x20, id = '', palette = { first: 0, bits: 0, entries: [] } } = fields;
  return join(
    [id.length, Math.sign(palette.bits), type, ...little(2, palette.first, palette.entries.length), palette.bits],
    [...little(2, 0, 0, width, height), bits, descriptor],
    id,
    little(Math.ceil(palette.bits / 8), ...palette.entries),
    body,
  );
}

/** `rows` are the samples, or the packets, of each row of each plane. */
export function sgi(
  width: number,
  height: number,
  sampleBytes: number,
  isRunLength: boolean,
  rows: number[][],
): Buffer {
  const planes = rows.length / height;
  const header = join(
    big(2, 474),
    [Number(isRunLength), sampleBytes],
    big(2, planes > 1 ? 3 : 2, width, height, planes),
  );
  const lengths = rows.map((row) => row.length * sampleBytes);
  const starts = rows.map((_, index) => lengths.slice(0, index).reduce((a, b) => a + b, 512 + 8 * rows.length));
  return join(padded(header, 512), isRunLength ? big(4, ...starts, ...lengths) : [], big(sampleBytes, ...rows.flat()));
}

/** `format` is a four-character code, a DXGI format, or the flags, bit count and masks. */
export function dds(
  width: number,
  height: number,
  format: string | number | number[],
  body: Bytes,
  levels: number = 0,
): Buffer {
  const pixelFormat = Array.isArray(format)
    ? little(4, 32, format[0], 0, ...format.slice(1))
    : join(little(4, 32, 4), typeof format === 'string' ? format : 'DX10');
  const extension = typeof format === 'number' ? little(4, format, 3, 0, 1, 0) : [];
  return join(
    'DDS ',
    padded(little(4, 124, 0x1007, height, width, 0, 0, levels), 72),
    padded(pixelFormat, 52),
    extension,
    body,
  );
}

/** Wraps one 8-bit 4:2:0 AV1 key frame. */
export function avif(width: number, height: number, frame: Bytes): Buffer {
  const box = (name: string, ...parts: (Bytes | string)[]): Buffer =>
    join(big(4, 8 + join(...parts).length), name, ...parts);
  const properties = box(
    'ipco',
    box('ispe', big(4, 0, width, height)),
    box('av1C', [0x81, 0, 0x0c, 0]),
    box('pixi', big(4, 0), [3, 8, 8, 8]),
  );
  const header = (frameAt: number): Buffer =>
    join(
      box('ftyp', 'avif', big(4, 0), 'avifmif1miaf'),
      box(
        'meta',
        big(4, 0),
        box('hdlr', big(4, 0, 0), 'pict', Buffer.alloc(13)),
        box('pitm', big(2, 0, 0, 1)),
        box('iloc', big(2, 0, 0, 0x4400, 1, 1, 0, 1), big(4, frameAt, frame.length)),
        box('iinf', big(2, 0, 0, 1), box('infe', big(2, 0x200, 0, 1, 0), 'av01\0')),
        box('iprp', properties, box('ipma', big(4, 0, 1), [0, 1, 3, 1, 0x82, 3])),
      ),
    );
  return join(header(header(0).length + 8), box('mdat', frame));
}
