import type { Geometry, IndexRange } from './scene.js';

/** A vertex's floats at a point of the unit square. The front is the side from which u turns anticlockwise to v. */
export type Surface = (u: number, v: number) => readonly number[];

const QUAD_CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
] as const;

/** Gathers surfaces into one vertex array and one index array. */
export class GeometryBuilder {
  private readonly vertices: number[] = [];
  private readonly indices: number[] = [];

  constructor(private readonly floatsPerVertex: number) {}

  /** Adds `2 × columns × rows` triangles that share their vertices. */
  addGrid(columns: number, rows: number, surface: Surface): IndexRange {
    const firstVertex = this.vertexCount;
    const firstIndex = this.indices.length;
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) this.vertices.push(...surface(column / columns, row / rows));
    }
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const below = firstVertex + row * (columns + 1) + column;
        const above = below + columns + 1;
        this.indices.push(below, below + 1, above, below + 1, above + 1, above);
      }
    }
    return { firstIndex, indexCount: this.indices.length - firstIndex };
  }

  /** Adds four vertices in the order that `QUADS` takes them. */
  addQuad(surface: Surface): IndexRange {
    const first = this.vertexCount;
    for (const [u, v] of QUAD_CORNERS) this.vertices.push(...surface(u, v));
    this.indices.push(first, first + 1, first + 3, first + 1, first + 2, first + 3);
    return { firstIndex: this.indices.length - 6, indexCount: 6 };
  }

  build(): Geometry {
    return {
      floatsPerVertex: this.floatsPerVertex,
      vertices: new Float32Array(this.vertices),
      indices: this.vertexCount <= 0x10000 ? new Uint16Array(this.indices) : new Uint32Array(this.indices),
    };
  }

  private get vertexCount(): number {
    return this.vertices.length / this.floatsPerVertex;
  }
}
