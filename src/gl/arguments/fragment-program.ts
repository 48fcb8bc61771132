// Checks a fragment function's description, and finds the compiler's errors in the user's own text.

import type { Vector } from '../../core/argument-types.js';
import { series } from '../../core/series.js';
import { MAX_GENERIC_ATTRIBUTES } from '../../geometry/mesh.js';
import type { CompileFault } from '../../gpu/backend.js';
import { RESERVED_PREFIX } from '../../gpu/kernels/function-source.js';
import { FloatLayout, isShape, type Shape } from '../../layout/float-layout.js';
import type { Interpolation, Varying } from '../../layout/function-layout.js';
import { MAX_UNITS } from '../../layout/state-layout.js';
import type { FragmentFunction } from '../../state/server-state.js';

export interface FragmentFunctionOptions {
  /**
   * First values, by name; the code reads `uniforms.name`. A number is an f32, a vector of 2, 3 or 4 is a vecNf, and
   * 9 or 16 values, column after column, are a mat3x3f or mat4x4f.
   */
  uniforms?: Record<string, number | Vector>;
  /** The code reads `varyings.name`, a vec4f that comes from `attrib4f` or `attribPointer` with that attribute, 0 to 3. */
  varyings?: Record<string, { attribute: number; interpolation?: Interpolation }>;
  /** More WGSL for the code to call, such as the pieces of `tilegl/fragments`. */
  include?: readonly string[];
}

/** What createFragmentFunction rejects with when the WGSL is wrong. */
export class FragmentFunctionError extends Error {
  override readonly name = 'FragmentFunctionError';

  /** `line` and `column` count from 1 in the function's own text, or in the include that the message names; else 0. */
  constructor(
    message: string,
    readonly line: number = 0,
    readonly column: number = 0,
  ) {
    super(`tilegl: ${message}`);
  }
}

const INTERPOLATIONS: Interpolation[] = ['smooth', 'noperspective', 'flat'];
const MAX_UNIFORM_FLOATS = 1024;
const MAX_VARYINGS = 8;
let programCount = 0;

const refusal = (message: string): TypeError => new TypeError(`tilegl: createFragmentFunction: ${message}`);

function checkName(kind: string, name: string): string {
  if (!/^[A-Za-z]\w*$/.test(name))
    throw refusal(`the ${kind} ${JSON.stringify(name)} needs a name of letters, digits and _`);
  return name;
}

export const uniformValues = (value: number | boolean | Vector): number[] =>
  typeof value === 'object' && value !== null ? Array.from(value, Number) : [Number(value)];

function shapeOf(name: string, { length }: number[]): Shape {
  if (!isShape(length)) throw refusal(`the uniform ${name} has ${length} values; it must have 1, 2, 3, 4, 9 or 16`);
  return length;
}

function varyingOf([name, given]: [string, { attribute: number; interpolation?: Interpolation }]): Varying {
  const { attribute, interpolation = 'smooth' } = given ?? {};
  if (!series(0, MAX_GENERIC_ATTRIBUTES).includes(attribute)) {
    throw refusal(`the varying ${name} has attribute ${attribute}; it must be from 0 to ${MAX_GENERIC_ATTRIBUTES - 1}`);
  }
  if (!INTERPOLATIONS.includes(interpolation)) {
    throw refusal(`the varying ${name} has interpolation ${interpolation}; it must be ${INTERPOLATIONS.join(', ')}`);
  }
  return { name: checkName('varying', name), attribute, interpolation };
}

/** The units whose coordinates the code reads; all of them if it works out a unit's number. */
function coordinateSetsOf(code: string): number[] {
  const named = Array.from(code.matchAll(/\btex_coord\s*\(\s*(?:([0-7])i?\s*\))?/g), (match) => Number(match[1]));
  return series(0, MAX_UNITS).filter((unit) => named.includes(unit) || named.includes(NaN));
}

/** Editors on Windows start a file with a byte-order mark, which WGSL does not allow. */
const withoutMark = (text: string): string => text.replace(/^\uFEFF+/, '');

/** The user's own text, then each include once. */
export const textsOf = (code: string, { include }: FragmentFunctionOptions): string[] => [
  withoutMark(code),
  ...new Set(include?.map(withoutMark)),
];

/** Keeps every other character in its place. */
const blankComments = (text: string): string =>
  text.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, (comment) => comment.replace(/./g, ' '));

export function describeFunction(code: string, options: FragmentFunctionOptions): FragmentFunction {
  const include = options.include ?? [];
  if (!Array.isArray(include) || [code, ...include].some((text) => typeof text !== 'string')) {
    throw refusal('the code must be a string of WGSL, and include an array of such strings');
  }
  const whole = textsOf(code, options).join('\n');
  const bare = blankComments(whole);
  if (!/\bfn\s+fragment\s*\(/.test(bare)) throw new FragmentFunctionError(SIGNATURE_ADVICE);
  if (/@\s*(group|compute|vertex|fragment)\b/.test(bare)) {
    throw new FragmentFunctionError(
      'a fragment function has no bindings and no stage attribute; use uniforms and texture units',
    );
  }
  const values = Object.entries(options.uniforms ?? {}).map(([name, value]): [string, number[]] => [
    checkName('uniform', name),
    uniformValues(value),
  ]);
  const uniforms = new FloatLayout(
    Object.fromEntries(values.map(([name, value]) => [name, shapeOf(name, value)])),
    (name) => name,
  );
  if (uniforms.words > MAX_UNIFORM_FLOATS)
    throw refusal(`the uniforms have ${uniforms.words} values, and may have ${MAX_UNIFORM_FLOATS}`);
  const varyings = Object.entries(options.varyings ?? {}).map(varyingOf);
  if (varyings.length > MAX_VARYINGS)
    throw refusal(`there are ${varyings.length} varyings, and there may be ${MAX_VARYINGS}`);
  const mayDiscard = /\bdiscard_fragment\b/.test(bare);
  const program = {
    id: ++programCount,
    code: whole,
    uniforms,
    varyings,
    coordinateSets: coordinateSetsOf(bare),
    mayDiscard,
  };
  return { program, uniforms: Object.fromEntries(values) };
}

const SIGNATURE_TEXT = 'fn fragment(in: Fragment) -> vec4f';
const SIGNATURE_ADVICE = `the code must define ${SIGNATURE_TEXT}, and none of the names that tilegl gives it`;

const LINE_BREAK = /\r\n|[\n\r]/;
const SIGNATURE = /\bfn\s+(fragment\s*\()([^)]*)\)\s*(->\s*)?([^{]*)/d;
const RIGHT_PARAMETER = /^\s*[^\s:]+\s*:\s*Fragment\s*,?\s*$/;
const RIGHT_RESULT = /^vec4(f|\s*<\s*f32\s*>)\s*$/;

/** What is wrong with the declaration of `fragment`, which a compiler reports at our call of it. */
function signatureFault(whole: string): CompileFault | undefined {
  const match = SIGNATURE.exec(blankComments(whole));
  if (!match?.indices) return undefined;
  const at = (group: number, message: string): CompileFault => {
    const before = whole.slice(0, match.indices?.[group]?.[0]).split(LINE_BREAK);
    return {
      message: `${message}, as in ${SIGNATURE_TEXT}`,
      line: before.length,
      column: before[before.length - 1].length + 1,
    };
  };
  const [, , parameters, , result] = match;
  if (!RIGHT_RESULT.test(result)) return at(4, `fragment returns ${result.trim() || 'nothing'}; it must return vec4f`);
  if (!RIGHT_PARAMETER.test(parameters)) return at(2, 'fragment must have one parameter, of type Fragment');
  return undefined;
}

/** The first fault's message, at the first place among the faults that is in one of the texts. */
export function compileError(reported: CompileFault[], texts: string[]): FragmentFunctionError {
  const whole = texts.join('\n');
  const isInOurCode = reported[0].line < 1 || reported[0].line > whole.split(LINE_BREAK).length;
  const inSignature = isInOurCode ? signatureFault(whole) : undefined;
  const faults = inSignature ? [inSignature] : reported;
  const cause = faults[0].message.replaceAll(RESERVED_PREFIX, '').trim();
  for (const { line, column } of faults) {
    let number = line;
    for (const [index, text] of texts.entries()) {
      const lines = text.split(LINE_BREAK);
      if (number >= 1 && number <= lines.length) {
        const place = `line ${number}, column ${column} of ${index === 0 ? 'the fragment function' : `include ${index}`}`;
        const advice = /^\s*discard\b/.test(lines[number - 1].slice(column - 1))
          ? '; call discard_fragment() instead'
          : '';
        return new FragmentFunctionError(
          `${place}: ${cause}${advice}\n${lines[number - 1]}\n${'^'.padStart(column)}`,
          number,
          column,
        );
      }
      number -= lines.length;
    }
  }
  return new FragmentFunctionError(`${cause}; ${SIGNATURE_ADVICE}`);
}
