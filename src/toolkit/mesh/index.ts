export { type AffineMap, mapAffine, mapRectangle, type RectangleOptions } from './affine.js';
export { type DrawMeshOptions, drawMesh } from './draw-mesh.js';
export type { Mesh, MeshInput } from './mesh.js';
export { mapBox, mapCylindrical, mapPlanar, mapSpherical } from './projections.js';
export type { ProjectionOptions } from './projector.js';
export {
  type CubeOptions,
  type CylinderOptions,
  createCube,
  createCylinder,
  createPlane,
  createSphere,
  createTorus,
  type PlaneOptions,
  type SphereOptions,
  type TorusOptions,
} from './shapes.js';
export { withTangents } from './tangents.js';
