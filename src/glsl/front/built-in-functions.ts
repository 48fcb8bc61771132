// The signatures of the functions of chapter 8.
import type { Type } from '../types.js';
import { type Dialect, ES, wordsOf } from './dialect.js';

export interface Signature {
  parameters: { type: Type; storage?: string }[];
  result: Type;
}

/**
 * Signatures, with the result first, and the functions that have them.
 * `F` is float or any vec, and `N` int or any ivec;
 * `V`, `I` and `B` are any vec, ivec and bvec,
 * all of one size; `M` is any matrix, `T` its transpose, `C` its column and `R` its row.
 */
// biome-ignore format: a table
const WRITTEN: Record<string, string> = {
  'F F': `radians degrees sin cos tan asin acos exp log exp2 log2 sqrt inversesqrt abs sign floor ceil fract normalize
    dFdx dFdy fwidth`,
  'F F, F F F': 'atan',
  'F F F': 'pow reflect',
  'F F F, V V float': 'mod min max',
  'F F F, V float V': 'step',
  'F F F F': 'faceforward',
  'F F F F, V V float float': 'clamp',
  'F F F F, V V V float': 'mix',
  'F F F F, V float float V': 'smoothstep',
  'F F F float': 'refract',
  'float F': 'length noise1',
  'vec2 F': 'noise2',
  'vec3 F': 'noise3',
  'vec4 F': 'noise4',
  'float F F': 'distance dot',
  'vec3 vec3 vec3': 'cross',
  'vec4': 'ftransform',
  'M M M': 'matrixCompMult',
  'M C R': 'outerProduct',
  'T M': 'transpose',
  'B V V, B I I': 'lessThan lessThanEqual greaterThan greaterThanEqual',
  'B V V, B I I, B B B': 'equal notEqual',
  'bool B': 'any all',
  'B B': 'not',
};

/** GLSL 1.30's forms for ints. Drivers have them in the older desktop versions too, and programs count on it. */
const INTEGER_PATTERNS: Record<string, string> = {
  abs: 'N N',
  sign: 'N N',
  min: 'N N N, I I int',
  max: 'N N N, I I int',
  clamp: 'N N N N, I I int int',
};

const PATTERNS = new Map(
  Object.entries(WRITTEN).flatMap(([patterns, names]) => wordsOf(names).map((name) => [name, patterns])),
);

const floats = (count: number): string => (count > 1 ? `vec${count}` : 'float');

/** Every signature that a pattern stands for, some more than once, and some with types that do not exist. */
function spelledOut(pattern: string): string[] {
  return Array.from({ length: 16 }, (_, i) => {
    const [rows, columns] = [(i % 4) + 1, (i >> 2) + 1];
    const matrix = (a: number, b: number): string => (a === b ? `mat${a}` : `mat${a}x${b}`);
    const vector = `vec${rows}`;
    const names: Record<string, string> = {
      ...{ F: floats(rows), N: rows > 1 ? `i${vector}` : 'int', V: vector, I: `i${vector}`, B: `b${vector}` },
      ...{ M: matrix(columns, rows), T: matrix(rows, columns), C: vector, R: `vec${columns}` },
    };
    return pattern.replace(/[A-Z]/g, (letter) => names[letter]);
  });
}

/** Section 8.7, and the extensions. A texture function's name spells out its signatures. */
function textureSignatures(name: string, { stage, version, extensions }: Dialect): string[] {
  const [, kind, shape, projects, level, suffix = ''] =
    /^(texture|shadow)([123]D|Cube|2DRect)(Proj)?(?:(Lod|Grad)(ARB|EXT)?)?$/.exec(name) ?? [];
  if (!kind || (projects && shape === 'Cube') || (level === 'Lod' && shape === '2DRect')) return [];
  const [isEs, isVertex] = [version === ES, stage === 'vertex'];
  const vendor = isEs ? 'EXT' : 'ARB';
  const isExtended = extensions.has(`${vendor}_shader_texture_lod`);
  // ARB's extension lets fragment shaders call the Lod functions by their plain names, and EXT's gives them a suffix.
  const isAvailable = suffix
    ? suffix === vendor && isExtended && (isEs ? !isVertex : level === 'Grad')
    : !level || (level === 'Lod' && (isVertex || (isExtended && !isEs)));
  if (!isAvailable) return [];
  const axes = Number(shape[0]) || 3;
  const sizes = kind === 'shadow' ? [projects ? 4 : 3] : projects ? [axes + 1, 4] : [axes];
  const biases = isVertex || shape === '2DRect' ? [''] : ['', ' float'];
  const tails = level === 'Grad' ? [` ${floats(axes)}`.repeat(2)] : level ? [' float'] : biases;
  const sampler = `sampler${shape}${kind === 'shadow' ? 'Shadow' : ''}`;
  return sizes.flatMap((size) => tails.map((tail) => `vec4 ${sampler} ${floats(size)}${tail}`));
}

function isAvailable(name: string, { stage, version, extensions }: Dialect): boolean {
  if (/^(dFd|fwidth)/.test(name)) {
    return stage === 'fragment' && (version !== ES || extensions.has('OES_standard_derivatives'));
  }
  if (name === 'ftransform') return stage === 'vertex' && version !== ES;
  return name.startsWith('noise') ? version !== ES : version === 120 || !/^(outerProduct|transpose)/.test(name);
}

/** By patterns, the names of the types in each signature. */
const spelled = new Map<string, string[][]>();

/** None for a name that is no function's in this dialect. `types` are the dialect's. */
export function builtInSignatures(name: string, dialect: Dialect, types: Map<string, Type>): Signature[] {
  let patterns = isAvailable(name, dialect) ? PATTERNS.get(name) : undefined;
  if (patterns && dialect.version !== ES && INTEGER_PATTERNS[name]) patterns += `, ${INTEGER_PATTERNS[name]}`;
  const split = (texts: string[]): string[][] => [...new Set(texts)].map(wordsOf);
  if (patterns && !spelled.has(patterns)) spelled.set(patterns, split(patterns.split(', ').flatMap(spelledOut)));
  return (spelled.get(patterns ?? '') ?? split(textureSignatures(name, dialect)))
    .filter((names) => names.every((type) => types.has(type)))
    .map((names) => names.map((type) => types.get(type) as Type))
    .map(([result, ...rest]) => ({ result, parameters: rest.map((type) => ({ type })) }));
}
