// Materials as the lighting routine reads them. A program may change them between two vertices, so each vertex names its own.

import { reserve, struct } from '../codegen/memory.js';
import type { Material } from './state.js';

export const SIDE_MATERIAL = struct(8, { emission: 3, ambient: 3, specular: 3, diffuse: 4, shininess: 1, indices: 3 });
/** The front's, then the back's. */
export const MATERIALS_BYTES: number = 2 * SIDE_MATERIAL.BYTES;
export const CURRENT_MATERIALS: number = reserve(MATERIALS_BYTES);

export function packMaterials(materials: Material[], doubles: Float64Array, address: number): void {
  for (let side = 0; side < 2; side++) {
    const { emission, ambient, specular, diffuse, shininess, colorIndexes } = materials[side];
    const at = (address + side * SIDE_MATERIAL.BYTES) >> 3;
    for (let channel = 0; channel < 3; channel++) {
      doubles[at + (SIDE_MATERIAL.emission >> 3) + channel] = emission[channel];
      doubles[at + (SIDE_MATERIAL.ambient >> 3) + channel] = ambient[channel];
      doubles[at + (SIDE_MATERIAL.specular >> 3) + channel] = specular[channel];
      doubles[at + (SIDE_MATERIAL.diffuse >> 3) + channel] = diffuse[channel];
      doubles[at + (SIDE_MATERIAL.indices >> 3) + channel] = colorIndexes[channel];
    }
    doubles[at + (SIDE_MATERIAL.diffuse >> 3) + 3] = diffuse[3];
    doubles[at + (SIDE_MATERIAL.shininess >> 3)] = shininess;
  }
}

/** The materials that earlier vertices of a mesh had. Those after the last span have the current ones. */
export class MaterialSpans {
  count = 0;
  /** For each span, the vertex after its last. */
  readonly ends: number[] = [];
  packed = new Float64Array(0);

  /** Call before the materials change, with the count of vertices so far. */
  close(end: number, materials: Material[]): void {
    if (end <= (this.count > 0 ? this.ends[this.count - 1] : 0)) return;
    const address = this.count * MATERIALS_BYTES;
    if (address === this.packed.byteLength) {
      const larger = new Float64Array((2 * address + MATERIALS_BYTES) / 8);
      larger.set(this.packed);
      this.packed = larger;
    }
    packMaterials(materials, this.packed, address);
    this.ends[this.count++] = end;
  }
}
