// Vertices as the geometry stage takes them, whether they came from begin and end, from arrays or from a display list.
import type { MaterialSpans } from './materials.js';

/** Indexes a mesh's streams. Unit n's coordinates are TEX_COORD + n. */
export const ATTRIBUTE = {
  POSITION: 0,
  COLOR: 1,
  NORMAL: 2,
  TEX_COORD: 3,
  SECONDARY: 11,
  FOG: 12,
  EDGE_FLAG: 13,
  INDEX: 14,
  GENERIC: 15,
} as const;
/** A bit for each attribute that can become a vertex's colour. */
export const COLOR_BITS: number = (1 << ATTRIBUTE.COLOR) | (1 << ATTRIBUTE.INDEX);
export const MAX_VERTEX_ATTRIBS = 16;
/** The first of them can feed a fragment function's varyings. */
export const MAX_GENERIC_ATTRIBUTES = 4;
export const ATTRIBUTE_COUNT: number = ATTRIBUTE.GENERIC + MAX_VERTEX_ATTRIBS;

/** A shader's attribute 0 is the position (section 2.7). A fragment function's is not, and has GENERIC to itself. */
export const genericAttribute = (index: number): number =>
  index === 0 ? ATTRIBUTE.POSITION : ATTRIBUTE.GENERIC + index;

/** One attribute of every vertex. Components past `size` are (0, 0, 0, 1). A stride of 0 makes it a constant. */
export class Stream {
  data: Float32Array = new Float32Array(4);
  offset = 0;
  stride = 0;
  size = 4;

  set(data: Float32Array, offset: number, stride: number, size: number): this {
    this.data = data;
    this.offset = offset;
    this.stride = stride;
    this.size = size;
    return this;
  }
}

/** The numbers of a part. */
export const PART = { MODE: 0, FIRST: 1, COUNT: 2, LENGTH: 3 } as const;

/** Stretches of a mesh's vertices, or of its indices, each drawn as one `begin` and `end`. */
export class Parts {
  count = 0;
  values = new Int32Array(PART.LENGTH);

  add(mode: number, first: number, count: number): void {
    const at = this.count++ * PART.LENGTH;
    if (at === this.values.length) {
      const larger = new Int32Array(2 * at);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[at + PART.MODE] = mode;
    this.values[at + PART.FIRST] = first;
    this.values[at + PART.COUNT] = count;
  }

  /** Makes this the only part. */
  setOne(mode: number, first: number, count: number): this {
    this.count = 0;
    this.add(mode, first, count);
    return this;
  }

  get(part: number, field: number): number {
    return this.values[part * PART.LENGTH + field];
  }
}

export interface Indices {
  values: Int32Array;
  count: number;
  /** The index that names the mesh's first vertex. */
  lowest: number;
  /** False where they only stand for vertices that were given in order, and merged. */
  areProgramsOwn: boolean;
}

export class Mesh {
  readonly streams: Stream[] = Array.from({ length: ATTRIBUTE_COUNT }, () => new Stream());
  vertexCount = 0;
  /** Whether the colour changes inside some part. */
  colorVaries = false;
  parts = new Parts();
  indices: Indices | undefined;
  materialSpans: MaterialSpans | undefined;
}

/** One component of a vertex's attribute. */
export function componentOf({ data, offset, stride, size }: Stream, vertex: number, part: number): number {
  return part < size ? data[offset + vertex * stride + part] : part === 3 ? 1 : 0;
}
