// A file of every form that is decoded without a browser, with the pixels that it stands for.
import { deflateSync } from 'node:zlib';
import { big, bmp, chunk, dds, join, little, png, sgi, tga } from './files.js';

/** Each pixel is 0xRRGGBBAA. */
export type Sample = [name: string, file: Buffer, rows: number[][]];

const [RED, GREEN, BLUE, WHITE, BLACK] = [0xff0000ff, 0x00ff00ff, 0x0000ffff, 0xffffffff, 0x000000ff];
const CORNERS = [
  [RED, GREEN],
  [BLUE, WHITE],
];
const grey = (level: number, alpha: number = 255): number => level * 0x1010100 + alpha;
const greys = (...rows: number[][]): number[][] => rows.map((row) => row.map((level) => grey(level)));

const PALETTE = chunk('PLTE', big(3, 0xff0000, 0x00ff00, 0x0000ff, 0xffffff));
const frame = (index: number): Buffer => chunk('fcTL', [...big(4, index, 1, 1, 0, 0), 0, 1, 0, 1, 0, 0]);
const frameData = (index: number, level: number): Buffer =>
  chunk('fdAT', join(big(4, index), deflateSync(join([0, level]))));
const ANIMATION = chunk('acTL', big(4, 2, 0));
const turned = (orientation: number): Buffer =>
  png(3, 2, [0, 1, 2, 3, 0, 4, 5, 6], {
    type: 0,
    before: [chunk('eXIf', join('MM', big(2, 42, 0, 8, 1, 0x112, 3, 0, 1, orientation, 0, 0, 0)))],
  });

const PNG_SAMPLES: Sample[] = [
  ['RGBA', png(2, 1, [0, 1, 2, 3, 0, 4, 5, 6, 7]), [[0x01020300, 0x04050607]]],
  ['16-bit RGBA', png(1, 1, [0, ...big(2, 0x01ff, 0x0280, 0x0300, 0x04ff)], { depth: 16 }), [[0x01020304]]],
  ['grey and alpha', png(1, 1, [0, 9, 7], { type: 4 }), [[grey(9, 7)]]],
  ['1-bit grey', png(3, 1, [0, 0b1010_0000], { type: 0, depth: 1 }), [[WHITE, BLACK, WHITE]]],
  [
    '4-bit grey with a key',
    png(2, 1, [0, 0x12], { type: 0, depth: 4, before: [chunk('tRNS', [0, 2])] }),
    [[grey(17), grey(34, 0)]],
  ],
  [
    '16-bit grey with a key',
    png(2, 1, [0, 5, 6, 5, 7], { type: 0, depth: 16, before: [chunk('tRNS', [5, 6])] }),
    [[grey(5, 0), grey(5)]],
  ],
  [
    'RGB with a key',
    png(2, 1, [0, 1, 2, 3, 1, 2, 4], { type: 2, before: [chunk('tRNS', big(2, 1, 2, 3))] }),
    [[0x01020300, 0x010204ff]],
  ],
  [
    'a palette with alpha',
    png(3, 1, [0, 0b00_01_11_00], { type: 3, depth: 2, before: [PALETTE, chunk('tRNS', [9])] }),
    [[0xff000009, GREEN, WHITE]],
  ],
  ['an index past the palette', png(1, 1, [0, 200], { type: 3, before: [PALETTE] }), [[WHITE]]],
  [
    'every filter',
    png(2, 4, [1, 10, 250, 2, 1, 2, 3, 5, 5, 4, 1, 1], { type: 0 }),
    greys([10, 4], [11, 6], [10, 13], [11, 14]),
  ],
  [
    'interlace',
    png(3, 3, [0, 1, 0, 3, 0, 7, 9, 0, 2, 0, 8, 0, 4, 5, 6], { type: 0, interlace: 1 }),
    greys([1, 2, 3], [4, 5, 6], [7, 8, 9]),
  ],
  [
    'a wrong zlib checksum',
    png(1, 1, [0, 9], { type: 0, compress: (rows) => join(deflateSync(rows).subarray(0, -4), 'oops') }),
    greys([9]),
  ],
  ['more rows than it needs', png(1, 1, [0, 9, 0, 8], { type: 0 }), greys([9])],
  [
    'an animation',
    png(1, 1, [0, 1], { type: 0, before: [ANIMATION, frame(0)], after: [frame(1), frameData(2, 2)] }),
    greys([1]),
  ],
  [
    'an animation with a separate still',
    png(1, 1, [0, 1], { type: 0, before: [ANIMATION], after: [frame(0), frameData(1, 2), frame(2), frameData(3, 3)] }),
    greys([2]),
  ],
  ['orientation 2', turned(2), greys([3, 2, 1], [6, 5, 4])],
  ['orientation 3', turned(3), greys([6, 5, 4], [3, 2, 1])],
  ['orientation 4', turned(4), greys([4, 5, 6], [1, 2, 3])],
  ['orientation 5', turned(5), greys([1, 4], [2, 5], [3, 6])],
  ['orientation 6', turned(6), greys([4, 1], [5, 2], [6, 3])],
  ['orientation 7', turned(7), greys([6, 3], [5, 2], [4, 1])],
  ['orientation 8', turned(8), greys([3, 6], [2, 5], [1, 4])],
];

const palette = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
const ARGB = [0xff0000, 0xff00, 0xff, 0xff000000];

const BMP_SAMPLES: Sample[] = [
  ['24 bits', bmp(2, 2, 24, [...little(3, 0xff, 0xffffff), 0, 0, ...little(3, 0xff0000, 0xff00), 0, 0]), CORNERS],
  ['32 bits, top down', bmp(2, -2, 32, little(4, 0x12ff0000, 0xff00, 0xff, 0xffffff)), CORNERS],
  ['16 bits', bmp(2, 1, 16, little(2, 0xfc00, 3)), [[RED, 0x000019ff]]],
  [
    '5-6-5 fields',
    bmp(2, 1, 16, little(2, 0xf800, 11 << 5), { compression: 3, masks: [0xf800, 0x7e0, 0x1f] }),
    [[RED, 0x002d00ff]],
  ],
  [
    '10-bit fields',
    bmp(1, 1, 32, little(4, 0x3ff00007), { compression: 3, masks: [0x3ff00000, 0xffc00, 0x3ff] }),
    [[0xff0001ff]],
  ],
  ['alpha', bmp(1, 1, 32, little(4, 0x04010203), { header: 124, compression: 3, masks: ARGB }), [[0x01020304]]],
  ['1 bit', bmp(2, 1, 1, [0x40, 0, 0, 0], { palette: palette.slice(0, 2) }), [[RED, GREEN]]],
  [
    '4 bits, from OS/2',
    bmp(2, 2, 4, little(4, 0x23, 0x01), { header: 12, palette: [...palette, ...Array(12).fill(0)] }),
    CORNERS,
  ],
  [
    '8-bit runs',
    bmp(4, 2, 8, [0, 3, 0, 1, 2, 0, 1, 3, 0, 0, 0, 2, 1, 0, 2, 1, 0, 1], { compression: 1, palette }),
    [
      [BLACK, GREEN, GREEN, BLACK],
      [RED, GREEN, BLUE, WHITE],
    ],
  ],
  [
    '4-bit runs',
    bmp(6, 1, 4, [3, 0x01, 0, 3, 0x23, 0x20, 0, 1], { compression: 2, palette }),
    [[RED, GREEN, RED, BLUE, WHITE, BLUE]],
  ],
  [
    '24-bit runs',
    bmp(5, 1, 24, [2, 255, 0, 0, 0, 3, ...little(3, 0xff0000, 0xff00, 0xffffff), 0, 0, 1], {
      header: 64,
      compression: 4,
    }),
    [[BLUE, BLUE, RED, GREEN, WHITE]],
  ],
];

const corners = (descriptor: number, ...order: number[]): Buffer =>
  tga(2, 2, 2, 24, little(3, ...order.map((index) => palette[index])), { descriptor });

const TGA_SAMPLES: Sample[] = [
  ['the bottom left first', corners(0, 2, 3, 0, 1), CORNERS],
  ['the bottom right first', corners(0x10, 3, 2, 1, 0), CORNERS],
  ['the top left first', corners(0x20, 0, 1, 2, 3), CORNERS],
  ['the top right first', corners(0x30, 1, 0, 3, 2), CORNERS],
  ['alpha, and an id', tga(1, 1, 2, 32, [3, 2, 1, 0], { descriptor: 8, id: 'brick' }), [[0x01020300]]],
  ['undeclared alpha', tga(1, 1, 2, 32, [3, 2, 1, 4]), [[0x01020304]]],
  ['unused alpha', tga(1, 1, 2, 32, [3, 2, 1, 0]), [[0x010203ff]]],
  ['15 bits', tga(1, 1, 2, 15, little(2, 0x7c03)), [[0xff0019ff]]],
  ['16 bits with alpha', tga(2, 1, 2, 16, little(2, 0xfc00, 0x1f), { descriptor: 1 }), [[RED, 0x0000ff00]]],
  ['grey and alpha', tga(1, 1, 3, 16, [9, 7], { descriptor: 8 }), [[grey(9, 7)]]],
  ['grey runs that cross rows', tga(2, 3, 11, 8, [0x82, 9, 2, 1, 2, 3]), greys([9, 9], [9, 1], [2, 3])],
  [
    'a palette that starts at 5',
    tga(2, 2, 1, 8, [5, 6, 7, 8], { palette: { first: 5, bits: 24, entries: palette } }),
    CORNERS,
  ],
  [
    'runs of 16-bit indices',
    tga(2, 1, 9, 16, [0x81, 1, 0], { palette: { first: 0, bits: 32, entries: [0, 0x04010203] } }),
    [[0x01020304, 0x01020304]],
  ],
  [
    'a palette that is not used',
    tga(1, 1, 3, 8, [9], { palette: { first: 0, bits: 24, entries: palette } }),
    greys([9]),
  ],
];

const SGI_SAMPLES: Sample[] = [
  [
    'RGB',
    sgi(2, 2, 1, false, [
      [0, 255],
      [255, 0],
      [0, 255],
      [0, 255],
      [255, 255],
      [0, 0],
    ]),
    CORNERS,
  ],
  ['grey and alpha', sgi(1, 1, 1, false, [[9], [7]]), [[grey(9, 7)]]],
  ['16-bit RGBA', sgi(1, 1, 2, false, [[0x0101], [0x0202], [0x0303], [0x0404]]), [[0x01020304]]],
  [
    'runs',
    sgi(4, 2, 1, true, [
      [2, 9, 0x82, 1, 2, 0],
      [4, 5],
    ]),
    greys([5, 5, 5, 5], [9, 9, 1, 2]),
  ],
  ['16-bit runs', sgi(4, 1, 2, true, [[0x82, 0x0101, 0x0202, 2, 0x0909]]), greys([1, 2, 9, 9])],
];

const PPM_TEXT = 'P3\r\n# by hand\r\n2 2 #size\r\n1\r\n1 0 0\t0 1 0\r\n# row 2\r\n0 0 1  1 1 1';

const NETPBM_SAMPLES: Sample[] = [
  [
    'P1',
    join('P1 3 2\n101\n0 1 0'),
    [
      [BLACK, WHITE, BLACK],
      [WHITE, BLACK, WHITE],
    ],
  ],
  ['P2', join('P2 3 1 1000 1000 500 2'), greys([255, 128, 1])],
  ['P3 with comments', join(PPM_TEXT), CORNERS],
  ['P3 with a byte-order mark', Buffer.from(`\ufeff${PPM_TEXT}`), CORNERS],
  ['P3 in UTF-16', Buffer.from(`\ufeff${PPM_TEXT}`, 'utf16le'), CORNERS],
  [
    'P4',
    join('P4\n2 2\n', [0x80, 0x40]),
    [
      [BLACK, WHITE],
      [WHITE, BLACK],
    ],
  ],
  ['P5 whose samples look like text', join('P5\n3 1\n255\n', '\n# '), greys([10, 35, 32])],
  ['16-bit P5', join('P5 2 1 65535\n', big(2, 0x0101, 0xffff)), greys([1, 255])],
  ['P6 with a last comment', join('P6 1 1 255#end\n', [1, 2, 3]), [[0x010203ff]]],
];

/** From red to blue, with codes 0 to 3 along the first row. */
const COLOR_BLOCK = [...little(2, 0xf800, 0x001f), 0b11_10_01_00, 0, 0, 0];
const COLOR_ROW = [RED, BLUE, 0xaa0055ff, 0x5500aaff];
/** From 70 to 0, with codes 0 to 2 along the first row. */
const CHANNEL_BLOCK = [70, 0, 0b10_001_000, 0, 0, 0, 0, 0];

const DDS_SAMPLES: Sample[] = [
  ['DXT1', dds(4, 1, 'DXT1', COLOR_BLOCK), [COLOR_ROW]],
  ['DXT1 with a hole', dds(1, 1, 'DXT1', [0, 0, 1, 0, 3, 0, 0, 0]), [[0]]],
  ['DXT2', dds(1, 1, 'DXT2', [5, 0, 0, 0, 0, 0, 0, 0, ...little(2, 0x2000, 0, 0, 0)]), [[0x63000055]]],
  ['DXT3', dds(2, 1, 'DXT3', [0x21, 0, 0, 0, 0, 0, 0, 0, ...COLOR_BLOCK]), [[0xff000011, 0x0000ff22]]],
  ['DXT5', dds(3, 1, 'DXT5', [...CHANNEL_BLOCK, ...COLOR_BLOCK]), [[0xff000046, 0x0000ff00, 0xaa00553c]]],
  ['BC4', dds(3, 1, 'ATI1', CHANNEL_BLOCK), greys([70, 0, 60])],
  ['BC5', dds(1, 1, 'ATI2', [...CHANNEL_BLOCK, 9, 0, 0, 0, 0, 0, 0, 0]), [[0x460900ff]]],
  ['BC1 in a DX10 header', dds(4, 1, 72, COLOR_BLOCK), [COLOR_ROW]],
  ['RGBA in a DX10 header', dds(1, 1, 28, [1, 2, 3, 4]), [[0x01020304]]],
  ['24 bits', dds(2, 2, [0x40, 24, ...ARGB], little(3, ...palette)), CORNERS],
  ['32 bits with alpha', dds(1, 1, [0x41, 32, ...ARGB], [3, 2, 1, 4]), [[0x01020304]]],
  ['4-4-4-4', dds(1, 1, [0x41, 16, 0xf00, 0xf0, 0xf, 0xf000], little(2, 0x4123)), [[0x11223344]]],
  ['luminance and alpha', dds(1, 1, [0x20001, 16, 0xff, 0, 0, 0xff00], [9, 7]), [[grey(9, 7)]]],
  ['alpha alone', dds(1, 1, [2, 8, 0, 0, 0, 0xff], [7]), [[7]]],
  ['a palette', dds(1, 1, [0x20, 8], [...Buffer.alloc(1020), 1, 2, 3, 4, 255]), [[0x01020304]]],
];

export const SAMPLES: Sample[] = Object.entries({
  PNG: PNG_SAMPLES,
  BMP: BMP_SAMPLES,
  TGA: TGA_SAMPLES,
  SGI: SGI_SAMPLES,
  Netpbm: NETPBM_SAMPLES,
  DDS: DDS_SAMPLES,
}).flatMap(([format, samples]) => samples.map(([name, file, rows]): Sample => [`${format}: ${name}`, file, rows]));
