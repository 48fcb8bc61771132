// The GL state that the geometry stage reads. Matrices are column-major, and planes and lights are in eye space.
import type { Varying } from '../layout/function-layout.js';

export interface Material {
  ambient: number[];
  diffuse: number[];
  specular: number[];
  emission: number[];
  shininess: number;
  colorIndexes: number[];
}

export interface Light {
  ambient: number[];
  diffuse: number[];
  specular: number[];
  position: number[];
  spotDirection: number[];
  spotExponent: number;
  spotCutoff: number;
  constantAttenuation: number;
  linearAttenuation: number;
  quadraticAttenuation: number;
}

export interface Lighting {
  /** The enabled ones. */
  lights: Light[];
  /** Front, then back. */
  materials: Material[];
  /** For each side, the material property that follows the vertex colour, or 0. */
  tracked: number[];
  sceneAmbient: number[];
  localViewer: boolean;
  twoSided: boolean;
  separateSpecular: boolean;
}

export interface TexGen {
  mode: number;
  objectPlane: number[];
  eyePlane: number[];
}

export interface UnitCoordinates {
  unit: number;
  /** For s, t, r and q, where generation is enabled. */
  generators: (TexGen | undefined)[];
  /** Left out when it is the identity. */
  matrix: Float64Array | undefined;
}

export interface Viewport {
  x: number;
  y: number;
  width: number;
  height: number;
  near: number;
  far: number;
}

export interface PointState {
  size: number;
  minSize: number;
  maxSize: number;
  fadeThreshold: number;
  attenuation: number[];
  spriteOrigin: number;
}

export interface LineState {
  width: number;
  stippleFactor: number;
  stipplePattern: number;
}

export interface PolygonState {
  cullFace: number;
  frontFace: number;
  /** Front, then back. */
  modes: number[];
  offsetFactor: number;
  offsetUnits: number;
}

/** The value interpolated for fog is distance × scale + bias; see wgsl/fog.wgsl. */
export interface FogMapping {
  usesCoordinate: boolean;
  /** Counts depth behind the eye as negative, so that it interpolates to the true depth in front. */
  isSigned?: boolean;
  scale: number;
  bias: number;
}

export interface GeometryState {
  enabled: ReadonlySet<number>;
  viewport: Viewport;
  isFlat: boolean;
  lighting: Lighting | undefined;
  hasSecondary: boolean;
  fog: FogMapping | undefined;
  /** One for each unit whose coordinates are wanted. */
  units: UnitCoordinates[];
  /** A bit for each of `units` whose coordinates a point sprite replaces. */
  spriteUnits: number;
  /** A fragment function's, if there is one. It takes the eye position and the normal too. */
  varyings: Varying[] | undefined;
  clipPlanes: number[][];
  point: PointState;
  line: LineState;
  polygon: PolygonState;
}
