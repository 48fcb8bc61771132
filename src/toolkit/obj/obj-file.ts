// Reads an OBJ file into its lists of vertex data, and the faces, lines and points that refer to them.
import * as C from '../../core/constants.js';
import type { Warn } from '../shared/model/messages.js';
import { complaint, nameOf, numberOf, quote, type Statement, statementsOf, wordsOf } from './statements.js';

/** The index of what a corner does not have. */
export const NONE = -1;

/** For each corner of the file, its index into each list, from 0. There can be millions, so they are not objects. */
export interface Corners {
  position: number[];
  texCoord: number[];
  normal: number[];
}

/** What the statements before an element have set. */
export interface Setting {
  /** Empty for none, as are the others. */
  material: string;
  group: string;
  smoothing: string;
}

/** A polygon, a strip of lines, or some points. */
export interface Element {
  /** What it is drawn as: TRIANGLES, LINES or POINTS. */
  mode: number;
  /** Its corners are `count` in a row. */
  first: number;
  count: number;
  setting: Setting;
  line: number;
}

/** All that is drawn of a file. */
export interface Geometry {
  positions: number[];
  /** RGB for each position, as far as the last that has one. NaN for those that have none. */
  colors: number[];
  texCoords: number[];
  normals: number[];
  corners: Corners;
  elements: Element[];
  /** What follows each `mtllib`. */
  libraries: Set<string>;
}

/** Of vertex statements and corners together. It is about four million triangles. */
const MAX_ITEMS = 1 << 24;
const NOTHING_SET: Setting = { material: '', group: '', smoothing: '' };
const ELEMENTS = new Map([
  ['f', { mode: C.TRIANGLES, least: 3 }],
  ['fo', { mode: C.TRIANGLES, least: 3 }],
  ['l', { mode: C.LINES, least: 2 }],
  ['p', { mode: C.POINTS, least: 1 }],
]);
const CORNER = /^([+-]?\d+)(?:\/([+-]?\d+)?(?:\/([+-]?\d+)?)?)?$/;
const FREE_FORM = /^(vp|cstype|deg|bmat|step|curv2?|surf|parm|trim|hole|scrv|sp|end|con|[cs]tech)$/;
const DISPLAY_ONLY = /^(mg|bevel|[cd]_interp|lod|usemap|maplib|shadow_obj|trace_obj)$/;

/** The numbers of an element's corners. */
export function cornersOf({ first, count }: Element): number[] {
  const corners: number[] = [];
  for (let corner = first; corner < first + count; corner++) corners.push(corner);
  return corners;
}

/** An index counts from 1, or back from the latest. One that reaches before the first is past any list's end. */
function indexOf(digits: string | undefined, count: number): number {
  const index = Number(digits ?? 0);
  if (index >= 0) return index - 1;
  return count + index >= 0 ? count + index : MAX_ITEMS;
}

class ObjReader {
  readonly geometry: Geometry = {
    positions: [],
    colors: [],
    texCoords: [],
    normals: [],
    corners: { position: [], texCoord: [], normal: [] },
    elements: [],
    libraries: new Set(),
  };
  private setting = NOTHING_SET;
  private items = 0;
  /** The first of each kind of fault that can be lived with, since a file that has one has thousands. */
  readonly faults = new Map<string, string>();

  read(statement: Statement): void {
    const { keyword, rest } = statement;
    const kind = ELEMENTS.get(keyword);
    if (kind) this.addElement(statement, kind.mode, kind.least);
    else if (keyword === 'v') this.addPosition(statement);
    else if (keyword === 'vt') this.addOptional(statement, this.geometry.texCoords, 1, 2);
    else if (keyword === 'vn') this.addOptional(statement, this.geometry.normals, 3, 3);
    else if (keyword === 'mtllib') this.geometry.libraries.add(rest);
    else if (keyword === 'usemtl') this.setting = { ...this.setting, material: nameOf(rest) };
    else if (keyword === 'g' || keyword === 'o') this.setting = { ...this.setting, group: rest };
    else if (keyword === 's') this.setting = { ...this.setting, smoothing: nameOf(rest).replace(/^(off|0)$/i, '') };
    else if (FREE_FORM.test(keyword)) this.note(statement, 'is part of a curve or surface, which is not drawn');
    else if (!DISPLAY_ONLY.test(keyword)) this.note(statement, 'is not an OBJ statement, and is ignored');
  }

  /** A face may come before its vertices, so indices are checked at the end. */
  checkIndices(): void {
    const { positions, texCoords, normals, corners, elements } = this.geometry;
    for (const { first, count, line } of elements) {
      for (let corner = first; corner < first + count; corner++) {
        if (corners.position[corner] === NONE || corners.position[corner] >= positions.length / 3) {
          throw new Error(`line ${line} refers to a vertex that is not there; the file has ${positions.length / 3}`);
        }
        if (corners.texCoord[corner] >= texCoords.length / 2) this.dropIndex(corners.texCoord, corner, 'vt', line);
        if (corners.normal[corner] >= normals.length / 3) this.dropIndex(corners.normal, corner, 'vn', line);
      }
    }
  }

  private dropIndex(indices: number[], corner: number, keyword: string, line: number): void {
    indices[corner] = NONE;
    if (!this.faults.has(keyword)) this.faults.set(keyword, `line ${line} refers to a ${keyword} that is not there`);
  }

  private note(statement: Statement, fault: string): void {
    if (!this.faults.has(fault)) this.faults.set(fault, complaint(statement, fault));
  }

  private count(items: number): void {
    this.items += items;
    if (this.items > MAX_ITEMS) throw new Error(`it has more than the limit of ${MAX_ITEMS} vertices and corners`);
  }

  private addPosition(statement: Statement): void {
    const { positions, colors } = this.geometry;
    const values = wordsOf(statement.rest).map(numberOf);
    const [x, y, z] = values;
    // C prints "1.#INF" on Windows, which would pass for a number and a comment.
    if (Number.isNaN(x + y + z) || statement.rest.includes('.#')) {
      throw new Error(complaint(statement, 'must have three finite numbers'));
    }
    this.count(1);
    // A fourth number alone is a weight, which only curves use.
    if (values.length >= 6) {
      while (colors.length < positions.length) colors.push(Number.NaN);
      colors.push(values[3], values[4], values[5]);
    }
    positions.push(x, y, z);
  }

  /** Exporters write "nan" for the normals and coordinates of collapsed faces, which is no reason to refuse a model. */
  private addOptional(statement: Statement, list: number[], least: number, size: number): void {
    const values = wordsOf(statement.rest).slice(0, size).map(numberOf);
    const isSound = values.length >= least && !values.includes(Number.NaN);
    if (!isSound) this.note(statement, 'lacks a number, and counts as zero');
    this.count(1);
    for (let i = 0; i < size; i++) list.push(isSound ? (values[i] ?? 0) : 0);
  }

  private addElement(statement: Statement, mode: number, least: number): void {
    const { positions, texCoords, normals, corners, elements } = this.geometry;
    const words = wordsOf(statement.rest);
    this.count(words.length);
    const first = corners.position.length;
    for (const word of words) {
      const indices = CORNER.exec(word);
      if (!indices) throw new Error(complaint(statement, `has ${quote(word)}; a corner is v, v/vt, v//vn or v/vt/vn`));
      corners.position.push(indexOf(indices[1], positions.length / 3));
      corners.texCoord.push(indexOf(indices[2], texCoords.length / 2));
      corners.normal.push(indexOf(indices[3], normals.length / 3));
    }
    if (words.length < least) this.note(statement, 'has too few corners, and is not drawn');
    else elements.push({ mode, first, count: words.length, setting: this.setting, line: statement.line });
  }
}

/** Scanners write vertices and no elements. */
function addPointCloud({ positions, corners, elements }: Geometry): void {
  const count = positions.length / 3;
  elements.push({ mode: C.POINTS, first: corners.position.length, count, setting: NOTHING_SET, line: 1 });
  for (let position = 0; position < count; position++) {
    corners.position.push(position);
    corners.texCoord.push(NONE);
    corners.normal.push(NONE);
  }
}

/** Throws with the line and the cause if the file is of another kind, or its vertices or faces are damaged. */
export function readGeometry(bytes: Uint8Array, warn: Warn): Geometry {
  if (bytes.length === 0) throw new Error('the file is empty');
  const reader = new ObjReader();
  for (const statement of statementsOf(bytes)) reader.read(statement);
  const { geometry, faults } = reader;
  if (geometry.positions.length === 0) {
    throw new Error(['the file has no vertices', ...faults.values()].slice(0, 2).join(': '));
  }
  reader.checkIndices();
  if (geometry.elements.length === 0) {
    warn('the file has no faces, so its vertices are drawn as points');
    addPointCloud(geometry);
  }
  // Some scanners count colours to 255.
  if (geometry.colors.some((value) => value > 2)) geometry.colors = geometry.colors.map((value) => value / 255);
  for (const fault of faults.values()) warn(fault);
  return geometry;
}
