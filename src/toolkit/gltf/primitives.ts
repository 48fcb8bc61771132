// Turns a glTF primitive into the arrays that GL draws.
import type { Accessor, GLTF } from '@gltf-transform/core';
import * as C from '../../core/constants.js';
import type { Primitive } from '../shared/model/parts.js';
import type { Asset } from './asset.js';
import { INDEX_TYPES } from './buffers.js';
import { follow, oneOf } from './fields.js';
import { withFlatNormals } from './flat-normals.js';
import { type Mapping, readMaterial } from './materials.js';

/** glTF's modes are GL's. */
const MODES = [C.POINTS, C.LINES, C.LINE_LOOP, C.LINE_STRIP, C.TRIANGLES, C.TRIANGLE_STRIP, C.TRIANGLE_FAN];

/** The library scales normalized integers as glTF does, which is not as GL 1.5 does. Missing components are 1. */
function toFloats(path: string, accessor: Accessor, size: number): Float32Array {
  const floats = new Float32Array(size * accessor.getCount());
  const element = new Array<number>(size).fill(1);
  for (let i = 0; size * i < floats.length; i++) floats.set(accessor.getElement(i, element), size * i);
  const at = floats.findIndex((value) => !Number.isFinite(value));
  if (at >= 0) throw new Error(`${path} has ${floats[at]} at vertex ${Math.floor(at / size)}`);
  return floats;
}

function readIndices(path: string, accessor: Accessor, vertexCount: number): Uint32Array {
  oneOf(`the type of ${path}`, accessor.getType(), ['SCALAR']);
  oneOf(`the componentType of ${path}`, accessor.getComponentType(), INDEX_TYPES);
  const indices = Uint32Array.from(accessor.getArray() ?? []);
  const stray = indices.find((vertex) => vertex >= vertexCount);
  if (stray !== undefined) throw new Error(`${path} refers to vertex ${stray}, but there are ${vertexCount} vertices`);
  return indices;
}

function transformTexCoords(texCoords: Float32Array, [a, b, c, d, e, f]: number[]): void {
  for (let at = 0; at < texCoords.length; at += 2) {
    const [s, t] = [texCoords[at], texCoords[at + 1]];
    texCoords[at] = a * s + b * t + c;
    texCoords[at + 1] = d * s + e * t + f;
  }
}

/** Undefined for a primitive with no positions, which glTF says to skip. */
export function readPrimitive(asset: Asset, path: string, primitive: GLTF.IMeshPrimitive): Primitive | undefined {
  const { accessors, warn } = asset;
  const readAttribute = (name: string, types: string[], size: number, count?: number): Float32Array | undefined => {
    const [where, index] = [`${path}.attributes.${name}`, primitive.attributes?.[name]];
    if (index === undefined) return undefined;
    const accessor = follow(where, index, accessors);
    oneOf(`the type of ${where}`, accessor.getType(), types);
    if (count !== undefined && accessor.getCount() !== count) {
      throw new Error(`${where} has ${accessor.getCount()} elements, but POSITION has ${count}`);
    }
    return toFloats(where, accessor, size);
  };
  const positions = readAttribute('POSITION', ['VEC3'], 3);
  if (!positions) {
    warn(`${path} has no POSITION, and is not drawn`);
    return undefined;
  }
  const count = positions.length / 3;
  const { material, mappings } = readMaterial(asset, `${path}.material`, primitive.material);
  const readTexCoords = (role: 'texture' | 'emission', mapping: Mapping | undefined): Float32Array | undefined => {
    if (!mapping || !material[role]) return undefined;
    const name = `TEXCOORD_${mapping.texCoordSet}`;
    const values = readAttribute(name, ['VEC2'], 2, count);
    if (values) transformTexCoords(values, mapping.transform);
    else {
      warn(`${path} has no ${name}, and is drawn without its ${role}`);
      material[role] = undefined;
    }
    return values;
  };
  const texCoords = readTexCoords('texture', mappings.texture);
  const emissionTexCoords = readTexCoords('emission', mappings.emission);
  const colors = readAttribute('COLOR_0', ['VEC3', 'VEC4'], 4, count)?.map((value, i) =>
    i % 4 === 3 && material.alphaMode === 'OPAQUE' ? 1 : value * material.color[i % 4],
  );
  const normals = readAttribute('NORMAL', ['VEC3'], 3, count);
  const indices =
    primitive.indices === undefined
      ? new Uint32Array(count).map((_, vertex) => vertex)
      : readIndices(`${path}.indices`, follow(`${path}.indices`, primitive.indices, accessors), count);
  const mode = oneOf(`${path}.mode`, primitive.mode ?? C.TRIANGLES, MODES);
  const arrays = { positions, normals, texCoords, emissionTexCoords, colors, indices };
  if (normals || mode < C.TRIANGLES) return { ...arrays, mode, material };
  return { ...withFlatNormals(arrays, mode), mode: C.TRIANGLES, material };
}
