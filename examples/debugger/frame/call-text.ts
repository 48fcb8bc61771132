// A capture's steps as a program would have written them.
import type { Step, Value } from '../../../src/capture/capture.js';
import * as C from '../../../src/core/constants.js';
import { nameOf } from '../../../src/core/errors.js';
import { formOf } from '../../../src/gl/table/signature.js';
import { signatureOf } from '../../../src/gl/table/signatures.js';

const MODES = 'POINTS LINES LINE_LOOP LINE_STRIP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP POLYGON';
const BUFFER_BITS = {
  COLOR: C.COLOR_BUFFER_BIT,
  DEPTH: C.DEPTH_BUFFER_BIT,
  STENCIL: C.STENCIL_BUFFER_BIT,
  ACCUM: C.ACCUM_BUFFER_BIT,
};
/** Their values are often constants, which a signature cannot tell. */
const PARAMETER_CALLS = /^(tex(Parameter|Env|Gen)|fog|lightModel|pointParameter)[ifd]v?$/;
const MOST_NUMBERS = 16;

export const modeName = (mode: Value): string => MODES.split(' ')[mode as number] ?? `${mode}`;
export const numberText = (value: number): string => `${Number(value.toPrecision(6))}`;

export const maskText = (mask: number): string =>
  Object.entries(BUFFER_BITS)
    .flatMap(([buffer, bit]) => (mask & bit ? buffer : []))
    .join(' | ') || '0';

/** It tells two runs of bytes apart. */
export function checksum(bytes: Uint8Array): string {
  const sum = bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5);
  return (sum >>> 0).toString(16).padStart(8, '0');
}

function valueText(value: Value, mayBeConstant: boolean): string {
  if (value instanceof Uint8Array) return `‹${value.length} bytes›`;
  if (Array.isArray(value)) {
    const shown = value.slice(0, MOST_NUMBERS).map((item) => valueText(item, mayBeConstant && value.length === 1));
    return `[${shown.join(', ')}${value.length > MOST_NUMBERS ? ', …' : ''}]`;
  }
  if (typeof value !== 'number') return JSON.stringify(value);
  return mayBeConstant && /^[A-Z]/.test(nameOf(value)) ? nameOf(value) : numberText(value);
}

export function callText([name, ...args]: Step): string {
  if (name === '@refused') return `// ${args[0]} was refused: ${args[1]}`;
  if (name === '@arrays') return `${args[0]}(${modeName(args[1])}, ${args[2]} vertices)`;
  if (name === '@vertices') return `// ${Math.floor((args[0] as Uint8Array).length / 20)} vertex calls`;
  if (name === 'begin') return `begin(${modeName(args[0])})`;
  if (name === 'clear') return `clear(${maskText(args[0] as number)})`;
  const signature = signatureOf(name);
  const form = signature && formOf(signature, args.length);
  const texts = args.map((value, i) => {
    const isEnum = form?.[i] && 'type' in form[i] && form[i].type === 'enum';
    return valueText(value, isEnum || PARAMETER_CALLS.test(name) || (name.startsWith('texImage') && i === 2));
  });
  return `${name.replace('@', '')}(${texts.join(', ')})`;
}
