// Gives a normal to each corner of a face that has none.
import * as C from '../../core/constants.js';
import { add, unit, type Vec3, vectorAt } from '../../core/vectors.js';
import { groupBy } from './group-by.js';
import { type Corner, type Element, type Geometry, NONE } from './obj-file.js';
import { polygonNormal } from './polygons.js';

/** Adds to the file's normals. A face is flat, unless it is in a smoothing group. */
export function completeNormals({ positions, normals, elements }: Geometry): void {
  const lacksNormal = ({ normal }: Corner): boolean => normal === NONE || !vectorAt(normals, normal).some(Boolean);
  const append = (normal: Vec3): number => normals.push(...(unit(normal) ?? [0, 0, 1])) / 3 - 1;
  const normalOf = ({ corners }: Element): Vec3 =>
    polygonNormal(corners.map(({ position }) => vectorAt(positions, position)));

  const flatten = (face: Element): void => {
    const index = append(normalOf(face));
    for (const corner of face.corners) if (lacksNormal(corner)) corner.normal = index;
  };
  /** The faces that meet at a vertex count by their areas. */
  const smooth = (faces: Element[]): void => {
    const vertices = new Map<number, { sum: Vec3; index?: number }>();
    for (const face of faces) {
      const normal = normalOf(face);
      for (const { position } of face.corners) {
        const vertex = vertices.get(position);
        if (vertex) vertex.sum = add(vertex.sum, normal);
        else vertices.set(position, { sum: normal });
      }
    }
    for (const corner of faces.flatMap(({ corners }) => corners.filter(lacksNormal))) {
      const vertex = vertices.get(corner.position) as { sum: Vec3; index?: number };
      vertex.index ??= append(vertex.sum);
      corner.normal = vertex.index;
    }
  };

  const lacking = elements.filter(({ mode, corners }) => mode === C.TRIANGLES && corners.some(lacksNormal));
  for (const [group, faces] of groupBy(lacking, ({ setting }) => setting.smoothing)) {
    if (group === '') faces.forEach(flatten);
    else smooth(faces);
  }
}
