// The WGSL side of the layouts in ../layout.
import { type Field, snakeCase, wgslExtract, wgslLiteral, wgslStruct } from '../../layout/bit-layout.js';
import { VARYINGS } from '../../layout/function-layout.js';
import * as record from '../../layout/record-layout.js';
import { SAMPLING } from '../../layout/sample-layout.js';
import { SRGB_ENCODE_AT } from '../../layout/srgb.js';
import * as state from '../../layout/state-layout.js';
import { DRAW_CONTROL, DRAW_DATA, UNIT_CONTROL, UNIT_DATA } from '../../layout/state-layout.js';
import { MAP, TRACE } from '../../layout/trace-layout.js';
import type { Constants } from './constant-value.js';
import { prefixed } from './specialise.js';
import { unitControlAt, type Variant } from './variant.js';

const GROUPS: [prefix: string, values: Record<string, number>][] = [
  ['SHADING', state.SHADING],
  ['STENCIL', state.STENCIL],
  ['IMAGE_OF', state.IMAGE_OF],
  ['FOG', state.FOG],
  ['SMOOTH', { ...state.SMOOTH, ...record.SMOOTH_SECTION }],
  ['COVERAGE', state.COVERAGE],
  ['SAMPLING', SAMPLING],
  ['FACTOR', state.FACTOR],
  ['EQUATION', state.EQUATION],
  ['WRAP', state.WRAP],
  ['ENCODING', state.ENCODING],
  ['SOURCE', state.SOURCE],
  ['OPERAND', state.OPERAND],
  ['COMBINE', state.COMBINE],
  ['RECORD', record.RECORD],
  ['HEADER', record.HEADER],
  ['ENTRY', record.ENTRY],
  ['VARYINGS', VARYINGS],
  ['TRACE', TRACE],
  ['MAP', MAP],
];

export const SHARED_CONSTANTS: Constants = {
  ...Object.assign({}, ...GROUPS.map(([prefix, values]) => prefixed(prefix, values))),
  ONE: state.COLOR_ONE,
  LOG_ONE: state.LOG_ONE,
  COORDINATE_ONE: state.COORDINATE_ONE,
  TEXEL_ONE: state.TEXEL_ONE,
  WEIGHT_ONE: state.WEIGHT_ONE,
  SAMPLE_WEIGHT: state.SAMPLE_WEIGHT,
  MAX_PROBES: state.MAX_PROBES,
  MAX_PROBE_ROWS: state.MAX_PROBE_ROWS,
  SLOT_WORDS: record.SLOT_WORDS,
  MAX_LIST_LENGTH: record.MAX_LIST_LENGTH,
  OWNER_PLACES: record.OWNER_PLACES,
  EXPONENT_BIAS: record.EXPONENT_BIAS,
  SRGB_ENCODE_AT,
};

/** Fields that the table holds relative to their entry, and that the kernels want as places in `states`. */
const RELATIVE_FIELDS = ['stippleAt', 'imageAt', 'functionAt', 'levelsAt'];

/** A member of DrawState or Unit. */
interface Member {
  field: Field;
  /** A literal where the variant knows it, and otherwise a part of a table word. */
  value: string;
  isKnown: boolean;
}

function members(
  control: Field[],
  data: Field[],
  at: number,
  dataAt: number,
  variant: Variant,
  from: number,
): Member[] {
  const read = (field: Field, word: number): Member => {
    const value = wgslExtract(field, `w${word + field.word}`);
    return { field, value: RELATIVE_FIELDS.includes(field.name) ? `at + (${value})` : value, isKnown: false };
  };
  const readControl = (field: Field): Member =>
    variant.known[from + field.word] & field.mask
      ? { field, value: wgslLiteral(field, variant.control[from + field.word]), isKnown: true }
      : read(field, at);
  return [...control.map(readControl), ...data.map((field) => read(field, dataAt))];
}

const drawMembers = (variant: Variant): Member[] =>
  members(DRAW_CONTROL.fields, DRAW_DATA.fields, 0, DRAW_CONTROL.words, variant, 0);

const unitMembers = (variant: Variant): Member[][] =>
  Array.from({ length: variant.unitCount }, (_, unit) => {
    const at = state.unitWordsAt(unit);
    return members(UNIT_CONTROL.fields, UNIT_DATA.fields, at, at + UNIT_CONTROL.words, variant, unitControlAt(unit));
  });

/** Writes a literal for each `state.member` that the variant knows, and each `unit.member` that all its units share. */
export function withKnownState(source: string, variant: Variant): string {
  const literals = new Map<string, string>();
  for (const [name, all] of [
    ['state', [drawMembers(variant)]],
    ['unit', unitMembers(variant)],
  ] as const) {
    all[0]?.forEach(({ field, value, isKnown }, i) => {
      if (isKnown && all.every((other) => other[i].value === value))
        literals.set(`${name}.${snakeCase(field.name)}`, value);
    });
  }
  return source.replace(/(?<![\w.])(?:state|unit)\.\w+/g, (member) => literals.get(member) ?? member);
}

/** The names that `stateDeclarations` takes from the rest of the kernel. */
export const NEEDED_BY_LOADERS = 'state_word shift_down UNIT_SLOTS';

/** A function that reads each word that `result` mentions, once. */
function loader(name: string, type: string, result: string): string {
  const words = [...new Set(result.match(/\bw\d+/g))];
  const reads = words.map((word) => `  let ${word} = state_word(at + ${word.slice(1)});\n`);
  return `fn ${name}(at: i32) -> ${type} {\n${reads.join('')}  return ${type}(${result});\n}\n`;
}

/** The structs DrawState, Unit and CoordinateScales, and a function to load each. They have the members that `code` reads. */
export function stateDeclarations(variant: Variant, code: string): string {
  const mentioned = new Set(code.match(/(?<=\.)\w+/g));
  // WGSL has no empty structs, so the first member always stays.
  const isRead = (field: Field, i: number): boolean => i === 0 || mentioned.has(snakeCase(field.name));
  const valuesOf = (all: Member[]): string =>
    all
      .filter(({ field }, i) => isRead(field, i))
      .map(({ value }) => value)
      .join(', ');
  const units = unitMembers(variant).map((unit) => `Unit(${valuesOf(unit)})`);
  const scales = record.COORDINATE_SCALES.fields;
  const unpacked = scales.map((field) => wgslExtract(field, 'word')).join(', ');
  return [
    wgslStruct('DrawState', [...DRAW_CONTROL.fields, ...DRAW_DATA.fields].filter(isRead)),
    wgslStruct('Unit', [...UNIT_CONTROL.fields, ...UNIT_DATA.fields].filter(isRead)),
    wgslStruct('CoordinateScales', scales),
    loader('load_draw_state', 'DrawState', valuesOf(drawMembers(variant))),
    loader('load_units', 'array<Unit, UNIT_SLOTS>', units.join(', ')),
    `fn unpack_scales(word: i32) -> CoordinateScales {\n  return CoordinateScales(${unpacked});\n}\n`,
  ].join('');
}
