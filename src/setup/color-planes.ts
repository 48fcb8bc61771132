// The planes of depth, 1/w and the colours.
import { RECORD, SLOT_WORDS } from '../layout/record-layout.js';
import { packColorPair } from '../layout/state-layout.js';
import { ENTRY_STRIDE, type PendingRecords, PLACE, WEIGHT } from './pending-records.js';
import { writePlane } from './planes.js';
import { VERTEX } from './vertex-layout.js';

/** A 24-bit depth with 7 fraction bits, centred on zero. The constant makes dropping the fraction round. */
const DEPTH_SCALE = 0xffffff * 128;
const DEPTH_ZERO = 63.5 - (1 << 30);
/** Polygon offset can push a depth out of range. Past this margin, all depths clamp to the same end. */
const DEPTH_LIMIT = 3 << 29;

export function writeDepthAndW(pending: PendingRecords): void {
  const { places, weights, vertices, end } = pending;
  for (let entry = 0; entry < end; entry += ENTRY_STRIDE) {
    const offset = weights[entry + WEIGHT.DEPTH_OFFSET];
    let atA = (vertices[places[entry + PLACE.A] + VERTEX.Z] + offset) * DEPTH_SCALE + DEPTH_ZERO;
    let atB = (vertices[places[entry + PLACE.B] + VERTEX.Z] + offset) * DEPTH_SCALE + DEPTH_ZERO;
    let atC = (vertices[places[entry + PLACE.C] + VERTEX.Z] + offset) * DEPTH_SCALE + DEPTH_ZERO;
    if (offset !== 0) {
      atA = Math.max(-DEPTH_LIMIT, Math.min(atA, DEPTH_LIMIT));
      atB = Math.max(-DEPTH_LIMIT, Math.min(atB, DEPTH_LIMIT));
      atC = Math.max(-DEPTH_LIMIT, Math.min(atC, DEPTH_LIMIT));
    }
    writePlane(pending, entry, RECORD.DEPTH, atA, atB, atC);
    const w = entry + WEIGHT.W_A;
    writePlane(pending, entry, RECORD.INVERSE_W, weights[w], weights[w + 1], weights[w + 2]);
  }
}

/** `source` is the colour's place in a vertex, and `at` its place in a record. Its two words go a slot apart. */
export function writeColorOrigins(pending: PendingRecords, source: number, at: number, isShared: boolean): void {
  const { records, places, vertices, end } = pending;
  let redGreen = 0;
  let blueAlpha = 0;
  for (let entry = 0; entry < end; entry += ENTRY_STRIDE) {
    if (entry === 0 || !isShared) {
      const color = places[entry + PLACE.COLORED] + places[entry + PLACE.SIDE_SHIFT] + source;
      redGreen = packColorPair(vertices, color);
      blueAlpha = packColorPair(vertices, color + 2);
    }
    const to = places[entry + PLACE.RECORD] + at;
    records[to] = redGreen;
    records[to + SLOT_WORDS] = blueAlpha;
  }
}

export function writeColorPlanes(pending: PendingRecords, source: number, count: number, at: number): void {
  const { places, weights, vertices, end, isFlat } = pending;
  for (let entry = 0; entry < end; entry += ENTRY_STRIDE) {
    const color = places[entry + PLACE.SIDE_SHIFT] + source;
    const a = places[entry + PLACE.A] + color;
    const b = places[entry + PLACE.B] + color;
    const c = places[entry + PLACE.C] + color;
    const weightB = isFlat ? 0 : weights[entry + WEIGHT.W_B];
    const weightC = isFlat ? 0 : weights[entry + WEIGHT.W_C];
    for (let channel = 0; channel < count; channel++) {
      const origin = vertices[a + channel];
      const atB = (vertices[b + channel] - origin) * weightB;
      const atC = (vertices[c + channel] - origin) * weightC;
      writePlane(pending, entry, at + channel * SLOT_WORDS, 0, atB, atC);
    }
  }
}
