// The things that the texture can be put on.
import type { GL } from 'tilegl';
import {
  createCube,
  createCylinder,
  createPlane,
  createSphere,
  createTorus,
  drawMesh,
  type MeshInput,
} from 'tilegl/mesh';
import type { View } from '../settings/settings.js';

/** What the lab needs of a glTF model, an OBJ model or its own. */
export interface Model {
  bounds: { center: readonly number[]; radius: number };
  draw(): void;
  dispose(): void;
}

export type BuiltInShape = Exclude<View['shape'], 'sample model' | 'your model'>;

const GROUND_CORNERS = [-1, 1, 1, 1, 1, -1, -1, -1].map((sign) => 120 * sign);

/** Two triangles, with a repeat of the texture every four units. */
const ground: MeshInput = {
  positions: Float32Array.from([0, 2, 4, 6].flatMap((at) => [GROUND_CORNERS[at], -1, GROUND_CORNERS[at + 1]])),
  normals: Float32Array.from({ length: 12 }, (_, i) => Number(i % 3 === 1)),
  texCoords: Float32Array.from(GROUND_CORNERS, (value, i) => 0.5 + (i % 2 === 0 ? value : -value) / 4),
  indices: Uint16Array.of(0, 1, 2, 0, 2, 3),
};

const SHAPES: Record<BuiltInShape, Record<string, MeshInput>> = {
  // The cube comes first, so that the ground behind it fails the depth test.
  yard: { cube: createCube({ size: 1.98 }), ground },
  ground: { ground },
  square: { square: createPlane({ width: 3, height: 3 }) },
  cube: { cube: createCube({ size: 2.4 }) },
  sphere: { sphere: createSphere({ radius: 2, slices: 32, stacks: 16 }) },
  cylinder: { cylinder: createCylinder({ radius: 1.4, height: 3, slices: 32 }) },
  torus: { torus: createTorus({ radius: 1.3, tubeRadius: 0.55, slices: 40, stacks: 20 }) },
};

/** What a shape's draws are called, in order. */
export const partNames = (shape: BuiltInShape): string[] => Object.keys(SHAPES[shape]);

export function drawShape(gl: GL, shape: BuiltInShape): void {
  for (const mesh of Object.values(SHAPES[shape])) drawMesh(gl, mesh);
}

/** Draws a model of any size and place as large as the other shapes. */
export function drawFitted(gl: GL, model: Model): void {
  const { center, radius } = model.bounds;
  const scale = 2.4 / radius;
  gl.scaled(scale, scale, scale);
  gl.translated(-center[0], -center[1], -center[2]);
  model.draw();
}
