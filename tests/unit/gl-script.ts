// A short notation for GL calls, so that a table of them reads well, and ways to see what they did.
import * as C from '../../src/core/constants.js';
import type { GL } from '../../src/gl/api.js';
import { cpuContext } from './cpu-context.js';
import { AS_IN_MESA } from './state/initial-state.js';

const CONSTANTS: Record<string, number> = { ...C };

export const words = (text: string): string[] => text.trim().split(/\s+/);

/** A table's rows, split into columns at each `→`. */
export function rows(table: string): string[][] {
  const lines = table.split('\n').filter((line) => line.trim());
  return lines.map((line) => line.split('→').map((cell) => cell.trim()));
}

/** A number, a constant, or a mask such as `FOG_BIT|LINE_BIT`. */
export function numberOf(word: string): number {
  if (word.includes('|')) return word.split('|').reduce((mask, part) => mask | numberOf(part), 0);
  const value = CONSTANTS[word] ?? Number(word);
  if (Number.isNaN(value)) throw new Error(`${word} is not a constant`);
  return value;
}

export const numbersOf = (list: string): number[] => list.split(',').map(numberOf);

/** `[1,2]` is a vector, and `#16` is 16 bytes of memory. */
function argumentOf(word: string): unknown {
  if (word === 'null') return null;
  if (word[0] === '#') return new Uint8Array(Number(word.slice(1)));
  return word[0] === '[' ? numbersOf(word.slice(1, -1)) : numberOf(word);
}

/** Makes calls such as `enable FOG; fogfv FOG_COLOR [1,0,0,1]`. Each also gets the `extra` arguments. */
export function run(gl: GL, script: string, ...extra: unknown[]): unknown {
  let result: unknown;
  for (const call of script.split(/[;\n]/).filter((text) => text.trim())) {
    const [name, ...args] = words(call);
    result = gl[name](...args.map(argumentOf), ...extra);
  }
  return result;
}

/** A new context that has run the script. */
export function contextAfter(script: string): GL {
  const { gl } = cpuContext();
  run(gl, script);
  return gl;
}

const UNWRITTEN = -77777;

/** What a query such as `getLightfv LIGHT0 DIFFUSE` writes. A name alone goes to getDoublev. */
export function ask(gl: GL, query: string): number[] {
  const values = new Array(16).fill(UNWRITTEN);
  run(gl, query.startsWith('get') ? query : `getDoublev ${query}`, values);
  return values.filter((value) => value !== UNWRITTEN).map((value) => rounded(Number(value)));
}

/** To the precision that a float is sure to keep. */
export const rounded = (value: number): number => Number(value.toFixed(5)) + 0;

const product = (...lists: string[]): string[] =>
  lists.map(words).reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => `${head} ${tail}`)));

const QUERIES = [
  ...Object.values(AS_IN_MESA).flatMap(words),
  ...words('DRAW_BUFFER READ_BUFFER POINT_SPRITE TEXTURE_CUBE_MAP_SEAMLESS FRAMEBUFFER_SRGB'),
  ...product('getLightfv', 'LIGHT1', 'DIFFUSE POSITION SPOT_CUTOFF SPOT_EXPONENT LINEAR_ATTENUATION'),
  ...product('getMaterialfv', 'FRONT BACK', 'AMBIENT DIFFUSE SHININESS'),
  ...product('getTexEnvfv', 'TEXTURE_ENV', 'TEXTURE_ENV_MODE TEXTURE_ENV_COLOR COMBINE_ALPHA RGB_SCALE OPERAND0_ALPHA'),
  ...product('getTexGenfv', 'S R Q', 'TEXTURE_GEN_MODE EYE_PLANE'),
  ...product(
    'getTexParameterfv',
    'TEXTURE_2D',
    'TEXTURE_MIN_FILTER TEXTURE_MAG_FILTER TEXTURE_WRAP_S TEXTURE_BASE_LEVEL',
  ),
  ...product('getTexLevelParameterfv', 'TEXTURE_2D', '0', 'TEXTURE_WIDTH TEXTURE_INTERNAL_FORMAT'),
  'getTexEnvfv POINT_SPRITE COORD_REPLACE',
  'getClipPlane CLIP_PLANE1',
];

/** The state that queries show, by query. */
export function stateOf(gl: GL): Record<string, string> {
  const stipple = new Uint8Array(4096);
  gl.pushClientAttrib(gl.CLIENT_PIXEL_STORE_BIT);
  run(gl, 'pixelStorei PACK_ROW_LENGTH 0; pixelStorei PACK_ALIGNMENT 1; pixelStorei PACK_SKIP_ROWS 0');
  gl.getPolygonStipple(stipple);
  gl.popClientAttrib();
  return Object.fromEntries([...QUERIES.map((query) => [query, ask(gl, query).join()]), ['stipple', stipple.join('')]]);
}

/** The records and states that the GPU would be given for these calls. There must be some, and no error. */
export function drawingOf(calls: string | ((gl: GL) => unknown)): number[][] {
  const { gl, batches, warnings } = cpuContext();
  if (typeof calls === 'string') run(gl, calls);
  else calls(gl);
  gl.flush();
  if (gl.getError() || batches.length === 0) throw new Error(`nothing was drawn, or an error was set: ${warnings}`);
  return batches.flatMap(({ records, states }) => [[...records], [...states]]);
}

/** Level 0, or `level`, of the bound texture as RGBA bytes. */
export async function texelsOf(gl: GL, count: number, level = 0, target = gl.TEXTURE_2D): Promise<number[]> {
  const bytes = new Uint8Array(4 * count);
  await gl.getTexImage(target, level, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  return [...bytes];
}
