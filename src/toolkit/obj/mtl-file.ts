// Reads an MTL file's materials as they are written.
import type { Warn } from '../shared/model/messages.js';
import { complaint, nameOf, numberOf, type Statement, statementsOf, wordsOf } from './statements.js';

/** What s and t are multiplied by, and what is then added. */
export interface Placement {
  scale: number[];
  offset: number[];
}

/** A `map_` statement. */
export interface TextureMap extends Placement {
  /** As its author wrote it. */
  path: string;
  /** The folder of the MTL file, relative to the OBJ file: empty, or ending in a slash. */
  folder: string;
  isClamped: boolean;
}

const COLORS = ['kd', 'ks', 'ke'] as const;
const SCALARS = ['ns', 'd', 'tr', 'illum'] as const;
const MAPS = ['map_kd', 'map_ke', 'map_d'] as const;

/** The statements that are drawn, by their keywords in lower case. */
export type Definition = { name: string } & Partial<
  Record<(typeof COLORS)[number], number[]> &
    Record<(typeof SCALARS)[number], number> &
    Record<(typeof MAPS)[number], TextureMap>
>;

/** An option with one word, or one with up to three numbers. A name comes after them, and may hold spaces. */
const OPTION =
  /^-(?:(blendu|blendv|cc|clamp|imfchan|texres|type|bm|boost|colorspace)\s+(\S+)|(mm|o|s|t)((?:\s+[+-]?[\d.,]+(?:e[+-]?\d+)?){1,3}))\s+/i;

const isOneOf = <Word extends string>(words: readonly Word[], word: string): word is Word =>
  words.includes(word as Word);

/** Undefined if the statement names no file, as some exporters write for a material with no texture. */
function readMap(rest: string, folder: string): TextureMap | undefined {
  const options = new Map<string, string>();
  let remainder = rest;
  for (let found = OPTION.exec(remainder); found; found = OPTION.exec(remainder)) {
    options.set((found[1] ?? found[3]).toLowerCase(), (found[2] ?? found[4]).trim());
    remainder = remainder.slice(found[0].length);
  }
  const pair = (option: string, fallback: number): number[] => {
    const values = wordsOf(options.get(option) ?? '').map(numberOf);
    return [values[0], values[1]].map((value) => (Number.isFinite(value) ? value : fallback));
  };
  const path = nameOf(remainder);
  if (path === '' || path === '.') return undefined;
  return {
    path,
    folder,
    scale: pair('s', 1),
    offset: pair('o', 0),
    isClamped: /^on$/i.test(options.get('clamp') ?? ''),
  };
}

/** Returns false if the statement lacks the numbers that it needs. */
function define(definition: Definition, { keyword, rest }: Statement, folder: string): boolean {
  const values = wordsOf(rest.replace(/^-halo\s/i, '')).map(numberOf);
  const hasNumbers = values.length > 0 && !values.includes(Number.NaN);
  if (isOneOf(MAPS, keyword)) definition[keyword] = readMap(rest, folder);
  else if (isOneOf(COLORS, keyword)) {
    if (!hasNumbers || values.length === 2) return false;
    definition[keyword] = [values[0], values[1] ?? values[0], values[2] ?? values[0]];
  } else if (isOneOf(SCALARS, keyword)) {
    if (!hasNumbers) return false;
    definition[keyword] = values[0];
  }
  return true;
}

/** Throws if the file is not text. Statements that the pipeline has no use for are passed over. */
export function readDefinitions(bytes: Uint8Array, folder: string, warn: Warn): Definition[] {
  const definitions: Definition[] = [];
  let fault: string | undefined;
  for (const statement of statementsOf(bytes)) {
    const current = definitions.at(-1);
    if (statement.keyword === 'newmtl') definitions.push({ name: nameOf(statement.rest) });
    else if (current && !define(current, statement, folder)) {
      fault ??= complaint(statement, 'does not have the numbers that it needs, and is ignored');
    }
  }
  if (fault) warn(fault);
  return definitions;
}
