// Copies a mesh into the routines' memory.
import type { RoutineMemory } from '../codegen/memory.js';
import { Region, reserve, reserveStruct, struct } from '../codegen/memory.js';
import { Int } from '../codegen/values.js';
import { lowestBitOf } from '../core/series.js';
import type { MaterialSpans } from './materials.js';
import { MATERIALS_BYTES } from './materials.js';
import type { Mesh, Parts, Stream } from './mesh.js';
import { ATTRIBUTE_COUNT, PART } from './mesh.js';

/** The stride is in bytes, and the size is a double. */
const STAGED_STREAM = struct(4, { size: 2, start: 1, stride: 1 });
const STAGED_STREAMS: number = reserve(ATTRIBUTE_COUNT * STAGED_STREAM.BYTES);

/** Places of what is staged count from `base`, since its region may move while it is filled. */
export const STAGED = reserveStruct(4, {
  base: 1,
  indices: 1,
  lowestIndex: 1,
  /** For each vertex, the place of its materials. With a stride of 0, one word serves them all. */
  materials: 1,
  materialsStride: 1,
  /** An address: a word for each vertex, which assembly keeps. */
  stamps: 1,
});

export const stagedAddress = (field: number): Int => Int.load(field).add(Int.load(STAGED.base));

const streamAt = (attribute: number): number => STAGED_STREAMS + attribute * STAGED_STREAM.BYTES;

/** Where a double says how many components an attribute's stream has. */
export const sizeAddressOf = (attribute: number): number => streamAt(attribute) + STAGED_STREAM.size;

/** The addresses of an attribute's values, for some of the mesh's vertices. */
export function elementsOf(attribute: number, vertices: Int[]): Int[] {
  const stream = streamAt(attribute);
  const [start, stride] = [stagedAddress(stream + STAGED_STREAM.start), Int.load(stream + STAGED_STREAM.stride)];
  return vertices.map((vertex) => vertex.mul(stride).add(start));
}

/** Up to this many words, a loop is as fast as copying from a view, and makes no garbage. */
const LONGEST_LOOP = 512;
/** A stream is always read as four floats, whatever its size. */
const OVERREAD_BYTES = 16;

export class Staging {
  private readonly region: Region;
  private readonly stamps: Region;
  private end = 0;

  constructor(private readonly memory: RoutineMemory) {
    this.region = new Region(memory);
    this.stamps = new Region(memory);
  }

  /** Stages the streams that have a bit in `attributes`, and all else but the parts. */
  load({ streams, vertexCount, indices, materialSpans }: Mesh, attributes: number): void {
    const { memory } = this;
    this.end = 0;
    // A list's streams are interleaved in one array, which is copied once.
    let whole: Float32Array | undefined;
    let wholeAt = 0;
    for (let left = attributes; left !== 0; left &= left - 1) {
      const attribute = lowestBitOf(left);
      const { data, offset, stride, size } = streams[attribute];
      const count = stride === 0 ? 1 : vertexCount;
      const span = (count - 1) * stride + size;
      if (data !== whole && stride !== 0 && data.length <= 2 * span) {
        whole = data;
        wholeAt = this.copy(data, 0, data.length);
      }
      if (data === whole) this.describe(attribute, wholeAt + 4 * offset, stride, size);
      else if (count * size > LONGEST_LOOP && stride <= 4 * size)
        this.describe(attribute, this.copy(data, offset, span), stride, size);
      else this.describe(attribute, this.gather(streams[attribute], count), stride && size, size);
    }
    if (indices) {
      memory.setInt(STAGED.indices, this.copy(indices.values, 0, indices.count));
      memory.setInt(STAGED.lowestIndex, indices.lowest);
    }
    this.loadMaterials(materialSpans, vertexCount);
    this.stamps.ensure(4 * vertexCount);
    memory.setInt(STAGED.stamps, this.stamps.address);
    memory.setInt(STAGED.base, this.region.address);
  }

  /** Returns the address of the parts' copy. */
  loadParts({ values }: Parts, first: number, end: number): number {
    const place = this.copy(values, first * PART.LENGTH, (end - first) * PART.LENGTH);
    this.end = place;
    this.memory.setInt(STAGED.base, this.region.address);
    return this.region.address + place;
  }

  wipeStamps(): void {
    this.memory.ints.fill(0, this.stamps.address >> 2, (this.stamps.address + this.stamps.bytes) >> 2);
  }

  private take(bytes: number): number {
    const place = this.end;
    this.end += Math.ceil(bytes / 8) * 8;
    this.region.ensure(this.end + OVERREAD_BYTES, place);
    return place;
  }

  private describe(attribute: number, place: number, stride: number, size: number): void {
    const at = streamAt(attribute);
    this.memory.setDouble(at + STAGED_STREAM.size, size);
    this.memory.setInt(at + STAGED_STREAM.start, place);
    this.memory.setInt(at + STAGED_STREAM.stride, 4 * stride);
  }

  private copy(words: Float32Array | Int32Array, first: number, count: number): number {
    const place = this.take(4 * count);
    const view = words instanceof Int32Array ? this.memory.ints : this.memory.floats;
    const to = (this.region.address + place) >> 2;
    if (count === words.length && count > 16) view.set(words, to);
    else if (count > LONGEST_LOOP) view.set(words.subarray(first, first + count), to);
    else for (let i = 0; i < count; i++) view[to + i] = words[first + i];
    return place;
  }

  private gather({ data, offset, stride, size }: Stream, count: number): number {
    const place = this.take(4 * count * size);
    const { floats } = this.memory;
    for (let i = 0, to = (this.region.address + place) >> 2; i < count; i++) {
      for (let part = 0, from = offset + i * stride; part < size; part++) floats[to++] = data[from + part];
    }
    return place;
  }

  /** The current materials are named by a place of −1. */
  private loadMaterials(spans: MaterialSpans | undefined, vertexCount: number): void {
    const { memory, region } = this;
    const spanCount = spans?.count ?? 0;
    const count = spanCount > 0 ? vertexCount : 1;
    const packedAt = this.take(spanCount * MATERIALS_BYTES);
    const placesAt = this.take(4 * count);
    memory.setInt(STAGED.materials, placesAt);
    memory.setInt(STAGED.materialsStride, spanCount > 0 ? 4 : 0);
    if (spans && spanCount > 0)
      memory.doubles.set(spans.packed.subarray(0, (spanCount * MATERIALS_BYTES) / 8), (region.address + packedAt) >> 3);
    for (let vertex = 0, span = 0; vertex < count; vertex++) {
      if (span < spanCount && vertex === spans?.ends[span]) span++;
      memory.setInt(region.address + placesAt + 4 * vertex, span < spanCount ? packedAt + span * MATERIALS_BYTES : -1);
    }
  }
}
