// The planes of depth, 1/w and the colours.
import { RECORD, SLOT_WORDS } from '../gpu/layout/record-layout.js';
import { packColorPair } from '../gpu/layout/state-layout.js';
import { corners, shared, W_A, W_B, W_C, writePlane } from './planes.js';
import { BASIS, type Primitive } from './primitive.js';
import { VERTEX } from './vertex-layout.js';

/** A 24-bit depth with 7 fraction bits, centred on zero. The constant makes dropping the fraction round. */
const DEPTH_SCALE = 0xffffff * 128;
const DEPTH_ZERO = 63.5 - (1 << 30);
/** Polygon offset can push a depth out of range. Past this margin, all depths clamp to the same end. */
const DEPTH_LIMIT = 3 << 29;

export function writeDepthAndW({ vertices, a, b, c, basis }: Primitive, records: Int32Array, at: number): void {
  const offset = basis[BASIS.DEPTH_OFFSET];
  corners[0] = (vertices[a + VERTEX.Z] + offset) * DEPTH_SCALE + DEPTH_ZERO;
  corners[1] = (vertices[b + VERTEX.Z] + offset) * DEPTH_SCALE + DEPTH_ZERO;
  corners[2] = (vertices[c + VERTEX.Z] + offset) * DEPTH_SCALE + DEPTH_ZERO;
  for (let i = 0; offset !== 0 && i < 3; i++) corners[i] = Math.max(-DEPTH_LIMIT, Math.min(corners[i], DEPTH_LIMIT));
  writePlane(records, at + RECORD.DEPTH, 0, 0);
  corners[0] = shared[W_A];
  corners[1] = shared[W_B];
  corners[2] = shared[W_C];
  writePlane(records, at + RECORD.INVERSE_W, 0, 0);
}

/** `source` is the colour's place in a vertex. Its two words go a slot apart. */
export function writeColorOrigin(primitive: Primitive, source: number, records: Int32Array, at: number): void {
  const { vertices } = primitive;
  const color = (primitive.isFlat ? primitive.provoking : primitive.a) + source;
  records[at] = packColorPair(vertices, color);
  records[at + SLOT_WORDS] = packColorPair(vertices, color + 2);
}

export function writeColorPlanes(
  primitive: Primitive,
  source: number,
  count: number,
  records: Int32Array,
  at: number,
): void {
  const { vertices, a, b, c, isFlat } = primitive;
  const weightB = isFlat ? 0 : shared[W_B];
  const weightC = isFlat ? 0 : shared[W_C];
  corners[0] = 0;
  for (let channel = source, to = at; channel < source + count; channel++, to += SLOT_WORDS) {
    const origin = vertices[a + channel];
    corners[1] = (vertices[b + channel] - origin) * weightB;
    corners[2] = (vertices[c + channel] - origin) * weightC;
    writePlane(records, to, 0, 0);
  }
}
