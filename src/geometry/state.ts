// The GL state that the geometry stage reads. Matrices are column-major, and planes and lights are in eye space.
import * as C from '../core/constants.js';
import type { Switches } from '../core/switches.js';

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

export interface TexGen {
  mode: number;
  objectPlane: number[];
  eyePlane: number[];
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

/** What the steps that are not routines read as they go. */
export interface PrimitiveState {
  enabled: Switches;
  point: PointState;
  line: LineState;
  polygon: PolygonState;
  viewport: Viewport;
  /** Those of the frame that is drawn into. */
  samples: number;
}

/** Whether primitives are rasterized at each sample (section 3.2.1). The three kinds of smoothing are then off. */
export const isMultisampling = ({ samples, enabled }: PrimitiveState): boolean =>
  samples > 1 && enabled.has(C.MULTISAMPLE);

export const smoothsPolygons = (state: PrimitiveState): boolean =>
  state.enabled.has(C.POLYGON_SMOOTH) && !isMultisampling(state);
