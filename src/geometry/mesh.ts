// Vertices as the geometry stage takes them, whether they came from begin and end, from arrays or from a display list.
import type { Material } from './state.js';

/** Indexes a mesh's streams. Unit n's coordinates are TEX_COORD + n. */
export const ATTRIBUTE = {
  POSITION: 0,
  COLOR: 1,
  NORMAL: 2,
  TEX_COORD: 3,
  SECONDARY: 11,
  FOG: 12,
  EDGE_FLAG: 13,
  GENERIC: 14,
} as const;
/** These feed a fragment function's varyings. */
export const MAX_GENERIC_ATTRIBUTES = 4;
export const ATTRIBUTE_COUNT: number = ATTRIBUTE.GENERIC + MAX_GENERIC_ATTRIBUTES;

/** One attribute of every vertex. Components past `size` are (0, 0, 0, 1). A stride of 0 makes it a constant. */
export class Stream {
  data: Float32Array = new Float32Array(4);
  offset = 0;
  stride = 0;
  size = 4;

  set(data: Float32Array, offset: number, stride: number, size: number): void {
    this.data = data;
    this.offset = offset;
    this.stride = stride;
    this.size = size;
  }
}

/** The front and back materials of the vertices before `endVertex`, where a program changed them within a primitive. */
export interface MaterialSpan {
  endVertex: number;
  materials: Material[];
}

export class Mesh {
  readonly streams: Stream[] = Array.from({ length: ATTRIBUTE_COUNT }, () => new Stream());
  /** In order. Vertices after the last span have the current materials. */
  materialSpans: MaterialSpan[] = [];
}

/** Copies an attribute of `count` vertices from `first` on into four doubles each, `stride` apart. */
export function fetch(
  stream: Stream,
  first: number,
  count: number,
  out: Float64Array,
  at: number,
  stride: number,
): void {
  const { data, size, stride: step } = stream;
  for (let i = 0, from = stream.offset + first * step, to = at; i < count; i++, from += step, to += stride) {
    out[to] = data[from];
    out[to + 1] = size > 1 ? data[from + 1] : 0;
    out[to + 2] = size > 2 ? data[from + 2] : 0;
    out[to + 3] = size > 3 ? data[from + 3] : 1;
  }
}
