// A coordinate over w at each pending record's three vertices, ready to become a plane. Coordinates have no fixed
// range, so each is also given the power of two that brings it into the planes' range.

import { powerOfTwo } from '../core/portable-math.js';
import { EXPONENT_BIAS } from '../layout/record-layout.js';
import { COORDINATE_ONE } from '../layout/state-layout.js';
import { ENTRY_STRIDE, MAX_PENDING, type PendingRecords, PLACE, WEIGHT } from './pending-records.js';

/** A coordinate that does not repeat keeps its origin within this, so that adding to it cannot overflow. */
const MAX_ORIGIN = 32;
/** A coordinate that changes by less than 2^MIN_EXPONENT does not change in its 24 fraction bits. */
export const MIN_EXPONENT = -27;
export const MAX_EXPONENT: number = EXPONENT_BIAS - 1;

/** Places in an entry of `Corners.sizes`. */
export const EXPONENT = 0;
export const ORIGIN = 1;
/** In a denominator's entry of `Corners.values`: what it was multiplied by, as its numerators must be. */
const SCALE = 3;

export class Corners {
  /** An entry starts with the values at a, b and c. */
  readonly values = new Float64Array(MAX_PENDING * ENTRY_STRIDE);
  readonly sizes = new Int32Array(MAX_PENDING * ENTRY_STRIDE);
}

/** 2^-exponent, from an exponent of −128 on. */
export const SHRINK: Float64Array = Float64Array.from({ length: 258 }, (_, i) => powerOfTwo(128 - i));

const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);

/** The least power of two that three values must be divided by to fit a range; from −127 to 129. */
function exponentToFit(atA: number, atB: number, atC: number, range: number): number {
  const a = Math.abs(atA);
  const b = Math.abs(atB);
  const c = Math.abs(atC);
  single[0] = (a > b ? (a > c ? a : c) : b > c ? b : c) / range;
  // Processors give a NaN different signs, so the sign is dropped.
  return (((singleBits[0] & 0x7fffffff) - 1) >> 23) - 126;
}

export const heldExponent = (exponent: number): number => Math.max(MIN_EXPONENT, Math.min(exponent, MAX_EXPONENT));

/** In COORDINATE_ONE units. Only the low bits of one that repeats matter. */
function fixedOrigin(value: number, repeats: boolean): number {
  const held = repeats || !(Math.abs(value) > MAX_ORIGIN) ? value : value < 0 ? -MAX_ORIGIN : MAX_ORIGIN;
  return Math.floor(held * COORDINATE_ONE + 0.5);
}

/** f / w, for the value f at `source` in each vertex. */
export function findOverW(pending: PendingRecords, source: number, { values, sizes }: Corners): void {
  const { places, weights, vertices, end } = pending;
  for (let entry = 0; entry < end; entry += ENTRY_STRIDE) {
    for (let i = 0; i < 3; i++) {
      values[entry + i] = vertices[places[entry + PLACE.A + i] + source] * weights[entry + WEIGHT.W_A + i];
    }
    const range = weights[entry + WEIGHT.W_A];
    sizes[entry + EXPONENT] = exponentToFit(values[entry], values[entry + 1], values[entry + 2], range);
  }
}

/** (f − origin) / w, where the origin is f at the nearest vertex. */
export function findRelative(pending: PendingRecords, source: number, repeats: boolean, corners: Corners): void {
  const { places, weights, vertices, end } = pending;
  const { values, sizes } = corners;
  for (let entry = 0; entry < end; entry += ENTRY_STRIDE) {
    const nearest = vertices[places[entry + PLACE.A] + source];
    const fixed = fixedOrigin(nearest, repeats);
    const origin = fixed * (1 / COORDINATE_ONE);
    const range = weights[entry + WEIGHT.W_A];
    const atA = (nearest - origin) * range;
    const atB = (vertices[places[entry + PLACE.B] + source] - origin) * weights[entry + WEIGHT.W_B];
    const atC = (vertices[places[entry + PLACE.C] + source] - origin) * weights[entry + WEIGHT.W_C];
    values[entry] = atA;
    values[entry + 1] = atB;
    values[entry + 2] = atC;
    sizes[entry + EXPONENT] = exponentToFit(atA, atB, atC, range);
    sizes[entry + ORIGIN] = fixed;
  }
}

/** q / w, scaled to fit the planes' range as it is. */
export function findDenominator(pending: PendingRecords, source: number, corners: Corners): void {
  const { values, sizes } = corners;
  findOverW(pending, source, corners);
  for (let entry = 0; entry < pending.end; entry += ENTRY_STRIDE) {
    values[entry + SCALE] = SHRINK[sizes[entry + EXPONENT] + 128];
    for (let i = 0; i < 3; i++) values[entry + i] *= values[entry + SCALE];
    sizes[entry + EXPONENT] = 0;
  }
}

/** (f − origin × q) / w. The origin is f / q where that is best known: at the vertex with the largest q / w. */
export function findProjected(
  pending: PendingRecords,
  source: number,
  repeats: boolean,
  { values: q }: Corners,
  corners: Corners,
): void {
  const { values, sizes } = corners;
  findOverW(pending, source, corners);
  for (let entry = 0; entry < pending.end; entry += ENTRY_STRIDE) {
    const a = Math.abs(q[entry]);
    const b = Math.abs(q[entry + 1]);
    const steadiest = entry + (Math.abs(q[entry + 2]) > Math.max(a, b) ? 2 : b > a ? 1 : 0);
    const fixed = fixedOrigin((values[steadiest] * q[entry + SCALE]) / q[steadiest], repeats);
    const origin = fixed * (1 / COORDINATE_ONE);
    for (let i = entry; i < entry + 3; i++) values[i] = values[i] * q[entry + SCALE] - origin * q[i];
    const range = pending.weights[entry + WEIGHT.W_A];
    sizes[entry + EXPONENT] = exponentToFit(values[entry], values[entry + 1], values[entry + 2], range);
    sizes[entry + ORIGIN] = fixed;
  }
}
