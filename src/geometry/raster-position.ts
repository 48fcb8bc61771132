// The raster position goes through the same steps as a point's vertex (OpenGL 2.1, section 2.13).
import { VERTEX } from '../setup/vertex-layout.js';
import { Clipper, UNUSABLE, VIEW_VOLUME } from './clipper.js';
import type { Mesh } from './mesh.js';
import type { GeometryState } from './state.js';
import type { Transforms } from './transform.js';
import { VertexStage, vertexLayoutOf } from './vertex-stage.js';

export interface RasterPosition {
  isValid: boolean;
  /** Window x, y and z, and clip w. */
  position: number[];
  distance: number;
  color: number[];
  secondaryColor: number[];
  texCoords: number[][];
}

/** For the mesh's first vertex. `state` lists every unit, and has a fog mapping that gives the distance itself. */
export function findRasterPosition(
  mesh: Mesh,
  state: GeometryState,
  transforms: Transforms,
): RasterPosition | undefined {
  const layout = vertexLayoutOf(state);
  const stage = new VertexStage(transforms);
  const clipper = new Clipper();
  stage.configure(state, layout);
  stage.process(mesh, 0, 1, false);
  clipper.configure(state.viewport, layout, false);
  clipper.reserve(1);
  clipper.classify(stage.vertices, 1, 0);
  if (clipper.outcodes[0] & (VIEW_VOLUME | UNUSABLE)) return undefined;

  const read = (at: number, length: number): number[] => Array.from(stage.vertices.subarray(at, at + length));
  const [clipX, clipY, , w] = read(VERTEX.CLIP, 4);
  const { x, y, width, height } = state.viewport;
  const window = [x + ((clipX / w + 1) * width) / 2, y + ((clipY / w + 1) * height) / 2, stage.vertices[VERTEX.Z]];
  return {
    isValid: true,
    // Single precision, so that a position which is meant to be whole is whole.
    position: [...window, w].map(Math.fround),
    distance: stage.vertices[layout.fog],
    color: read(VERTEX.COLOR, 4),
    secondaryColor: state.hasSecondary ? [...read(layout.secondary, 3), 1] : [0, 0, 0, 1],
    texCoords: state.units.map((_, unit) => read(layout.texCoords + 4 * unit, 4)),
  };
}
