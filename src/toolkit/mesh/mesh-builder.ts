import type { Vec3 } from '../../core/vectors.js';
import type { Mesh } from './mesh.js';

/** Where a vertex is, and which way it faces. */
export interface SurfacePoint {
  position: Vec3;
  normal: Vec3;
}

/** Collects vertices and triangles whose number is not known beforehand. */
export class MeshBuilder {
  readonly indices: number[] = [];
  private readonly positions: number[] = [];
  private readonly normals: number[] = [];
  private readonly texCoords: number[] = [];
  private readonly tangents: number[] = [];

  /** Returns the new vertex's number. Either every vertex of a mesh has a tangent, or none has. */
  addVertex({ position, normal }: SurfacePoint, s: number, t: number, tangent?: number[]): number {
    this.positions.push(...position);
    this.normals.push(...normal);
    this.texCoords.push(s, t);
    if (tangent) this.tangents.push(...tangent);
    return this.positions.length / 3 - 1;
  }

  build(): Mesh {
    return {
      positions: new Float32Array(this.positions),
      normals: new Float32Array(this.normals),
      texCoords: new Float32Array(this.texCoords),
      ...(this.tangents.length > 0 && { tangents: new Float32Array(this.tangents) }),
      indices: new Uint32Array(this.indices),
    };
  }
}
