// A scene is plain data, so that the two renderers cannot be given different work.

export type Vector3 = readonly [number, number, number];
export type Color = readonly [number, number, number, number];

export interface Size {
  width: number;
  height: number;
}

/** RGBA8 mipmap levels of a square texture, largest first. Both renderers filter trilinearly and repeat. */
export interface Texture {
  size: number;
  levels: Uint8Array<ArrayBuffer>[];
}

/** Where each attribute starts in a vertex, in floats. `extra` is a normal, a colour or a light map's coordinates. */
export const VERTEX_LAYOUT = { position: 0, texCoord: 3, extra: 5 } as const;

export interface Geometry {
  floatsPerVertex: number;
  vertices: Float32Array<ArrayBuffer>;
  indices: Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;
}

export interface IndexRange {
  firstIndex: number;
  indexCount: number;
}

/** What the texture is multiplied by: the draw's colour, lighting, a light map, the vertices' colours, or a shader's light. */
export type Shading = 'tinted' | 'lit' | 'lightMapped' | 'vertexColors' | 'normalMapped';

/** Blended draws test depth and do not write it. */
export type Blending = 'opaque' | 'alpha' | 'additive';

export interface Draw extends IndexRange {
  shading: Shading;
  blending: Blending;
  /** Indexes `Scene.textures`, as `lightMap` does. */
  texture: number;
  lightMap?: number;
  tint?: Color;
  translation?: Vector3;
}

export interface Camera {
  eye: Vector3;
  target: Vector3;
}

export interface Scene {
  geometry: Geometry;
  textures: Texture[];
  draws: Draw[];
  maxAnisotropy?: number;
  cullsBackFaces?: boolean;
  /** The vertices are quads' corners with colours, and are handed over again in every frame. */
  isImmediate?: boolean;
  /** OpenGL has each range of indices as a display list, given a vertex at a time. The draws must be lit. */
  usesLists?: boolean;
  /** Indexes `textures`. The draws must be normal-mapped, and lie in the plane y = 0. */
  normalMap?: number;
  /** As `createContext` takes it. */
  arithmetic?: 'exact' | 'native';
  samples?: 4;
  /** OpenGL filters under TEXTURE_FILTERING_HINT's NICEST. */
  isNicest?: boolean;
  camera(frame: number): Camera;
}

export const LENS = { verticalDegrees: 60, near: 0.25, far: 200 } as const;
export const UP: Vector3 = [0, 1, 0];
export const WHITE: Color = [1, 1, 1, 1];
export const BACKGROUND: Color = [0.08, 0.12, 0.2, 1];

/** One white directional light, fixed in eye space, on a grey material. */
export const LIGHTING = {
  towardsLight: [0.36, 0.48, 0.8] as Vector3,
  ambient: 0.2,
  diffuse: 0.7,
  specular: 0.4,
  shininess: 24,
} as const;

export function countTriangles(scene: Scene): number {
  return scene.draws.reduce((sum: number, draw: Draw): number => sum + draw.indexCount / 3, 0);
}
