// Just enough of a context to see what GLU asks of it.
import * as C from '../../../../src/core/constants.js';
import { Diagnostics, diagnosticsOf } from '../../../../src/core/diagnostics.js';
import type { GL } from '../../../../src/gl/api.js';
import { createGlu, type Glu } from '../../../../src/toolkit/glu/basic.js';

export interface Vertex {
  position: number[];
  normal: number[] | undefined;
  texCoord: number[] | undefined;
}

export interface Recording {
  glu: Glu;
  primitives: { mode: number; vertices: Vertex[] }[];
  /** Matrix calls, as a name and its arguments. */
  matrixCalls: unknown[][];
  levels: { size: number[]; bytes: number[] }[];
  state: Map<number, number>;
  warnings: string[];
}

/** A GLU on a context that records its calls, and refuses textures with a side over `maxSide`. */
export function recordGlu(maxSide: number = 4096): Recording {
  const state = new Map([C.UNPACK_ALIGNMENT, C.PACK_ALIGNMENT].map((name) => [name, 1]));
  const seen: Omit<Recording, 'glu'> = { primitives: [], matrixCalls: [], levels: [], state, warnings: [] };
  let normal: number[] | undefined;
  let texCoord: number[] | undefined;
  let proxyWidth = 0;
  const texImage = (_target: number, level: number, _internal: number, ...rest: unknown[]): void => {
    const size = rest.slice(0, -4) as number[];
    const data = rest.at(-1) as DataView | null;
    if (!data) proxyWidth = Math.max(...size) <= maxSide ? size[0] : 0;
    else seen.levels[level] = { size, bytes: [...new Uint8Array(data.buffer, data.byteOffset, data.byteLength)] };
  };
  const matrixCalls = ['multMatrixd', 'translated', 'scaled', 'ortho'].map((name) => [
    name,
    (...values: unknown[]) => seen.matrixCalls.push([name, ...values.flat()]),
  ]);
  const gl = {
    ...Object.fromEntries(matrixCalls),
    begin: (mode: number) => seen.primitives.push({ mode, vertices: [] }),
    end: () => undefined,
    normal3f: (...values: number[]) => (normal = values),
    texCoord2f: (...values: number[]) => (texCoord = values),
    vertex3f: (...position: number[]) => seen.primitives.at(-1)?.vertices.push({ position, normal, texCoord }),
    pixelStorei: (name: number, value: number) => state.set(name, value),
    getIntegerv: (name: number, out: number[]) => out.fill(state.get(name) ?? 0),
    getTexLevelParameteriv: (...query: [number, number, number, number[]]) => query[3].fill(proxyWidth),
    texImage1D: texImage,
    texImage2D: texImage,
    texImage3D: texImage,
  };
  diagnosticsOf.set(gl, new Diagnostics((text) => seen.warnings.push(text)));
  return { ...seen, glu: createGlu(gl as GL) };
}
