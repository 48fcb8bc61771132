// Gives a normal to each corner of a face that has none.
import * as C from '../../core/constants.js';
import { unit, type Vec3, vectorAt } from '../../core/vectors.js';
import { groupBy } from './group-by.js';
import { cornersOf, type Element, type Geometry, NONE } from './obj-file.js';
import { polygonNormal } from './polygons.js';

/** Adds to the file's normals. A face is flat, unless it is in a smoothing group. */
export function completeNormals({ positions, normals, corners, elements }: Geometry): void {
  const lacksNormal = (corner: number): boolean =>
    corners.normal[corner] === NONE || !vectorAt(normals, corners.normal[corner]).some(Boolean);
  const append = (normal: Vec3): number => normals.push(...(unit(normal) ?? [0, 0, 1])) / 3 - 1;
  const normalOf = (face: Element): Vec3 =>
    polygonNormal(cornersOf(face).map((corner) => vectorAt(positions, corners.position[corner])));
  const forEachCorner = (face: Element, visit: (position: number, corner: number) => void): void => {
    for (const corner of cornersOf(face)) visit(corners.position[corner], corner);
  };

  const flatten = (face: Element): void => {
    const index = append(normalOf(face));
    for (const corner of cornersOf(face)) if (lacksNormal(corner)) corners.normal[corner] = index;
  };

  // For each position, within one smoothing group: the sum of its faces' normals, and the index that this was given.
  const sums = new Float64Array(positions.length);
  const indices = new Int32Array(positions.length / 3).fill(NONE);
  /** The faces that meet at a vertex count by their areas. */
  const smooth = (faces: Element[]): void => {
    for (const face of faces) {
      const normal = normalOf(face);
      forEachCorner(face, (position) => {
        for (let axis = 0; axis < 3; axis++) sums[3 * position + axis] += normal[axis];
        indices[position] = NONE;
      });
    }
    for (const face of faces) {
      forEachCorner(face, (position, corner) => {
        if (indices[position] === NONE) indices[position] = append(vectorAt(sums, position));
        for (let axis = 0; axis < 3; axis++) sums[3 * position + axis] = 0;
        if (lacksNormal(corner)) corners.normal[corner] = indices[position];
      });
    }
  };

  const lacking = elements.filter((element) => element.mode === C.TRIANGLES && cornersOf(element).some(lacksNormal));
  for (const [group, faces] of groupBy(lacking, ({ setting }) => setting.smoothing)) {
    if (group === '') faces.forEach(flatten);
    else smooth(faces);
  }
}
