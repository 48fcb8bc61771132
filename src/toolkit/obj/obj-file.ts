// Reads an OBJ file into its lists of vertex data, and the faces, lines and points that refer to them.
import * as C from '../../core/constants.js';
import type { Warn } from '../shared/model/messages.js';
import { complaint, nameOf, numberOf, quote, type Statement, statementsOf, wordsOf } from './statements.js';

/** The index of what a corner does not have. */
export const NONE = -1;

/** Indices into the lists, from 0. */
export interface Corner {
  position: number;
  texCoord: number;
  normal: number;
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
  corners: Corner[];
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
  elements: Element[];
  /** What follows each `mtllib`. */
  libraries: Set<string>;
}

/** Of vertex statements and corners together. It is about four million triangles, and a gigabyte while loading. */
const MAX_ITEMS = 1 << 24;
const ELEMENTS = new Map([
  ['f', { mode: C.TRIANGLES, least: 3 }],
  ['fo', { mode: C.TRIANGLES, least: 3 }],
  ['l', { mode: C.LINES, least: 2 }],
  ['p', { mode: C.POINTS, least: 1 }],
]);
const CORNER = /^([+-]?\d+)(?:\/([+-]?\d+)?(?:\/([+-]?\d+)?)?)?$/;
const FREE_FORM = /^(vp|cstype|deg|bmat|step|curv2?|surf|parm|trim|hole|scrv|sp|end|con|[cs]tech)$/;
const DISPLAY_ONLY = /^(mg|bevel|[cd]_interp|lod|usemap|maplib|shadow_obj|trace_obj)$/;

/** An index counts from 1, or back from the latest. One that reaches before the first is past any list's end. */
function indexOf(digits: string | undefined, count: number): number {
  const index = Number(digits ?? 0);
  if (index >= 0) return index - 1;
  return count + index >= 0 ? count + index : Infinity;
}

class ObjReader {
  readonly geometry: Geometry = {
    positions: [],
    colors: [],
    texCoords: [],
    normals: [],
    elements: [],
    libraries: new Set(),
  };
  private setting: Setting = { material: '', group: '', smoothing: '' };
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
    const { positions, texCoords, normals, elements } = this.geometry;
    for (const { corners, line } of elements) {
      for (const corner of corners) {
        if (corner.position === NONE || corner.position >= positions.length / 3) {
          throw new Error(`line ${line} refers to a vertex that is not there; the file has ${positions.length / 3}`);
        }
        if (corner.texCoord >= texCoords.length / 2) this.dropIndex(corner, 'texCoord', line);
        if (corner.normal >= normals.length / 3) this.dropIndex(corner, 'normal', line);
      }
    }
  }

  private dropIndex(corner: Corner, list: 'texCoord' | 'normal', line: number): void {
    corner[list] = NONE;
    if (this.faults.has(list)) return;
    this.faults.set(list, `line ${line} refers to a ${list === 'normal' ? 'vn' : 'vt'} that is not there`);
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
    const { positions, texCoords, normals, elements } = this.geometry;
    const words = wordsOf(statement.rest);
    this.count(words.length);
    const corners = words.map((word): Corner => {
      const indices = CORNER.exec(word);
      if (!indices) throw new Error(complaint(statement, `has ${quote(word)}; a corner is v, v/vt, v//vn or v/vt/vn`));
      return {
        position: indexOf(indices[1], positions.length / 3),
        texCoord: indexOf(indices[2], texCoords.length / 2),
        normal: indexOf(indices[3], normals.length / 3),
      };
    });
    if (corners.length < least) this.note(statement, 'has too few corners, and is not drawn');
    else elements.push({ mode, corners, setting: this.setting, line: statement.line });
  }
}

/** Scanners write vertices and no elements. */
function pointCloud(count: number): Element {
  const corners = Array.from({ length: count }, (_, position) => ({ position, texCoord: NONE, normal: NONE }));
  return { mode: C.POINTS, corners, setting: { material: '', group: '', smoothing: '' }, line: 1 };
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
    geometry.elements.push(pointCloud(geometry.positions.length / 3));
  }
  // Some scanners count colours to 255.
  if (geometry.colors.some((value) => value > 2)) geometry.colors = geometry.colors.map((value) => value / 255);
  for (const fault of faults.values()) warn(fault);
  return geometry;
}
