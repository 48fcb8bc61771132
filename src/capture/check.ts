// A capture is a stranger's file. Each step must be a call that captures hold, with arguments of the kinds in its
// signature. The calls themselves check the values, as they do for any program.

import { CALLS } from '../gl/table/calls.js';
import type { Argument, Signature } from '../gl/table/signature.js';
import { SAMPLE_COUNTS } from '../layout/sample-layout.js';
import { type Capture, CaptureError, LIMITS, type Step, type Value } from './capture.js';
import { damaged, readCapture } from './file.js';
import { type Kind, OWN_KINDS } from './own-calls.js';
import { isHeld } from './recorded-calls.js';

const NUMBERS: Kind = ['number'];
const KINDS: Record<Argument['kind'], Kind> = {
  scalar: 'number',
  vector: NUMBERS,
  memory: { either: ['bytes', 'null', NUMBERS] },
  pointer: 'null',
  text: 'text',
  source: ['number', 'number', 'bytes'],
  object: { either: ['number', NUMBERS] },
};

function formsOf(name: string, { forms }: Signature): Kind[][] {
  const kinds = forms.map((form) => form.map(({ kind }) => KINDS[kind]));
  return name.startsWith('uniform') ? kinds.map(([, ...rest]) => ['text', ...rest]) : kinds;
}

const FORMS: ReadonlyMap<string, Kind[][]> = new Map([
  ...CALLS.filter(isHeld).map(({ name, signature }) => [name, formsOf(name, signature as Signature)] as const),
  ...Object.entries(OWN_KINDS).map(([name, kinds]): [string, Kind[][]] => [name, [kinds]]),
  ...Object.entries({ begin: 1, end: 0, windowPos3d: 3, rasterPos4d: 4 }).map(([name, count]): [string, Kind[][]] => [
    name,
    [new Array(count).fill('number')],
  ]),
]);

function isOfKind(value: Value, kind: Kind): boolean {
  if (Array.isArray(kind)) {
    if (!Array.isArray(value)) return false;
    return kind.length === 1 ? value.every((item) => isOfKind(item, kind[0])) : fits(value, kind);
  }
  if (typeof kind === 'object') return kind.either.some((each) => isOfKind(value, each));
  if (kind === 'number' || kind === 'text') return typeof value === (kind === 'text' ? 'string' : 'number');
  return kind === 'bytes' ? value instanceof Uint8Array : value === null;
}

const fits = (values: Value[], kinds: Kind[]): boolean =>
  values.length === kinds.length && values.every((value, i) => isOfKind(value, kinds[i]));

function checkSteps(steps: unknown): Step[] {
  if (!Array.isArray(steps)) throw damaged('it has no list of calls');
  for (const step of steps) {
    const [name, ...args] = Array.isArray(step) ? step : [];
    const forms = FORMS.get(name);
    const quoted = typeof name === 'string' ? JSON.stringify(name.slice(0, 40)) : 'a step';
    if (!forms) throw damaged(`${quoted} is no call that a capture holds`);
    if (!forms.some((kinds) => fits(args, kinds))) throw damaged(`${quoted} has the wrong arguments`);
  }
  return steps;
}

/** The places of the arguments whose product is the words that a call sets aside, with no bytes of the file behind them. */
const SIDES: Record<string, number[]> = {
  resize: [1, 2],
  texImage2D: [4, 5],
  texImage3D: [4, 5, 6],
  copyTexImage2D: [6, 7],
  renderbufferStorage: [3, 4],
  renderbufferStorageMultisample: [2, 4, 5],
};

function bytesIn(value: Value): number {
  if (value instanceof Uint8Array) return value.length;
  return Array.isArray(value) ? value.reduce<number>((sum, item) => sum + bytesIn(item), 0) : 0;
}

function checkWork(steps: Step[], samples: number): void {
  const totals = { steps: steps.length, words: 0, vertices: 0, uploads: bytesIn(steps) };
  const sizeAt = (step: Step, at: number): number => (typeof step[at] === 'number' && step[at] > 1 ? step[at] : 1);
  for (const step of steps) {
    const [name] = step;
    // The six arguments of a picture's form have constants in those places.
    const sides = name === 'texImage2D' && Array.isArray(step[6]) ? undefined : SIDES[name];
    if (sides) totals.words += sides.reduce((all, at) => all * sizeAt(step, at), name === 'resize' ? samples : 1);
    if (name === '@arrays') totals.vertices += sizeAt(step, 3);
  }
  const WHAT = {
    steps: 'calls',
    words: 'texels and samples',
    vertices: 'vertices from arrays',
    uploads: 'bytes to upload',
  };
  for (const [key, what] of Object.entries(WHAT) as [keyof typeof totals, string][]) {
    if (totals[key] > LIMITS[key])
      throw new CaptureError(`the capture has more than ${LIMITS[key]} ${what}, its limit`);
  }
}

export async function openCapture(file: Blob | BufferSource): Promise<Capture> {
  if (!(file instanceof Blob || file instanceof ArrayBuffer || ArrayBuffer.isView(file)))
    throw new CaptureError('a capture must be given as bytes or as a Blob');
  const read = Object(await readCapture(file instanceof Blob ? file : new Blob([file])));
  const { samples, doubleBuffer, colorIndex, isExact, alpha, depth, stencil } = Object(read.window);
  const flags = { doubleBuffer, colorIndex, isExact, alpha, depth, stencil };
  const { version, picture } = read;
  const isWindow = SAMPLE_COUNTS.includes(samples) && Object.values(flags).every((flag) => typeof flag === 'boolean');
  if (!isWindow || (colorIndex && samples > 1)) throw damaged('its window is not one that tilegl has');
  if (![version, picture].every((text) => typeof text === 'string' && /^[\w.+-]{1,64}$/.test(text)))
    throw damaged("it lacks its maker's version or its picture's hash");
  const [setUp, frame] = [read.setUp, read.frame].map(checkSteps);
  checkWork([...setUp, ...frame], samples);
  return { version, picture, window: { samples, ...flags }, setUp, frame };
}
