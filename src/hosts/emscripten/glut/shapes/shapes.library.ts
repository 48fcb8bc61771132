// GLUT's shapes.
import { exp2 } from '../../../../core/portable-math.js';
import type { Library } from '../../runtime/calls.js';
import { viewAt } from '../../runtime/memory.js';
import { type GlutWindow, onCurrentWindow } from '../windows.js';
import { shapeCalls } from './calls.js';
import { cube, dodecahedron, icosahedron, octahedron, rhombicDodecahedron, sponge, tetrahedron } from './polyhedra.js';
import { cone, cylinder, sphere, torus } from './round.js';
import { teapot } from './teapot.js';

/** The last two arguments are the divisions of a grid. */
const GRID = { verticesOf: (...sizes: number[]): number => sizes[sizes.length - 2] * sizes[sizes.length - 1] };

const attributeSetter =
  (slot: number) =>
  (window: GlutWindow, attribute: number): void => {
    window.shapeAttributes[slot] = attribute;
  };

export default {
  ...onCurrentWindow({
    glutSetVertexAttribCoord3: attributeSetter(0),
    glutSetVertexAttribNormal: attributeSetter(1),
    glutSetVertexAttribTexCoord2: attributeSetter(2),
  }),
  ...shapeCalls('Sphere', sphere, GRID),
  ...shapeCalls('Cone', cone, GRID),
  ...shapeCalls('Cylinder', cylinder, GRID),
  ...shapeCalls('Torus', torus, GRID),
  ...shapeCalls('Tetrahedron', tetrahedron),
  ...shapeCalls('Cube', cube),
  ...shapeCalls('Octahedron', octahedron),
  ...shapeCalls('Dodecahedron', dodecahedron),
  ...shapeCalls('RhombicDodecahedron', rhombicDodecahedron),
  ...shapeCalls('Icosahedron', icosahedron),
  ...shapeCalls('Teapot', teapot),
  ...shapeCalls('SierpinskiSponge', sponge, {
    sizesOf: (levels, offset, scale) => [levels, ...viewAt(Float64Array, offset, 3), scale],
    verticesOf: (levels) => 12 * exp2(2 * levels),
  }),
} satisfies Library;
