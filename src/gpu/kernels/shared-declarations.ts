// The WGSL side of the layouts in ../layout.
import { type Field, wgslExtract, wgslLiteral, wgslStruct } from '../../layout/bit-layout.js';
import * as record from '../../layout/record-layout.js';
import { SRGB_ENCODE_AT } from '../../layout/srgb.js';
import * as state from '../../layout/state-layout.js';
import { MAP, TRACE } from '../../layout/trace-layout.js';
import { type Constants, prefixed } from './specialise.js';
import { unitControlAt, type Variant } from './variant.js';

const GROUPS: [prefix: string, values: Record<string, number>][] = [
  ['SHADING', state.SHADING],
  ['STENCIL', state.STENCIL],
  ['IMAGE_OF', state.IMAGE_OF],
  ['FOG', state.FOG],
  ['SMOOTH', { ...state.SMOOTH, ...record.SMOOTH_SECTION }],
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
  SLOT_WORDS: record.SLOT_WORDS,
  BLOCK_SIZE: record.BLOCK_SIZE,
  WORKGROUP_SIZE: record.WORKGROUP_SIZE,
  MAX_LIST_LENGTH: record.MAX_LIST_LENGTH,
  OWNER_PLACES: record.OWNER_PLACES,
  EXPONENT_BIAS: record.EXPONENT_BIAS,
  SRGB_ENCODE_AT,
};

/** Fields that the table holds relative to their entry, and that the kernels want as places in `states`. */
const RELATIVE_FIELDS = ['stippleAt', 'imageAt', 'functionAt', 'levelsAt'];

/** A struct's members as expressions: literals where the variant knows them, and otherwise parts of table words. */
function members(control: Field[], data: Field[], at: number, dataAt: number, variant: Variant, from: number): string {
  const read = (field: Field, word: number): string => {
    const value = wgslExtract(field, `w${word + field.word}`);
    return RELATIVE_FIELDS.includes(field.name) ? `at + (${value})` : value;
  };
  const readControl = (field: Field): string =>
    variant.known[from + field.word] & field.mask
      ? wgslLiteral(field, variant.control[from + field.word])
      : read(field, at);
  return [...control.map(readControl), ...data.map((field) => read(field, dataAt))].join(', ');
}

/** A function that reads each word that `result` mentions, once. */
function loader(name: string, type: string, result: string): string {
  const words = [...new Set(result.match(/\bw\d+/g))];
  const reads = words.map((word) => `  let ${word} = states[at + ${word.slice(1)}];\n`);
  return `fn ${name}(at: i32) -> ${type} {\n${reads.join('')}  return ${type}(${result});\n}\n`;
}

/** The structs DrawState, Unit and CoordinateScales, and a function to load each. */
export function stateDeclarations(variant: Variant): string {
  const { DRAW_CONTROL, DRAW_DATA, UNIT_CONTROL, UNIT_DATA } = state;
  const draw = members(DRAW_CONTROL.fields, DRAW_DATA.fields, 0, DRAW_CONTROL.words, variant, 0);
  const units = Array.from({ length: variant.unitCount }, (_, unit) => {
    const at = state.unitWordsAt(unit);
    const dataAt = at + UNIT_CONTROL.words;
    return `Unit(${members(UNIT_CONTROL.fields, UNIT_DATA.fields, at, dataAt, variant, unitControlAt(unit))})`;
  });
  const scales = record.COORDINATE_SCALES.fields;
  const unpacked = scales.map((field) => wgslExtract(field, 'word')).join(', ');
  return [
    wgslStruct('DrawState', [...DRAW_CONTROL.fields, ...DRAW_DATA.fields]),
    wgslStruct('Unit', [...UNIT_CONTROL.fields, ...UNIT_DATA.fields]),
    wgslStruct('CoordinateScales', scales),
    loader('load_draw_state', 'DrawState', draw),
    loader('load_units', 'array<Unit, UNIT_SLOTS>', units.join(', ')),
    `fn unpack_scales(word: i32) -> CoordinateScales {\n  return CoordinateScales(${unpacked});\n}\n`,
  ].join('');
}
