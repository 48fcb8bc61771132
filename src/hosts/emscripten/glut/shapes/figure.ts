// What every shape is made into, and how that is kept and drawn.
import * as C from '../../../../core/constants.js';
import type { Vec3 } from '../../../../core/vectors.js';
import type { GL } from '../../../../gl/api.js';
import { drawVertexArrays, type VertexArrays, withOwnArrays } from '../../../../toolkit/shared/array-draw.js';

/** Triangles or lines, ready for one `drawElements`. */
export interface Figure extends VertexArrays {
  mode: number;
}

/** Collects vertices, and the faces or the lines between them. */
export class FigureBuilder {
  private readonly positions: number[] = [];
  private readonly normals: number[] = [];
  private readonly texCoords: number[] = [];
  private readonly indices: number[] = [];

  constructor(readonly isWire: boolean) {}

  /** Returns the vertex's index. */
  vertex(position: Vec3, normal: Vec3, texCoord: number[] = []): number {
    this.positions.push(...position);
    this.normals.push(...normal);
    this.texCoords.push(...texCoord);
    return this.positions.length / 3 - 1;
  }

  triangle(a: number, b: number, c: number): void {
    this.indices.push(a, b, c);
  }

  /** The triangles of a closed strip between two rings of equal length. A ring may repeat one vertex, as at a pole. */
  band(first: number[], second: number[]): void {
    for (let i = 0; i < first.length; i++) {
      const next = (i + 1) % first.length;
      if (first[i] !== first[next]) this.triangle(first[i], second[i], first[next]);
      if (second[i] !== second[next]) this.triangle(first[next], second[i], second[next]);
    }
  }

  path(vertices: number[]): void {
    for (let i = 1; i < vertices.length; i++) this.indices.push(vertices[i - 1], vertices[i]);
  }

  loop(vertices: number[]): void {
    this.path([...vertices, vertices[0]]);
  }

  finish(): Figure {
    return {
      mode: this.isWire ? C.LINES : C.TRIANGLES,
      positions: Float32Array.from(this.positions),
      normals: Float32Array.from(this.normals),
      texCoords: this.texCoords.length > 0 ? Float32Array.from(this.texCoords) : undefined,
      indices: Uint32Array.from(this.indices),
    };
  }
}

/** Adds a shape to a builder, given the arguments of its C function. */
export type Shape = (builder: FigureBuilder, ...sizes: number[]) => void;

/** Programs draw the same few shapes in every frame. This much is about 20 MB. */
const MAX_KEPT_INDICES = 1 << 21;
const MAX_KEPT_FIGURES = 4096;
const kept = new Map<string, Figure>();
let keptIndices = 0;

/** Builds a figure, unless one was kept for this function and these arguments. */
export function figureOf(name: string, shape: Shape, isWire: boolean, sizes: number[]): Figure {
  const key = `${name} ${sizes}`;
  let figure = kept.get(key);
  if (figure) return figure;
  const builder = new FigureBuilder(isWire);
  shape(builder, ...sizes);
  figure = builder.finish();
  if (keptIndices > MAX_KEPT_INDICES || kept.size >= MAX_KEPT_FIGURES) {
    kept.clear();
    keptIndices = 0;
  }
  kept.set(key, figure);
  keptIndices += figure.indices.length;
  return figure;
}

function drawThroughAttributes(gl: GL, figure: Figure, attributes: readonly number[]): void {
  const { mode, positions, normals, texCoords, indices } = figure;
  for (const array of [C.NORMAL_ARRAY, C.COLOR_ARRAY]) gl.disableClientState(array);
  for (const [i, values] of [positions, normals, texCoords].entries()) {
    if (!values || attributes[i] < 0) continue;
    gl.enableVertexAttribArray(attributes[i]);
    gl.vertexAttribPointer(attributes[i], values === texCoords ? 2 : 3, C.FLOAT, false, 0, values);
  }
  // Only attribute 0 or a position makes a vertex, and a shader's linker may have put the positions elsewhere.
  gl.enableClientState(C.VERTEX_ARRAY);
  gl.vertexPointer(3, C.FLOAT, 0, positions);
  gl.drawElements(mode, indices.length, C.UNSIGNED_INT, indices);
}

/**
 * Leaves the current normal and texture coordinates, and the program's arrays, as they were.
 * @param attributes The generic attributes for positions, normals and texture coordinates, or −1.
 */
export function drawFigure(gl: GL, caller: string, figure: Figure, attributes: readonly number[]): void {
  withOwnArrays(gl, caller, () => {
    if (attributes[0] >= 0 || attributes[1] >= 0) drawThroughAttributes(gl, figure, attributes);
    else drawVertexArrays(gl, figure.mode, figure, figure.texCoords ? [0] : []);
  });
}
