// The steps that OpenGL has no call for. Their arguments have been checked against the kinds that stand beside each.
import type { GL } from 'tilegl';
import * as C from '../core/constants.js';
import { series } from '../core/series.js';
import { STALE } from '../draw/stale.js';
import { ATTRIBUTE, ATTRIBUTE_COUNT } from '../geometry/mesh.js';
import type { Context } from '../gl/context.js';
import { drawHeld } from '../gl/dispatch.js';
import { MAX_UNITS } from '../layout/state-layout.js';
import { activeUnit } from '../state/server-state.js';
import { internalFormat, isNamedFormat } from '../texture/internal-format.js';
import type { RenderImage } from '../texture/render-image.js';
import { compressedSize } from '../texture/texture-image.js';
import { floatsIn, wordsIn } from './capture.js';
import { damaged } from './file.js';
import { wordCount, writePlanes } from './planes.js';

/** A list's kind is that of its items in brackets. With several, it is that many values in order. */
export type Kind = 'number' | 'text' | 'bytes' | 'null' | Kind[] | { either: Kind[] };

const orNull = (kind: Kind): Kind => ({ either: [kind, 'null'] });

export const OWN_KINDS: Record<string, Kind[]> = {
  '@vertices': ['bytes'],
  '@arrays': ['text', 'number', 'number', orNull('bytes'), [['number', 'number', 'bytes']]],
  '@texels': ['number', 'number', 'bytes', orNull('bytes')],
  '@pixels': ['text', 'bytes'],
  '@raster': ['number', 'number', ['number']],
  '@stipple': [['number']],
  '@table': ['number', 'number', 'number', 'number', 'bytes', orNull('bytes'), 'number'],
  '@program': ['number', [['number', 'text', orNull(['text'])]], [['text', 'number']]],
  '@function': ['number', 'text', [['text', ['number']]], [['text', 'number', 'text']]],
  '@refused': ['text', 'text'],
};

export type BufferName = 'back' | 'front' | 'depth' | 'accumulation0' | 'accumulation1' | 'renderbuffer';
export type ArrayStep = [attribute: number, size: number, floats: Uint8Array];

function expect(holds: unknown, what: string): asserts holds {
  if (!holds) throw damaged(`${what} does not fit what it is for`);
}

const isAttribute = (attribute: number): boolean => attribute >>> 0 === attribute && attribute < ATTRIBUTE_COUNT;

function imageNamed(c: Context, gl: GL, name: string): RenderImage | undefined {
  const { targets } = c.drawer;
  if (name === 'renderbuffer') return c.state.framebuffers.renderbuffer?.image;
  if (name === 'depth') return targets.windowImage(C.DEPTH_ATTACHMENT) ?? targets.windowImage(C.STENCIL_ATTACHMENT);
  if (!name.startsWith('accumulation')) return targets.windowImage(name === 'front' ? C.FRONT_LEFT : C.BACK_LEFT);
  // The buffer is made on first use.
  if (!targets.accumulation) gl.accum(C.ADD, 0);
  return targets.accumulation?.[Number(name.at(-1))];
}

/** All but @program and @function, which ./player.ts makes once. */
export const ownCalls = (c: Context, gl: GL): Record<string, (...args: never[]) => void> => ({
  '@vertices'(bytes: Uint8Array): void {
    const floats = floatsIn(bytes);
    for (let at = 0; at + 5 <= floats.length; at += 5) {
      const [attribute, x, y, z, w] = floats.subarray(at, at + 5);
      expect(isAttribute(attribute), 'an attribute');
      if (attribute === ATTRIBUTE.POSITION) c.immediate.setAttributeZero(x, y, z, w);
      else c.immediate.set(attribute, x, y, z, w);
    }
  },
  '@arrays'(_: string, mode: number, count: number, indices: Uint8Array | null, given: ArrayStep[]): void {
    const { vertexArrays } = c.client;
    vertexArrays.mayBeEnabled = 0;
    for (const array of vertexArrays.arrays) array.isEnabled = false;
    for (const [attribute, size, bytes] of given) {
      expect(isAttribute(attribute) && [1, 2, 3, 4].includes(size), 'an array');
      const divisor = bytes.length === 4 * size ? 1 : 0;
      Object.assign(vertexArrays.arrays[attribute], { isEnabled: true, size, type: C.FLOAT, pointer: bytes, divisor });
      vertexArrays.mayBeEnabled |= 1 << attribute;
    }
    if (indices) gl.drawElements(mode, count, C.UNSIGNED_INT, indices);
    else gl.drawArrays(mode, 0, count);
  },
  '@texels'(target: number, level: number, bytes: Uint8Array, blocks: Uint8Array | null): void {
    const face = series(C.TEXTURE_CUBE_MAP_POSITIVE_X, 6).indexOf(target);
    const texture = activeUnit(c.state.texture).bound.get(face < 0 ? target : C.TEXTURE_CUBE_MAP);
    const image = texture?.faces[Math.max(face, 0)][level];
    expect(image?.texels.byteLength === bytes.length, "a texture's image");
    expect(!blocks || blocks.length === compressedSize(image), 'a compressed image');
    image.texels.set(wordsIn(bytes));
    image.blocks = blocks?.slice();
  },
  '@pixels'(name: string, bytes: Uint8Array): void {
    c.drawer.targets.close();
    const image = imageNamed(c, gl, name);
    expect(image && 4 * wordCount(image) === bytes.length, "a buffer's image");
    writePlanes(c.batch.backend, image, wordsIn(bytes));
  },
  '@raster'(isValid: number, distance: number, values: number[]): void {
    expect(values.length === 4 * (3 + MAX_UNITS), 'the raster position');
    const [position, color, secondaryColor, ...texCoords] = series(0, 3 + MAX_UNITS).map((i) =>
      values.slice(4 * i, 4 * i + 4),
    );
    c.state.raster = { isValid: isValid !== 0, distance, position, color, secondaryColor, texCoords };
  },
  '@stipple'(rows: number[]): void {
    expect(rows.length === c.state.stipple.length, 'the stipple');
    drawHeld(c);
    c.state.stipple = rows.map((row) => row | 0);
    c.drawer.stale |= STALE.FRAGMENTS;
  },
  '@table'(...args: [number, number, number, number, Uint8Array, Uint8Array | null, number]): void {
    const [target, name, width, height, bytes, columnBytes, sinks] = args;
    const isSize = [width, height].every((side) => side >>> 0 === side) && bytes.length === 16 * width * height;
    expect(isSize && isNamedFormat(name), 'an imaging table');
    const column = columnBytes
      ? { width: columnBytes.length >> 4, height: 1, values: floatsIn(columnBytes) }
      : undefined;
    const values = floatsIn(bytes).slice();
    c.state.tables[target] = { format: internalFormat(name), width, height, values, column, sinks: sinks !== 0 };
  },
  '@refused': (): void => undefined,
});
