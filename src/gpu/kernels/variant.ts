// A variant says what a kernel must be able to do, and what it may assume, to run a set of draws.
import type { Field } from '../layout/bit-layout.js';
import { DRAW_CONTROL, UNIT_CONTROL, unitWordsAt } from '../layout/state-layout.js';
import { COMMON_DRAW_FEATURES, COMMON_UNIT_FEATURES } from './features.js';

export interface Variant {
  drawFeatures: number;
  unitFeatures: number;
  unitCount: number;
  /** The control words: the draw's, then each unit's. */
  control: number[];
  /** For each control word, the bits of the fields on which all the draws agree. */
  known: number[];
}

export const unitControlAt = (unit: number): number => DRAW_CONTROL.words + unit * UNIT_CONTROL.words;

/** The variant that runs one entry of the state table and nothing else. */
export function variantOfState(
  words: Int32Array,
  unitCount: number,
  drawFeatures: number,
  unitFeatures: number,
): Variant {
  const control: number[] = [];
  for (let i = 0; i < DRAW_CONTROL.words; i++) control.push(words[i]);
  for (let unit = 0; unit < unitCount; unit++) {
    for (let i = 0; i < UNIT_CONTROL.words; i++) control.push(words[unitWordsAt(unit) + i]);
  }
  return { drawFeatures, unitFeatures, unitCount, control, known: control.map(() => -1) };
}

function forgetDifferences(fields: Field[], at: number, known: number[], a: number[], b: number[]): void {
  for (const { word, mask } of fields) if ((a[at + word] ^ b[at + word]) & mask) known[at + word] &= ~mask;
}

/** The narrowest variant that runs the draws of both. */
export function merge(a: Variant, b: Variant): Variant {
  if (b.unitCount > a.unitCount) return merge(b, a);
  const known = a.known.map((bits, i) => bits & (b.known[i] ?? -1));
  forgetDifferences(DRAW_CONTROL.fields, 0, known, a.control, b.control);
  for (let unit = 0; unit < b.unitCount; unit++) {
    forgetDifferences(UNIT_CONTROL.fields, unitControlAt(unit), known, a.control, b.control);
  }
  return {
    drawFeatures: a.drawFeatures | b.drawFeatures,
    unitFeatures: a.unitFeatures | b.unitFeatures,
    unitCount: a.unitCount,
    control: a.control.map((word, i) => word & known[i]),
    known,
  };
}

/** Widens a variant to one that assumes nothing and has the common features. */
export function generalise(variant: Variant): Variant {
  const unitCount = Math.max(variant.unitCount, 1);
  const zeros = new Array<number>(unitControlAt(unitCount)).fill(0);
  return {
    drawFeatures: variant.drawFeatures | COMMON_DRAW_FEATURES,
    unitFeatures: variant.unitFeatures | COMMON_UNIT_FEATURES,
    unitCount,
    control: zeros,
    known: zeros,
  };
}

/** Whether a kernel compiled for `kernel` draws `wanted` correctly. */
export function covers(kernel: Variant, wanted: Variant): boolean {
  if (wanted.drawFeatures & ~kernel.drawFeatures || wanted.unitFeatures & ~kernel.unitFeatures) return false;
  if (wanted.unitCount > kernel.unitCount) return false;
  for (let i = 0; i < wanted.known.length; i++) {
    if (kernel.known[i] & (~wanted.known[i] | (kernel.control[i] ^ wanted.control[i]))) return false;
  }
  return true;
}

export const isSameVariant = (a: Variant, b: Variant): boolean => a === b || (covers(a, b) && covers(b, a));

export function variantKey({ drawFeatures, unitFeatures, control, known }: Variant): string {
  return `${drawFeatures} ${unitFeatures} ${control} ${known}`;
}
