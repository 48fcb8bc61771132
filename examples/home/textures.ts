// The scene's pictures, each a formula from (s, t) to a colour.
import type { GL } from 'tilegl';
import { nextTask } from '../site/dom.js';

type Color = number[];

export const HAZE: Color = [250, 205, 160];

const clamp = (value: number): number => Math.max(0, Math.min(value, 1));
const mix = (from: Color, to: Color, share: number): Color =>
  from.map((value, i) => value + (to[i] - value) * clamp(share));

/** Passes through the colours at even steps as `place` goes from 0 to 1. */
function gradient(place: number, ...colors: Color[]): Color {
  const along = clamp(place) * (colors.length - 1);
  const step = Math.min(Math.floor(along), colors.length - 2);
  return mix(colors[step], colors[step + 1], along - step);
}

function hash(x: number, y: number): number {
  const mixed = Math.imul(x + 57, 0x2c1b3c6d) ^ Math.imul(y + 11, 0x297a2d39);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x45d9f3b1) >>> 8) / 2 ** 24;
}

/** Four octaves of value noise, from 0 to 1, that tile over the unit square. */
function clouds(s: number, t: number, columns: number, rows: number): number {
  let sum = 0;
  for (let scale = 1; scale <= 8; scale *= 2) {
    const [wide, high] = [columns * scale, rows * scale];
    const [x, y] = [Math.floor(s * wide), Math.floor(t * high)];
    const [u, v] = [s * wide - x, t * high - y].map((part) => part * part * (3 - 2 * part));
    const row = (at: number): number => hash(x % wide, at % high) * (1 - u) + hash((x + 1) % wide, at % high) * u;
    sum += (row(y) * (1 - v) + row(y + 1) * v) / scale;
  }
  return sum / 1.875;
}

function sky(s: number, t: number): Color {
  const clear = gradient(t ** 0.75, HAZE, [240, 165, 140], [128, 130, 180], [52, 90, 160], [26, 54, 122]);
  const cover = clamp(4 * (clouds(s, Math.sqrt(t), 5, 9) - 0.52)) * clamp(6 * t) * clamp(2.2 - 3 * t);
  const clouded = mix(clear, mix([255, 222, 180], [226, 160, 170], 2 * t), 0.8 * cover);
  const fromSun = Math.hypot(3.6 * (s - 0.655), t - 0.1);
  const glow = 0.85 * Math.exp(-7 * fromSun) * clamp(20 * t) + clamp(90 * (0.04 - fromSun));
  return mix(clouded, [255, 248, 220], glow);
}

function marble(s: number, t: number, stone: Color, vein: Color): Color {
  const wave = Math.abs(Math.sin(Math.PI * (2 * s + t + 3.5 * clouds(s, t, 4, 4))));
  return mix(stone, vein, 0.6 * (1 - wave) ** 5 + 0.15 * clouds(t, s, 6, 6));
}

function floor(s: number, t: number): Color {
  const isPale = s < 0.5 === t < 0.5;
  return isPale ? marble(s, t, [240, 226, 208], [150, 128, 122]) : marble(t, s, [16, 36, 52], [70, 112, 126]);
}

function column(s: number, t: number): Color {
  const flute = 0.84 + 0.16 * Math.abs(Math.sin(14 * Math.PI * s));
  return marble(s, t, [248, 236, 220], [186, 160, 146]).map((value) => value * flute);
}

function globe(s: number, t: number): Color {
  const height = 0.72 * clouds(s, t, 9, 5) + 0.28 * clouds(s, t, 27, 14) - 0.03;
  const sea = gradient(height / 0.53, [8, 36, 96], [12, 62, 132], [16, 84, 150], [50, 160, 184]);
  const land = gradient((height - 0.53) / 0.24, [216, 200, 140], [80, 144, 76], [52, 104, 62], [150, 122, 88]);
  return mix(mix(sea, land, 150 * (height - 0.53)), [248, 250, 255], 30 * (Math.abs(t - 0.5) + 0.2 * height - 0.5));
}

/** A sphere map: sky above a dark horizon, as polished brass would show them. */
function brass(s: number, t: number): Color {
  const metal = gradient(
    t,
    [170, 112, 44],
    [214, 150, 64],
    [70, 38, 20],
    [255, 226, 150],
    [222, 166, 80],
    [130, 100, 84],
  );
  return mix(metal, [255, 252, 232], 1.3 - 7 * Math.hypot(s - 0.76, t - 0.66));
}

/** Painting stops after this many texels, about 20 ms, to let the page answer its visitor. */
const TEXELS_AT_A_TIME = 1 << 13;

async function upload(
  gl: GL,
  width: number,
  height: number,
  colorAt: (s: number, t: number) => Color,
): Promise<number> {
  const texels = new Uint8Array(3 * width * height);
  for (let i = 0; i < width * height; i++) {
    if (i % TEXELS_AT_A_TIME === 0) await nextTask();
    texels.set(colorAt(((i % width) + 0.5) / width, (Math.floor(i / width) + 0.5) / height), 3 * i);
  }
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, width, height, 0, gl.RGB, gl.UNSIGNED_BYTE, texels);
  gl.generateMipmap(gl.TEXTURE_2D);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_NEAREST);
  return texture;
}

export async function createTextures(gl: GL): Promise<Record<'sky' | 'floor' | 'column' | 'globe' | 'brass', number>> {
  const others = {
    column: await upload(gl, 128, 128, column),
    globe: await upload(gl, 512, 256, globe),
    brass: await upload(gl, 64, 64, brass),
  };
  const skyTexture = await upload(gl, 512, 256, sky);
  // Mirrored below the horizon, the sky is its own reflection.
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.MIRRORED_REPEAT);
  const floorTexture = await upload(gl, 256, 256, floor);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
  gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY, 8);
  return { ...others, sky: skyTexture, floor: floorTexture };
}
