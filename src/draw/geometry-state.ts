// Keeps the geometry pipeline's routines, and the numbers that they read, in step with the GL state.

import { mat4d } from 'wgpu-matrix';
import type { Machine } from '../codegen/machine.js';
import * as C from '../core/constants.js';
import type { Diagnostics } from '../core/diagnostics.js';
import { Interner } from '../core/interner.js';
import { series } from '../core/series.js';
import { CURRENT_MATERIALS, packMaterials } from '../geometry/materials.js';
import { ATTRIBUTE } from '../geometry/mesh.js';
import type { GeometryPipeline } from '../geometry/pipeline.js';
import type { Transforms } from '../geometry/transform.js';
import {
  FACES_NOW,
  MAX_CLIP_PLANES,
  setFaces,
  setLights,
  setPoint,
  setTransforms,
  setUnit,
  setViewport,
  UNIFORM,
} from '../geometry/uniforms.js';
import type { UnitOptions, VertexOptions } from '../geometry/vertex-options.js';
import { FOG_SOURCE } from '../geometry/vertex-options.js';
import { VertexRoutines } from '../geometry/vertex-routines.js';
import type { LinkedProgram } from '../glsl/link/program.js';
import { varyingsReadBy } from '../layout/shader-inputs.js';
import { MAX_UNITS } from '../layout/state-layout.js';
import { INTERPOLATION } from '../setup/record-options.js';
import type { FogState, ServerState } from '../state/server-state.js';
import { sumsColors, trackedProperty } from '../state/server-state.js';
import { rectangleMatrix } from '../texture/rectangle.js';
import { enabledTexture } from './active-units.js';
import { updateBuiltInUniforms } from './built-in-uniforms.js';
import { fragmentShaderOf } from './fragment-shader.js';
import { ShaderHost } from './shader-host.js';
import { STALE } from './stale.js';

/** The value interpolated for fog is distance × scale + bias; see wgsl/fog.wgsl. Equations 3.31 to 3.33, with e to a power turned into 2 to a power. */
export function fogScaleOf({ mode, density, start, end }: FogState): number {
  if (mode === C.LINEAR) return end === start ? -1 : -1 / (end - start);
  return density * (mode === C.EXP ? Math.LOG2E : Math.sqrt(Math.LOG2E));
}

export const fogBiasOf = (fog: FogState): number => (fog.mode === C.LINEAR ? fog.end * -fogScaleOf(fog) : 0);

function fogSourceOf({ fog, hints }: ServerState): number {
  if (fog.source === C.FOG_COORD) return FOG_SOURCE.COORDINATE;
  return hints.get(C.FOG_HINT) === C.NICEST ? FOG_SOURCE.SIGNED_DEPTH : FOG_SOURCE.DEPTH;
}

const ALL_UNITS = (1 << MAX_UNITS) - 1;
const NO_MATRICES: undefined[] = [];

export class GeometryState {
  shadersReadMaterials = false;
  private readonly fixedRoutines: Interner<VertexOptions, VertexRoutines>;
  private readonly routinesByProgram = new WeakMap<LinkedProgram, Interner<VertexOptions, VertexRoutines>>();
  private readonly host: ShaderHost;
  private readonly units: UnitOptions[] = series(0, MAX_UNITS).map((unit) => ({
    unit,
    modes: [0, 0, 0, 0],
    hasMatrix: false,
  }));
  /** By a mask of units. */
  private readonly unitLists: UnitOptions[][] = new Array(ALL_UNITS + 1);
  /** It is filled in anew at each change, and copied only if it has not been seen before. */
  // biome-ignore format: any values will do
  private readonly options: VertexOptions = {
    isLit: false, twoSided: false, localViewer: false, separateSpecular: false, tracked: [0, 0], normalizes: false,
    isFlat: false, isAffine: false, hasSecondary: false, fog: 0, attenuatesPoints: false, clipPlaneCount: 0,
    units: [], varyings: undefined, isIndexed: false, hasColors: true, shadesPointSize: false, feedsShader: false,
    hasPointCoord: false,
  };
  /** STALE bits that can wait until lighting is on. */
  private staleLighting = 0;

  constructor(
    private readonly state: ServerState,
    private readonly machine: Machine,
    private readonly pipeline: GeometryPipeline,
    /** The current attributes. */
    private readonly current: Float32Array,
    diagnostics: Diagnostics,
  ) {
    this.fixedRoutines = new Interner((options) => new VertexRoutines(machine, options));
    this.host = new ShaderHost(state, machine.memory, diagnostics);
  }

  /** `unitMask` has a bit for each unit that fixed function textures with. */
  update(stale: number, transforms: Transforms, unitMask: number): void {
    const { state, pipeline } = this;
    const { memory } = this.machine;
    if (state.renderMode !== C.RENDER) {
      this.updateForFeedback(stale, transforms);
      return;
    }
    if (state.hasRectangles && stale & STALE.TEXTURES) stale |= STALE.VERTICES;
    if (stale & STALE.VERTICES) {
      this.readOptionsForDrawing(unitMask);
      if (state.hasRectangles && !this.options.feedsShader) this.useOptionsWithRectangles();
      else this.useOptions();
    }
    if (stale & (STALE.VERTICES | STALE.ENVIRONMENTS)) pipeline.primitiveStage.spriteUnits = this.findSpriteUnits();
    if (stale & STALE.FACES) setFaces(memory, state);
    this.updateNumbers(stale, transforms);
  }

  /** Sets the pipeline up for the raster position, which needs every value. That leaves STALE.VERTICES. */
  useForRasterPosition(transforms: Transforms): void {
    const { options } = this;
    this.readOptions(ALL_UNITS);
    options.fog = this.state.fog.source === C.FOG_COORD ? FOG_SOURCE.COORDINATE : FOG_SOURCE.DEPTH;
    options.hasSecondary ||= !options.isLit;
    this.useOptions();
    this.setFog(1, 0);
    this.updateNumbers(STALE.ALL, transforms);
  }

  /** What FeedbackStage needs. */
  private updateForFeedback(stale: number, transforms: Transforms): void {
    const { memory } = this.machine;
    if (stale & STALE.VERTICES) {
      this.readOptions(1);
      this.useOptions();
    }
    setFaces(memory, this.state);
    memory.setInt(FACES_NOW.hasOutlines, 1);
    this.updateNumbers(stale, transforms);
  }

  private updateNumbers(stale: number, transforms: Transforms): void {
    const { state, current } = this;
    const { enabled, lighting, program } = state;
    const { memory } = this.machine;
    const { attributes, options } = this.pipeline.routines;
    this.shadersReadMaterials =
      program !== undefined && updateBuiltInUniforms(program, stale, { state, transforms, current });
    if (program?.vertex) this.host.loadUniforms(program);
    if (stale & (STALE.MATRICES | STALE.VERTICES)) {
      setTransforms(memory, transforms, (attributes & (1 << ATTRIBUTE.NORMAL)) !== 0, enabled.has(C.RESCALE_NORMAL));
    }
    this.staleLighting |= stale;
    if (!options.isLit) return;
    if (this.staleLighting & STALE.LIGHTS) setLights(memory, lighting.lights, enabled, lighting.sceneAmbient);
    if (this.staleLighting & STALE.MATERIALS) packMaterials(lighting.materials, memory.doubles, CURRENT_MATERIALS);
    this.staleLighting = STALE.NOTHING;
  }

  /** What colours the fragments decides which values the vertices need. */
  private readOptionsForDrawing(unitMask: number): void {
    const { state, options } = this;
    const shader = fragmentShaderOf(state.program);
    const wgsl = state.fragmentFunction?.program;
    if (shader) {
      const { names, sets } = varyingsReadBy(shader.values);
      this.readOptions(sets, names.has('gl_Color') || names.has('gl_SecondaryColor'));
      options.feedsShader = true;
      options.hasSecondary = names.has('gl_SecondaryColor');
      options.fog = names.has('gl_FogFragCoord') ? fogSourceOf(state) : FOG_SOURCE.NONE;
      options.hasPointCoord = names.has('gl_PointCoord');
    } else if (wgsl) {
      this.readOptions(wgsl.coordinateSets.reduce((mask, unit) => mask | (1 << unit), 0));
      options.hasSecondary = true;
      options.varyings = wgsl.varyings.map(({ attribute, interpolation }) => ({
        attribute,
        interpolation: INTERPOLATION[interpolation],
      }));
    } else this.readOptions(unitMask);
  }

  /** Options that do not apply are left at one value, so that they make no new routines. */
  private readOptions(unitMask: number, hasColors: boolean = true): void {
    const { state, options } = this;
    const { enabled, lighting, point } = state;
    const isFixed = !state.program?.vertex;
    const isLit = isFixed && hasColors && enabled.has(C.LIGHTING);
    options.hasColors = hasColors;
    options.feedsShader = options.hasPointCoord = false;
    options.shadesPointSize = !isFixed && enabled.has(C.VERTEX_PROGRAM_POINT_SIZE);
    options.isIndexed = state.palette !== undefined;
    options.isLit = isLit;
    options.twoSided = isFixed ? isLit && lighting.twoSided : hasColors && enabled.has(C.VERTEX_PROGRAM_TWO_SIDE);
    options.localViewer = isLit && lighting.localViewer;
    options.separateSpecular = isLit && lighting.colorControl === C.SEPARATE_SPECULAR_COLOR;
    for (let side = 0; side < 2; side++)
      options.tracked[side] = isLit && !options.isIndexed ? trackedProperty(state, side) : 0;
    options.normalizes = enabled.has(C.NORMALIZE);
    options.isFlat = lighting.shadeModel === C.FLAT;
    options.isAffine = enabled.has(C.AFFINE_INTERPOLATION_TILEGL);
    options.hasSecondary = sumsColors(state);
    options.fog = enabled.has(C.FOG) ? fogSourceOf(state) : FOG_SOURCE.NONE;
    options.attenuatesPoints = point.attenuation[1] !== 0 || point.attenuation[2] !== 0;
    options.clipPlaneCount = 0;
    for (let i = 0; i < MAX_CLIP_PLANES; i++) if (enabled.has(C.CLIP_PLANE0 + i)) options.clipPlaneCount++;
    options.varyings = undefined;
    options.units = this.unitLists[unitMask] ?? this.listUnits(unitMask);
    for (let i = 0; i < options.units.length; i++) {
      const unit = options.units[i];
      const { enabled: generates, generators } = state.texture.units[unit.unit];
      for (let axis = 0; axis < 4; axis++)
        unit.modes[axis] = isFixed && generates.has(C.TEXTURE_GEN_S + axis) ? generators[axis].mode : 0;
      unit.hasMatrix = isFixed && !state.matrices.textures[unit.unit].isIdentity;
    }
  }

  private listUnits(mask: number): UnitOptions[] {
    this.unitLists[mask] = this.units.filter(({ unit }) => (mask >> unit) & 1);
    return this.unitLists[mask];
  }

  /** Only a vertex shader needs routines of its own. */
  private routinesInUse(): Interner<VertexOptions, VertexRoutines> {
    const { program } = this.state;
    if (!program?.vertex) return this.fixedRoutines;
    let routines = this.routinesByProgram.get(program);
    if (!routines) {
      routines = new Interner(
        (options) =>
          new VertexRoutines(
            this.machine,
            options,
            program,
            options.feedsShader ? fragmentShaderOf(program)?.values : [],
          ),
      );
      this.routinesByProgram.set(program, routines);
    }
    return routines;
  }

  private setFog(scale: number, bias: number): void {
    this.machine.memory.setDouble(UNIFORM.fogScale, scale);
    this.machine.memory.setDouble(UNIFORM.fogBias, bias);
  }

  private useOptions(): void {
    const { enabled, viewport, point, fog, transform, texture, matrices } = this.state;
    const { memory } = this.machine;
    const { units } = this.options;
    this.pipeline.routines = this.routinesInUse().intern(this.options);
    this.pipeline.primitiveStage.rectangleMatrices = NO_MATRICES;
    setViewport(memory, viewport);
    setPoint(memory, point);
    if (this.options.feedsShader) this.setFog(1, 0);
    else this.setFog(fogScaleOf(fog), fogBiasOf(fog));
    for (let i = 0, count = 0; i < MAX_CLIP_PLANES; i++) {
      if (enabled.has(C.CLIP_PLANE0 + i)) memory.setDoubles(UNIFORM.clipPlanes + 32 * count++, transform.clipPlanes[i]);
    }
    for (let i = 0; i < units.length; i++)
      setUnit(memory, i, units[i], texture.units[units[i].unit].generators, matrices.textures[units[i].unit].top);
  }

  /** A rectangle texture's size goes into its unit's matrix. */
  private useOptionsWithRectangles(): void {
    const { texture, matrices, program } = this.state;
    const { units } = this.options;
    const scales = units.map(({ unit }) => rectangleMatrix(enabledTexture(texture.units[unit])));
    for (const [i, scale] of scales.entries()) if (scale) units[i].hasMatrix = true;
    this.useOptions();
    for (const [i, scale] of scales.entries()) {
      const { unit } = units[i];
      if (scale)
        setUnit(
          this.machine.memory,
          i,
          units[i],
          texture.units[unit].generators,
          program?.vertex ? scale : mat4d.multiply(scale, matrices.textures[unit].top),
        );
    }
    this.pipeline.primitiveStage.rectangleMatrices = scales;
  }

  private findSpriteUnits(): number {
    const { units, hasPointCoord } = this.pipeline.routines.options;
    let bits = +hasPointCoord << units.length;
    for (let i = 0; i < units.length; i++)
      if (this.state.texture.units[units[i].unit].environment.replacesSpriteCoordinates) bits |= 1 << i;
    return bits;
  }
}
