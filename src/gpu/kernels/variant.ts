// A variant says what a kernel must be able to do, and what it may assume, to run a set of draws.
import type { Field } from '../../layout/bit-layout.js';
import { DRAW_CONTROL, type DrawFields, UNIT_CONTROL, unitWordsAt } from '../../layout/state-layout.js';
import { COMMON_DRAW_FEATURES, COMMON_UNIT_FEATURES, FIRST_DRAW_FEATURES } from './features.js';
import type { Bound } from './shader-source.js';

export interface Variant {
  drawFeatures: number;
  unitFeatures: number;
  unitCount: number;
  /** The control words: the draw's, then each unit's. */
  control: number[];
  /** For each control word, the bits of the fields on which all the draws agree. */
  known: number[];
  /** The fragment function or shader, if there is one. Draws with different ones never share a kernel. */
  bound: Bound | undefined;
  /** Whether the kernel reports its steps to the inspector. */
  isTraced: boolean;
  /** The frame's samples, and whether they are averaged in linear light. Draws that differ in these never share a kernel. */
  samples: number;
  resolvesLinearly: boolean;
}

export const unitControlAt = (unit: number): number => DRAW_CONTROL.words + unit * UNIT_CONTROL.words;

/** The variant that runs one entry of the state table and nothing else. */
export function variantOfState(
  words: Int32Array,
  unitCount: number,
  drawFeatures: number,
  unitFeatures: number,
  bound: Bound | undefined,
  { samples, encodesSrgb }: Pick<DrawFields, 'samples' | 'encodesSrgb'> = { samples: 1, encodesSrgb: false },
): Variant {
  const control: number[] = [];
  for (let i = 0; i < DRAW_CONTROL.words; i++) control.push(words[i]);
  for (let unit = 0; unit < unitCount; unit++) {
    for (let i = 0; i < UNIT_CONTROL.words; i++) control.push(words[unitWordsAt(unit) + i]);
  }
  const [known, resolvesLinearly] = [control.map(() => -1), samples > 1 && encodesSrgb];
  return { drawFeatures, unitFeatures, unitCount, control, known, bound, isTraced: false, samples, resolvesLinearly };
}

function forgetDifferences(fields: Field[], at: number, known: number[], a: number[], b: number[]): void {
  for (const { word, mask } of fields) if ((a[at + word] ^ b[at + word]) & mask) known[at + word] &= ~mask;
}

const nameOf = (bound: Bound): string =>
  'shader' in bound ? `${bound.shader.id} ${bound.samplings}` : `${bound.program.id} ${bound.units}`;

const familyOf = ({ bound, isTraced, samples, resolvesLinearly }: Variant): string =>
  `${bound && nameOf(bound)} ${isTraced} ${samples} ${resolvesLinearly}`;

export function canMerge(a: Variant, b: Variant): boolean {
  if (a.samples !== b.samples || a.resolvesLinearly !== b.resolvesLinearly) return false;
  return a.bound === b.bound ? a.isTraced === b.isTraced : !!a.bound && !!b.bound && familyOf(a) === familyOf(b);
}

/** The narrowest variant that runs the draws of both, which must be able to merge. */
export function merge(a: Variant, b: Variant): Variant {
  if (b.unitCount > a.unitCount) return merge(b, a);
  const known = a.known.map((bits, i) => bits & (b.known[i] ?? -1));
  forgetDifferences(DRAW_CONTROL.fields, 0, known, a.control, b.control);
  for (let unit = 0; unit < b.unitCount; unit++) {
    forgetDifferences(UNIT_CONTROL.fields, unitControlAt(unit), known, a.control, b.control);
  }
  return {
    ...a,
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
    ...variant,
    drawFeatures: variant.drawFeatures | COMMON_DRAW_FEATURES,
    unitFeatures: variant.unitFeatures | COMMON_UNIT_FEATURES,
    unitCount,
    control: zeros,
    known: zeros,
  };
}

/** A guess at a program's first draws, made before it has any. It has no texture, which would treble the wait for it. */
export function likelyFirstVariant(): Variant {
  const zeros = new Array<number>(DRAW_CONTROL.words).fill(0);
  const features = { drawFeatures: FIRST_DRAW_FEATURES, unitFeatures: 0, unitCount: 0 };
  return {
    ...features,
    control: zeros,
    known: zeros,
    bound: undefined,
    isTraced: false,
    samples: 1,
    resolvesLinearly: false,
  };
}

/** Whether a kernel compiled for `kernel` draws `wanted` correctly. */
export function covers(kernel: Variant, wanted: Variant): boolean {
  if (wanted.drawFeatures & ~kernel.drawFeatures || wanted.unitFeatures & ~kernel.unitFeatures) return false;
  if (wanted.unitCount > kernel.unitCount || !canMerge(kernel, wanted)) return false;
  for (let i = 0; i < wanted.known.length; i++) {
    if (kernel.known[i] & (~wanted.known[i] | (kernel.control[i] ^ wanted.control[i]))) return false;
  }
  return true;
}

export const isSameVariant = (a: Variant, b: Variant): boolean => a === b || (covers(a, b) && covers(b, a));

export function variantKey(variant: Variant): string {
  return `${variant.drawFeatures} ${variant.unitFeatures} ${variant.control} ${variant.known} ${familyOf(variant)}`;
}

/** The variant that reports on these draws. It is a general one, so that a program needs few. */
export function traced(variant: Variant): Variant {
  return { ...generalise(variant), isTraced: true };
}
