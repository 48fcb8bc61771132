import type { GL } from 'tilegl';
import { badArgument, checkOptionNames, checkWhole } from '../shared/arguments.js';
import { drawVertexArrays, withOwnArrays } from '../shared/array-draw.js';
import { checkLayout, type MeshInput, requireArray } from './mesh.js';

/** Where a mesh's texture coordinates and tangents go. */
export interface DrawMeshOptions {
  /** The units that get the texture coordinates, counted from 0. [0] by default. */
  textureUnits?: readonly number[];
  /** The `attribPointer` index, from 0 to 3, at which a fragment function gets the tangents. None by default. */
  tangentAttribute?: number;
}

const LAST_ATTRIBUTE = 3;

/** Draws the mesh's triangles with the current state. The program's vertex arrays and buffers stay as they were. */
export function drawMesh(gl: GL, mesh: MeshInput, options: DrawMeshOptions = {}): void {
  const caller = 'drawMesh';
  if (typeof gl?.drawElements !== 'function') throw new TypeError('drawMesh takes the context, then the mesh.');
  checkLayout(caller, mesh);
  checkOptionNames(caller, options, ['textureUnits', 'tangentAttribute']);
  const { textureUnits = [0], tangentAttribute } = options;
  if (!Array.isArray(textureUnits)) throw badArgument(caller, 'textureUnits', textureUnits, 'an array such as [0, 1]');
  withOwnArrays(gl, caller, () => {
    const lastUnit = Number(gl.getParameter(gl.MAX_TEXTURE_UNITS)) - 1;
    for (const [i, unit] of textureUnits.entries()) checkWhole(caller, `textureUnits[${i}]`, unit, 0, lastUnit);
    if (tangentAttribute !== undefined) {
      checkWhole(caller, 'tangentAttribute', tangentAttribute, 0, LAST_ATTRIBUTE);
      gl.attribPointer(tangentAttribute, 4, gl.FLOAT, 0, requireArray(caller, mesh, 'tangents'));
      gl.enableAttribArray(tangentAttribute);
    }
    const { positions, normals, texCoords, indices } = mesh;
    drawVertexArrays(gl, gl.TRIANGLES, { positions, normals, texCoords, indices }, textureUnits);
  });
}
