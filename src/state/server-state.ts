// The state that drawing reads, with its initial values (section 6.2). An attribute group is one object.

import * as C from '../core/constants.js';
import type { Rectangle } from '../core/extents.js';
import { series } from '../core/series.js';
import { Switches } from '../core/switches.js';
import type { BezierMap } from '../geometry/bezier.js';
import type { RasterPosition } from '../geometry/raster-position.js';
import type { Light, LineState, Material, PointState, PolygonState, TexGen, Viewport } from '../geometry/state.js';
import { MAX_CLIP_PLANES, MAX_LIGHTS } from '../geometry/uniforms.js';
import type { LinkedProgram } from '../glsl/link/program.js';
import type { FragmentProgram } from '../layout/function-layout.js';
import { MAX_UNITS } from '../layout/state-layout.js';
import { MAX_POINT_SIZE } from '../setup/point-setup.js';
import { defaultEnvironment, type Environment } from '../texture/environment.js';
import type { Table, TableModes } from '../texture/imaging.js';
import { defaultTransferModes, type TransferModes } from '../texture/pixel-transfer.js';
import type { Texture } from '../texture/texture.js';
import { type FeedbackState, initialFeedbackState } from './feedback-state.js';
import type { FrameBufferState } from './frame-buffer-state.js';
import { initialFrameBufferState } from './frame-buffer-state.js';
import type { Matrices } from './matrix-stack.js';
import { initialMatrices } from './matrix-stack.js';

export interface LightingState {
  shadeModel: number;
  lights: Light[];
  /** Front, then back. */
  materials: Material[];
  sceneAmbient: number[];
  localViewer: boolean;
  twoSided: boolean;
  colorControl: number;
  colorMaterialFace: number;
  colorMaterialMode: number;
}

export interface FogState {
  mode: number;
  color: number[];
  density: number;
  start: number;
  end: number;
  index: number;
  source: number;
}

export interface TextureUnit {
  /** From UNIT_CAPABILITIES. */
  enabled: Switches;
  /** By target. */
  bound: Map<number, Texture>;
  environment: Environment;
  generators: TexGen[];
}

export interface TexturingState {
  activeUnit: number;
  units: TextureUnit[];
}

export interface FragmentFunction {
  program: FragmentProgram;
  /** By name. */
  uniforms: Record<string, number[]>;
}

/** Where an evaluator's meshes have their points, along u or v. */
export type Grid = [steps: number, low: number, high: number];

export interface ServerState extends FrameBufferState {
  enabled: Switches;
  raster: RasterPosition;
  point: PointState;
  line: LineState;
  polygon: PolygonState;
  /** 32 rows from the bottom, with the leftmost pixel in bit 0. */
  stipple: number[];
  pixel: TransferModes & { zoom: number[]; tableModes: Record<number, TableModes>; readBuffer: number };
  lighting: LightingState;
  fog: FogState;
  viewport: Viewport;
  transform: { matrixMode: number; clipPlanes: number[][] };
  hints: Map<number, number>;
  listBase: number;
  texture: TexturingState;
  scissor: Rectangle;
  multisample: { coverage: number; invertsCoverage: boolean };
  grids: { curve: Grid[]; surface: Grid[] };
  /** pushAttrib saves none of the rest. */
  matrices: Matrices;
  pixelMaps: Map<number, number[]>;
  /** By target: those that have been given. */
  evaluatorMaps: Map<number, BezierMap>;
  /** Whether a rectangle texture has ever had an image. Until then, no draw looks for one. */
  hasRectangles: boolean;
  renderMode: number;
  feedback: FeedbackState;
  /** The imaging subset's, by target. */
  tables: Record<number, Table>;
  fragmentFunction: FragmentFunction | undefined;
  /** The executable in use. Its fragment stage, if it has one, takes the place of a fragment function. */
  program: LinkedProgram | undefined;
}

export const activeUnit = ({ units, activeUnit }: TexturingState): TextureUnit => units[activeUnit];

const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));
const grey = (level: number): number[] => [level, level, level, 1];

function initialLighting(): LightingState {
  const light = (index: number): Light => ({
    ambient: grey(0),
    diffuse: grey(index === 0 ? 1 : 0),
    specular: grey(index === 0 ? 1 : 0),
    position: [0, 0, 1, 0],
    spotDirection: [0, 0, -1],
    spotExponent: 0,
    spotCutoff: 180,
    constantAttenuation: 1,
    linearAttenuation: 0,
    quadraticAttenuation: 0,
  });
  const material = (): Material => ({
    ambient: grey(0.2),
    diffuse: grey(0.8),
    specular: grey(0),
    emission: grey(0),
    shininess: 0,
    colorIndexes: [0, 1, 1],
  });
  return {
    shadeModel: C.SMOOTH,
    lights: times(MAX_LIGHTS, light),
    materials: times(2, material),
    sceneAmbient: grey(0.2),
    localViewer: false,
    twoSided: false,
    colorControl: C.SINGLE_COLOR,
    colorMaterialFace: C.FRONT_AND_BACK,
    colorMaterialMode: C.AMBIENT_AND_DIFFUSE,
  };
}

function initialUnit(defaultTextures: ReadonlyMap<number, Texture>): TextureUnit {
  const plane = (axis: number): number[] => times(4, (i) => (i === axis && axis < 2 ? 1 : 0));
  const generators = times(4, (axis) => ({ mode: C.EYE_LINEAR, objectPlane: plane(axis), eyePlane: plane(axis) }));
  return { enabled: new Switches(), bound: new Map(defaultTextures), environment: defaultEnvironment(), generators };
}

const HINTS = [
  C.PERSPECTIVE_CORRECTION_HINT,
  C.POINT_SMOOTH_HINT,
  C.LINE_SMOOTH_HINT,
  C.POLYGON_SMOOTH_HINT,
  C.FOG_HINT,
  C.GENERATE_MIPMAP_HINT,
  C.TEXTURE_COMPRESSION_HINT,
  C.TEXTURE_FILTERING_HINT,
  C.FRAGMENT_SHADER_DERIVATIVE_HINT,
];

/** For a frame of no size; the viewport and the scissor box follow the frame from there. */
export function initialServerState(defaultTextures: ReadonlyMap<number, Texture>): ServerState {
  const texCoords = times(MAX_UNITS, () => grey(0));
  return {
    enabled: new Switches(C.DITHER, C.MULTISAMPLE),
    raster: { isValid: true, position: grey(0), distance: 0, color: grey(1), secondaryColor: grey(0), texCoords },
    point: {
      size: 1,
      minSize: 0,
      maxSize: MAX_POINT_SIZE,
      fadeThreshold: 1,
      attenuation: [1, 0, 0],
      spriteOrigin: C.UPPER_LEFT,
    },
    line: { width: 1, stippleFactor: 1, stipplePattern: 0xffff },
    polygon: { cullFace: C.BACK, frontFace: C.CCW, modes: [C.FILL, C.FILL], offsetFactor: 0, offsetUnits: 0 },
    stipple: times(32, () => -1),
    pixel: { ...defaultTransferModes(), zoom: [1, 1], tableModes: {}, readBuffer: C.BACK },
    lighting: initialLighting(),
    fog: { mode: C.EXP, color: [0, 0, 0, 0], density: 1, start: 0, end: 1, index: 0, source: C.FRAGMENT_DEPTH },
    ...initialFrameBufferState(),
    viewport: { x: 0, y: 0, width: 0, height: 0, near: 0, far: 1 },
    transform: { matrixMode: C.MODELVIEW, clipPlanes: times(MAX_CLIP_PLANES, () => [0, 0, 0, 0]) },
    hints: new Map(HINTS.map((hint) => [hint, C.DONT_CARE])),
    listBase: 0,
    texture: { activeUnit: 0, units: times(MAX_UNITS, () => initialUnit(defaultTextures)) },
    scissor: { x: 0, y: 0, width: 0, height: 0 },
    multisample: { coverage: 1, invertsCoverage: false },
    grids: { curve: [[1, 0, 1]], surface: times(2, () => [1, 0, 1]) },
    evaluatorMaps: new Map(),
    matrices: initialMatrices(),
    pixelMaps: new Map(series(C.PIXEL_MAP_I_TO_I, 10).map((name) => [name, [0]])),
    hasRectangles: false,
    renderMode: C.RENDER,
    feedback: initialFeedbackState(),
    tables: {},
    fragmentFunction: undefined,
    program: undefined,
  };
}

/** Section 3.9: lighting adds the secondary colour by itself, and leaves it black unless specular light is separate. */
export function sumsColors({ enabled, lighting, palette, program }: ServerState): boolean {
  if (palette) return false;
  const isLit = enabled.has(C.LIGHTING) && !program?.vertex;
  return isLit ? lighting.colorControl === C.SEPARATE_SPECULAR_COLOR : enabled.has(C.COLOR_SUM);
}

/** The material property that follows the colour on the front (0) or the back (1), or 0. */
export function trackedProperty({ enabled, lighting }: ServerState, side: number): number {
  const isTracked = enabled.has(C.COLOR_MATERIAL) && lighting.colorMaterialFace !== (side ? C.FRONT : C.BACK);
  return isTracked ? lighting.colorMaterialMode : 0;
}
