import type { Color, Texture, Vector3 } from './scene.js';

const TURN = 2 * Math.PI;

/** A repeatable stand-in for a random number, from 0 up to 1. */
export function scatter(seed: number): number {
  let bits = Math.imul(seed + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  return ((bits ^ (bits >>> 13)) >>> 0) / 2 ** 32;
}

/** A pastel colour; `turns` goes round the colour wheel. */
export function hue(turns: number): Vector3 {
  const channel = (phase: number): number => 0.7 + 0.3 * Math.cos(TURN * (turns - phase));
  return [channel(0), channel(1 / 3), channel(2 / 3)];
}

function halve(texels: Uint8Array, size: number): Uint8Array<ArrayBuffer> {
  const half = new Uint8Array(texels.length / 4);
  const rowBytes = size * 4;
  let written = 0;
  for (let y = 0; y < size; y += 2) {
    for (let x = 0; x < size; x += 2) {
      const corner = y * rowBytes + x * 4;
      for (let at = corner; at < corner + 4; at++) {
        half[written++] = (texels[at] + texels[at + 4] + texels[at + rowBytes] + texels[at + rowBytes + 4] + 2) >> 2;
      }
    }
  }
  return half;
}

function paint(size: number, colorAt: (s: number, t: number) => Color): Texture {
  const texels = new Uint8ClampedArray(size * size * 4);
  for (let texel = 0; texel < size * size; texel++) {
    const color = colorAt(((texel % size) + 0.5) / size, (Math.floor(texel / size) + 0.5) / size);
    for (let channel = 0; channel < 4; channel++) texels[texel * 4 + channel] = 255 * color[channel];
  }
  const levels = [new Uint8Array(texels.buffer)];
  for (let side = size; side > 1; side /= 2) levels.push(halve(levels[levels.length - 1], side));
  return { size, levels };
}

/** Rippled tiles with dark joints, so that every mipmap level has detail. Each seed has its own colours. */
export function createTiles(size: number, seed: number): Texture {
  const tilesAcross = 4;
  const colors = [hue(seed * 0.382 + 0.08), hue(seed * 0.382 + 0.2)];
  return paint(size, (s: number, t: number): Color => {
    const [x, y] = [s * tilesAcross, t * tilesAcross];
    const parity = (Math.floor(x) + Math.floor(y)) % 2;
    const isJoint = x % 1 < 1 / 16 || y % 1 < 1 / 16;
    const ripple = 0.08 * Math.sin(TURN * 12 * s + 2 * Math.sin(TURN * 5 * t));
    const brightness = isJoint ? 0.35 : 0.9 - 0.3 * parity + ripple;
    const [red, green, blue] = colors[parity];
    return [red * brightness, green * brightness, blue * brightness, 1];
  });
}

/** A spot whose alpha falls to zero at the edges. */
export function createGlow(size: number, seed: number): Texture {
  const color = hue(seed * 0.382);
  return paint(size, (s: number, t: number): Color => {
    const falloff = Math.max(0, 1 - 2 * Math.hypot(s - 0.5, t - 0.5));
    return [...color, falloff * falloff];
  });
}

/** Pools of warm light. */
export function createLightMap(size: number, seed: number): Texture {
  return paint(size, (s: number, t: number): Color => {
    const light = 0.65 + 0.35 * Math.sin(TURN * (2 * s + scatter(seed))) * Math.sin(TURN * 5 * t);
    return [light, light * 0.95, light * 0.85, 1];
  });
}

/** The normals of an egg crate, with z up. */
export function createBumps(size: number): Texture {
  return paint(size, (s: number, t: number): Color => {
    const [x, y] = [s, t].map((along: number): number => 0.4 * Math.sin(TURN * 8 * along));
    return [0.5 + x / 2, 0.5 + y / 2, 0.5 + Math.sqrt(1 - x * x - y * y) / 2, 1];
  });
}
