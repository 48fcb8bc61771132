// A display list's vertices, prepared once: in one array, with equal vertices merged, and with a box around them.

import type { Bounds } from '../geometry/bounds.js';
import { boundsOf } from '../geometry/bounds.js';
import type { Indices, Mesh, Parts } from '../geometry/mesh.js';
import { COLOR_BITS, componentOf, Stream } from '../geometry/mesh.js';

/** An attribute of some vertices. Those before `givenFrom` take whatever is current when they are drawn. */
export interface GivenAttribute {
  attribute: number;
  stream: Stream;
  givenFrom: number;
}

/** A NaN that no arithmetic makes. It keeps a vertex whose value is still to come from merging with one that has it. */
const STILL_TO_COME = 0x7fc0ffee;

/** The components that are not the default in every vertex. */
function sizeInUse({ stream, givenFrom }: GivenAttribute, count: number): number {
  if (givenFrom > 0) return 4;
  let size = 1;
  for (let vertex = 0; vertex < count && size < stream.size; vertex++) {
    for (let part = size; part < stream.size; part++) {
      if (!Object.is(componentOf(stream, vertex, part), part === 3 ? 1 : 0)) size = part + 1;
    }
  }
  return size;
}

/** Moves each vertex that is the first of its kind to the front. Returns the vertices' new numbers. */
function mergeEqualVertices(words: Int32Array, stride: number, count: number): Int32Array {
  const bits = 33 - Math.clz32(count);
  const table = new Int32Array(1 << bits).fill(-1);
  const numbers = new Int32Array(count);
  const areEqual = (a: number, b: number): boolean => {
    for (let i = 0; i < stride; i++) if (words[a * stride + i] !== words[b * stride + i]) return false;
    return true;
  };
  for (let vertex = 0, kept = 0; vertex < count; vertex++) {
    let hash = 0;
    for (let i = 0; i < stride; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[vertex * stride + i], 0x9e3779b1);
    let place = hash >>> (32 - bits);
    while (table[place] >= 0 && !areEqual(table[place], vertex)) place = (place + 1) & (table.length - 1);
    if (table[place] < 0) {
      for (let i = 0; i < stride; i++) words[kept * stride + i] = words[vertex * stride + i];
      table[place] = kept++;
    }
    numbers[vertex] = table[place];
  }
  return numbers;
}

const countNamedBy = (numbers: Int32Array): number => numbers.reduce((most, number) => Math.max(most, number + 1), 0);

export class PreparedMesh {
  /** With streams into one array. */
  readonly attributes: GivenAttribute[];
  readonly bounds: Bounds;
  private readonly vertexCount: number;
  private readonly indices: Indices | undefined;
  private readonly colorVaries: boolean;

  /** The position comes last. It copies the streams, and keeps the parts and the program's own indices. */
  constructor(
    given: GivenAttribute[],
    count: number,
    private readonly parts: Parts,
    ownIndices?: Indices,
  ) {
    const sizes = given.map((attribute) => sizeInUse(attribute, count));
    const offsets = sizes.map((_, i) => sizes.slice(0, i).reduce((sum, size) => sum + size, 0));
    const stride = sizes.reduce((sum, size) => sum + size, 0);
    const floats = new Float32Array(stride * count);
    const words = new Int32Array(floats.buffer);
    for (const [i, { stream, givenFrom }] of given.entries()) {
      for (let vertex = 0; vertex < count; vertex++) {
        for (let part = 0, at = vertex * stride + offsets[i]; part < sizes[i]; part++, at++) {
          if (vertex < givenFrom) words[at] = STILL_TO_COME;
          else floats[at] = componentOf(stream, vertex, part);
        }
      }
    }

    const numbers = ownIndices ? undefined : mergeEqualVertices(words, stride, count);
    this.vertexCount = numbers ? countNamedBy(numbers) : count;
    this.indices =
      numbers && this.vertexCount < count ? { values: numbers, count, lowest: 0, areProgramsOwn: false } : ownIndices;
    const values = floats.slice(0, stride * this.vertexCount);
    this.attributes = given.map(({ attribute, givenFrom }, i) => ({
      attribute,
      stream: new Stream().set(values, offsets[i], stride, sizes[i]),
      givenFrom: numbers ? countNamedBy(numbers.subarray(0, givenFrom)) : givenFrom,
    }));
    this.colorVaries = given.some(({ attribute }) => (COLOR_BITS >> attribute) & 1);
    this.bounds = boundsOf(this.attributes[given.length - 1].stream, this.vertexCount);
  }

  /** The number that a vertex has after merging. */
  numberOf(vertex: number): number {
    return this.indices ? this.indices.values[vertex] : vertex;
  }

  /** Gives the values that were still to come. `current` has four floats for each attribute. */
  inherit(current: Float32Array): void {
    for (let i = 0; i < this.attributes.length; i++) {
      const { attribute, stream, givenFrom } = this.attributes[i];
      for (let vertex = 0; vertex < givenFrom; vertex++) {
        for (let part = 0; part < 4; part++)
          stream.data[stream.offset + vertex * stream.stride + part] = current[4 * attribute + part];
      }
    }
  }

  /** Points a mesh at these vertices. The attributes that they lack are left as they are. */
  describe(mesh: Mesh): void {
    for (let i = 0; i < this.attributes.length; i++) {
      const { attribute, stream } = this.attributes[i];
      mesh.streams[attribute].set(stream.data, stream.offset, stream.stride, stream.size);
    }
    mesh.vertexCount = this.vertexCount;
    mesh.parts = this.parts;
    mesh.indices = this.indices;
    mesh.colorVaries = this.colorVaries;
  }
}
