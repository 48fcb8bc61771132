// Describing vertex arrays (OpenGL 2.1, section 2.8).

import { bytesOf, type Pointer, type PointerOrArray } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { inRange, invalidOperation, lookUp, nameOf, oneOf, sizeOf } from '../../core/errors.js';
import { asMemory } from '../../core/plain-arrays.js';
import { scalarType } from '../../core/scalar-types.js';
import { ATTRIBUTE } from '../../geometry/mesh.js';
import { unitNumber } from '../../state/capabilities.js';
import { ARRAY_ZERO, type ArrayState, type VertexArray } from '../../state/client-state.js';
import type { Context } from '../context.js';

const FLOATS = [C.FLOAT, C.DOUBLE];
const COORDINATE_TYPES = [C.SHORT, C.INT, ...FLOATS];
const NORMAL_TYPES = [C.BYTE, ...COORDINATE_TYPES];
const INDEX_TYPES = [C.UNSIGNED_BYTE, ...COORDINATE_TYPES];
const COLOR_TYPES = [C.BYTE, C.UNSIGNED_BYTE, C.UNSIGNED_SHORT, C.UNSIGNED_INT, ...COORDINATE_TYPES];

/** TEX_COORD stands for the client's active unit. */
export const ARRAY_ATTRIBUTES: ReadonlyMap<number, number> = new Map([
  [C.VERTEX_ARRAY, ATTRIBUTE.POSITION],
  [C.NORMAL_ARRAY, ATTRIBUTE.NORMAL],
  [C.COLOR_ARRAY, ATTRIBUTE.COLOR],
  [C.SECONDARY_COLOR_ARRAY, ATTRIBUTE.SECONDARY],
  [C.FOG_COORD_ARRAY, ATTRIBUTE.FOG],
  [C.EDGE_FLAG_ARRAY, ATTRIBUTE.EDGE_FLAG],
  [C.INDEX_ARRAY, ATTRIBUTE.INDEX],
  [C.TEXTURE_COORD_ARRAY, ATTRIBUTE.TEX_COORD],
]);

export function arrayOf(vertexArrays: ArrayState, attribute: number): VertexArray {
  return vertexArrays.arrays[attribute === ATTRIBUTE.TEX_COORD ? attribute + vertexArrays.activeUnit : attribute];
}

export function enableGeneric(vertexArrays: ArrayState, array: number): void {
  vertexArrays.arrays[array].isEnabled = true;
  if (array !== ARRAY_ZERO) vertexArrays.mayBeEnabled |= 1 << array;
}

export function switchArray(vertexArrays: ArrayState, name: number, isOn: boolean): void {
  arrayOf(vertexArrays, lookUp('array', name, ARRAY_ATTRIBUTES)).isEnabled = isOn;
}

function checkPointer(pointer: PointerOrArray): PointerOrArray {
  if (typeof pointer === 'number') return sizeOf('pointer', pointer);
  if (pointer === null || ArrayBuffer.isView(pointer) || Array.isArray(pointer)) return pointer;
  throw invalidOperation(
    'pointer must be a typed array such as Float32Array, a plain array, or a byte offset into the bound ARRAY_BUFFER',
  );
}

export function setPointer(
  vertexArrays: ArrayState,
  attribute: number,
  size: number,
  type: number,
  stride: number,
  pointer: PointerOrArray,
  isNormalized: boolean = false,
): void {
  const checkedStride = sizeOf('stride', stride);
  const array = arrayOf(vertexArrays, attribute);
  array.pointer = checkPointer(pointer);
  array.size = Math.trunc(size);
  array.type = type;
  array.stride = checkedStride;
  array.isNormalized = isNormalized;
  array.buffer = typeof pointer === 'object' && pointer !== null ? undefined : vertexArrays.arrayBuffer;
}

/** Table 2.5, as the sizes of the texture coordinates, colour, normal and position, and whether the colour is bytes. */
// biome-ignore format: a table
const INTERLEAVED_FORMATS: ReadonlyMap<number, [number, number, number, number, boolean?]> = new Map([
  [C.V2F, [0, 0, 0, 2]], [C.V3F, [0, 0, 0, 3]], [C.C4UB_V2F, [0, 4, 0, 2, true]], [C.C4UB_V3F, [0, 4, 0, 3, true]],
  [C.C3F_V3F, [0, 3, 0, 3]], [C.N3F_V3F, [0, 0, 3, 3]], [C.C4F_N3F_V3F, [0, 4, 3, 3]],
  [C.T2F_V3F, [2, 0, 0, 3]], [C.T4F_V4F, [4, 0, 0, 4]], [C.T2F_C4UB_V3F, [2, 4, 0, 3, true]],
  [C.T2F_C3F_V3F, [2, 3, 0, 3]], [C.T2F_N3F_V3F, [2, 0, 3, 3]], [C.T2F_C4F_N3F_V3F, [2, 4, 3, 3]],
  [C.T4F_C4F_N3F_V4F, [4, 4, 3, 4]],
]);

function advance(pointer: Pointer, bytes: number): Pointer {
  if (!ArrayBuffer.isView(pointer)) return (pointer ?? 0) + bytes;
  // A C program's pointers are a kind of Uint8Array that follows its memory, and must stay that kind.
  return (pointer instanceof Uint8Array ? pointer : bytesOf(pointer)).subarray(bytes);
}

export const arrayCalls = {
  /** Switches on an array, such as VERTEX_ARRAY or TEXTURE_COORD_ARRAY. */
  enableClientState(c: Context, array: number): void {
    switchArray(c.client.vertexArrays, array, true);
  },
  disableClientState(c: Context, array: number): void {
    switchArray(c.client.vertexArrays, array, false);
  },
  /** Chooses the unit that `texCoordPointer` and TEXTURE_COORD_ARRAY mean. */
  clientActiveTexture(c: Context, texture: number): void {
    c.client.vertexArrays.activeUnit = unitNumber('texture', texture);
  },
  /** `stride` is in bytes, and 0 means no gaps. The memory is read when something is drawn. */
  vertexPointer(c: Context, size: number, type: number, stride: number, pointer: PointerOrArray): void {
    setPointer(
      c.client.vertexArrays,
      ATTRIBUTE.POSITION,
      inRange('size', size, 2, 4),
      oneOf('type', type, COORDINATE_TYPES),
      stride,
      pointer,
    );
  },
  /** Three numbers to a normal. Integers are fractions of their type's range. */
  normalPointer(c: Context, type: number, stride: number, pointer: PointerOrArray): void {
    setPointer(c.client.vertexArrays, ATTRIBUTE.NORMAL, 3, oneOf('type', type, NORMAL_TYPES), stride, pointer);
  },
  /** Integers are fractions of their type's range: with UNSIGNED_BYTE, 255 is 1. */
  colorPointer(c: Context, size: number, type: number, stride: number, pointer: PointerOrArray): void {
    setPointer(
      c.client.vertexArrays,
      ATTRIBUTE.COLOR,
      inRange('size', size, 3, 4),
      oneOf('type', type, COLOR_TYPES),
      stride,
      pointer,
    );
  },
  secondaryColorPointer(c: Context, size: number, type: number, stride: number, pointer: PointerOrArray): void {
    setPointer(
      c.client.vertexArrays,
      ATTRIBUTE.SECONDARY,
      inRange('size', size, 3, 3),
      oneOf('type', type, COLOR_TYPES),
      stride,
      pointer,
    );
  },
  /** Describes the array of the unit that `clientActiveTexture` chose. */
  texCoordPointer(c: Context, size: number, type: number, stride: number, pointer: PointerOrArray): void {
    setPointer(
      c.client.vertexArrays,
      ATTRIBUTE.TEX_COORD,
      inRange('size', size, 1, 4),
      oneOf('type', type, COORDINATE_TYPES),
      stride,
      pointer,
    );
  },
  fogCoordPointer(c: Context, type: number, stride: number, pointer: PointerOrArray): void {
    setPointer(c.client.vertexArrays, ATTRIBUTE.FOG, 1, oneOf('type', type, FLOATS), stride, pointer);
  },
  /** Colour indices, which only a colour-index context reads. */
  indexPointer(c: Context, type: number, stride: number, pointer: PointerOrArray): void {
    setPointer(c.client.vertexArrays, ATTRIBUTE.INDEX, 1, oneOf('type', type, INDEX_TYPES), stride, pointer);
  },
  /** One byte for each flag. */
  edgeFlagPointer(c: Context, stride: number, pointer: PointerOrArray): void {
    setPointer(c.client.vertexArrays, ATTRIBUTE.EDGE_FLAG, 1, C.UNSIGNED_BYTE, stride, pointer);
  },
  /** Describes and enables the arrays of a format such as T2F_N3F_V3F, and disables the others. */
  interleavedArrays(c: Context, format: number, stride: number, pointer: PointerOrArray): void {
    const [texCoord, color, normal, position, hasByteColor] = lookUp('format', format, INTERLEAVED_FORMATS);
    const colorBytes = hasByteColor ? 4 : 4 * color;
    const step = sizeOf('stride', stride) || 4 * (texCoord + normal + position) + colorBytes;
    if (Array.isArray(pointer) && hasByteColor)
      throw invalidOperation(`${nameOf(format)} mixes bytes with floats, so pointer must be a typed array`);
    const start = asMemory(checkPointer(pointer), scalarType(C.FLOAT));
    const place = (attribute: number, size: number, type: number, offset: number): void => {
      arrayOf(c.client.vertexArrays, attribute).isEnabled = size > 0;
      if (size > 0) setPointer(c.client.vertexArrays, attribute, size, type, step, advance(start, offset));
    };
    place(ATTRIBUTE.TEX_COORD, texCoord, C.FLOAT, 0);
    place(ATTRIBUTE.COLOR, color, hasByteColor ? C.UNSIGNED_BYTE : C.FLOAT, 4 * texCoord);
    place(ATTRIBUTE.NORMAL, normal, C.FLOAT, 4 * texCoord + colorBytes);
    place(ATTRIBUTE.POSITION, position, C.FLOAT, 4 * (texCoord + normal) + colorBytes);
    for (const other of [C.EDGE_FLAG_ARRAY, C.INDEX_ARRAY, C.SECONDARY_COLOR_ARRAY, C.FOG_COORD_ARRAY])
      switchArray(c.client.vertexArrays, other, false);
  },
};
