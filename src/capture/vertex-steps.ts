// Vertices as a capture has them: floats, whichever call, list, evaluator, array or buffer they came from.
import { series } from '../core/series.js';
import { ATTRIBUTE, ATTRIBUTE_COUNT, type Mesh, PART } from '../geometry/mesh.js';
import type { Context } from '../gl/context.js';
import type { VertexInput } from '../state/vertex-input.js';
import { copyOfBytes, type Step, type Value } from './capture.js';

type Setter = (attribute: number, x: number, y: number, z: number, w: number) => void;

/** Stands in for `input`, and tells `hear` of each value that is set. */
export function overheard(input: VertexInput, hear: Setter): VertexInput {
  const setters: Partial<VertexInput> = {
    set(...values) {
      hear(...values);
      input.set(...values);
    },
    setPosition(...values) {
      if (input.takesVertices) hear(ATTRIBUTE.POSITION, ...values);
      input.setPosition(...values);
    },
    setAttributeZero(...values) {
      hear(ATTRIBUTE.POSITION, ...values);
      input.setAttributeZero(...values);
    },
  };
  return new Proxy(input, { get: (_, key: keyof VertexInput) => setters[key] ?? input[key] });
}

/** One draw from arrays, with the attributes that it uses. An array of one element holds for every vertex. */
export function arraysStep({ drawer, immediate }: Context, call: string, mesh: Mesh): Step {
  const { parts, indices, streams, vertexCount } = mesh;
  const count = parts.get(0, PART.COUNT);
  const numbers = indices?.values.slice(0, count).map((index) => index - indices.lowest);
  // A list's merged vertices are taken apart again, since a program's own indices split quads otherwise.
  const picks = indices?.areProgramsOwn ? undefined : numbers;
  const arrays = series(0, ATTRIBUTE_COUNT).flatMap((attribute): Value[] => {
    const { data, offset, stride, size } = streams[attribute];
    if (!((drawer.usedAttributes >> attribute) & 1) || data === immediate.current) return [];
    const floats = new Float32Array(size * (stride ? (picks?.length ?? vertexCount) : 1));
    for (let to = 0, vertex = 0; to < floats.length; vertex++) {
      const from = offset + (picks ? picks[vertex] : vertex) * stride;
      for (let part = 0; part < size; part++) floats[to++] = data[from + part];
    }
    return [[attribute, size, copyOfBytes(floats)]];
  });
  return ['@arrays', call, parts.get(0, PART.MODE), count, numbers && !picks ? copyOfBytes(numbers) : null, arrays];
}
