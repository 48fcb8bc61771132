// The structure of a DirectDraw Surface: how its texels are stored, and the bytes of each mipmap level.

import { BGR_555, BGR_888, GREY_8, type Masks, OPAQUE } from './colors.js';
import { bytesAt, printable, tagAt, unsupported } from './reading.js';

export type BlockFormat = 'DXT1' | 'DXT3' | 'DXT5' | 'BC4' | 'BC5';

/** Texels of whole bytes: bit fields, or indices into 256 RGBA entries. */
export interface PackedFormat {
  texelBytes: number;
  masks: Masks;
  palette?: Uint8Array;
}

export interface DdsLevel {
  width: number;
  height: number;
  /** As stored, top row first. A view of the file. */
  data: Uint8Array;
}

/** Of a cube map, an array or a volume, this is the first face or slice. */
export interface Dds {
  format: BlockFormat | PackedFormat;
  isPremultiplied: boolean;
  /** Largest first. There is always one; the others are those that the file holds in full. */
  levels: DdsLevel[];
}

const HEADER_LENGTH = 128;
const DX10_HEADER_LENGTH = 20;
const PALETTE_LENGTH = 1024;

// The pixel format's flags.
const HAS_ALPHA = 0x1;
const ALPHA_ONLY = 0x2;
const HAS_FOUR_CC = 0x4;
const INDEXED = 0x20;
const RGB = 0x40;
const LUMINANCE = 0x20000;

const VOLUME_CAPABILITY = 0x200000;
const DX10_PREMULTIPLIED = 2;

const FOUR_CC_FORMATS: Record<string, BlockFormat | undefined> = {
  DXT1: 'DXT1',
  DXT2: 'DXT3',
  DXT3: 'DXT3',
  DXT4: 'DXT5',
  DXT5: 'DXT5',
  ATI1: 'BC4',
  BC4U: 'BC4',
  ATI2: 'BC5',
  BC5U: 'BC5',
};

/** By `DXGI_FORMAT`. The typeless and sRGB forms of a format hold the same bytes. */
function dxgiFormat(code: number): Dds['format'] {
  const formats: [codes: number[], format: Dds['format']][] = [
    [[23, 24], { texelBytes: 4, masks: [0x3ff, 0xffc00, 0x3ff00000, 0xc0000000] }],
    [[27, 28, 29], { texelBytes: 4, masks: [0xff, 0xff00, 0xff0000, OPAQUE] }],
    [[48, 49], { texelBytes: 2, masks: [0xff, 0xff00] }],
    [[56], { texelBytes: 2, masks: [0xffff, 0xffff, 0xffff] }],
    [[60, 61], { texelBytes: 1, masks: GREY_8 }],
    [[65], { texelBytes: 1, masks: [0, 0, 0, 0xff] }],
    [[70, 71, 72], 'DXT1'],
    [[73, 74, 75], 'DXT3'],
    [[76, 77, 78], 'DXT5'],
    [[79, 80], 'BC4'],
    [[82, 83], 'BC5'],
    [[85], { texelBytes: 2, masks: [0xf800, 0x7e0, 0x1f] }],
    [[86], { texelBytes: 2, masks: [...BGR_555, 0x8000] }],
    [[87, 90, 91], { texelBytes: 4, masks: [...BGR_888, OPAQUE] }],
    [[88, 92, 93], { texelBytes: 4, masks: BGR_888 }],
    [[115], { texelBytes: 2, masks: [0xf00, 0xf0, 0xf, 0xf000] }],
  ];
  for (const [codes, format] of formats) if (codes.includes(code)) return format;
  throw unsupported(code >= 94 && code <= 99 ? `${code < 97 ? 'BC6H' : 'BC7'} compression` : `DXGI format ${code}`);
}

export function readDds(file: DataView): Dds {
  const field = (at: number): number => file.getUint32(at, true);
  const flags = field(80);
  const fourCc = flags & HAS_FOUR_CC ? tagAt(file, 84) : '';
  let start = HEADER_LENGTH;
  let format: Dds['format'] | undefined = FOUR_CC_FORMATS[fourCc];
  let isPremultiplied = fourCc === 'DXT2' || fourCc === 'DXT4';
  if (fourCc === 'DX10') {
    format = dxgiFormat(field(128));
    isPremultiplied = (field(144) & 7) === DX10_PREMULTIPLIED;
    start += DX10_HEADER_LENGTH;
  } else if (fourCc) {
    // In place of letters, the field may hold a Direct3D 9 format's number.
    if (!format) throw unsupported(`the format ${field(84) < 256 ? field(84) : printable(fourCc)}`);
  } else {
    const [bits, red, green, blue, alpha] = [88, 92, 96, 100, 104].map(field);
    if (!(flags & (RGB | LUMINANCE | ALPHA_ONLY | INDEXED)) || ![8, 16, 24, 32].includes(bits)) {
      throw unsupported(`${bits}-bit texels with the flags 0x${flags.toString(16)}`);
    }
    const colors = flags & LUMINANCE ? [red, red, red] : flags & RGB ? [red, green, blue] : [0, 0, 0];
    format = { texelBytes: bits / 8, masks: [...colors, flags & (HAS_ALPHA | ALPHA_ONLY) ? alpha : 0] };
    if (flags & INDEXED) {
      format.palette = bytesAt(file, start, PALETTE_LENGTH);
      start += PALETTE_LENGTH;
    }
  }

  const levels: DdsLevel[] = [];
  let [height, width, depth] = [field(12), field(16), field(112) & VOLUME_CAPABILITY ? field(24) || 1 : 1];
  do {
    const length = levelLength(format, width, height);
    if (levels.length > 0 && start + length > file.byteLength) break;
    levels.push({ width, height, data: bytesAt(file, start, length) });
    if (width <= 1 && height <= 1) break;
    start += length * depth;
    [width, height, depth] = [width, height, depth].map((side: number): number => side >>> 1 || 1);
  } while (levels.length < field(28));
  return { format, isPremultiplied, levels };
}

/** The header's own pitch is not used, since programs disagree on what it means. */
export function levelLength(format: Dds['format'], width: number, height: number): number {
  if (typeof format === 'object') return width * height * format.texelBytes;
  return Math.ceil(width / 4) * Math.ceil(height / 4) * (format === 'DXT1' || format === 'BC4' ? 8 : 16);
}
