// Keeps the geometry pipeline's routines, and the numbers that they read, in step with the GL state.

import { mat4d } from 'wgpu-matrix';
import type { Machine } from '../codegen/machine.js';
import * as C from '../core/constants.js';
import { Interner } from '../core/interner.js';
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
import type { VertexOptions } from '../geometry/vertex-options.js';
import { VertexRoutines } from '../geometry/vertex-routines.js';
import type { LinkedProgram } from '../glsl/link/program.js';
import type { FogState, ServerState } from '../state/server-state.js';
import { rectangleMatrix } from '../texture/rectangle.js';
import { enabledTexture } from './active-units.js';
import { type UniformSources, updateBuiltInUniforms } from './built-in-uniforms.js';
import { fragmentShaderOf } from './fragment-shader.js';
import { OptionReader } from './option-reader.js';
import type { ShaderHost } from './shader-host.js';
import { STALE } from './stale.js';

/** The value interpolated for fog is distance × scale + bias; see wgsl/fog.wgsl. Equations 3.31 to 3.33, with e to a power turned into 2 to a power. */
export function fogScaleOf({ mode, density, start, end }: FogState): number {
  if (mode === C.LINEAR) return end === start ? -1 : -1 / (end - start);
  return density * (mode === C.EXP ? Math.LOG2E : Math.sqrt(Math.LOG2E));
}

export const fogBiasOf = (fog: FogState): number => (fog.mode === C.LINEAR ? fog.end * -fogScaleOf(fog) : 0);

const NO_MATRICES: undefined[] = [];

export class GeometryState {
  shadersReadMaterials = false;
  private readonly fixedRoutines: Interner<VertexOptions, VertexRoutines>;
  private readonly routinesByProgram = new WeakMap<LinkedProgram, Interner<VertexOptions, VertexRoutines>>();
  private readonly sources: UniformSources;
  private readonly reader: OptionReader;
  /** STALE bits that can wait until lighting is on. */
  private staleLighting = 0;

  constructor(
    private readonly state: ServerState,
    private readonly machine: Machine,
    private readonly pipeline: GeometryPipeline,
    /** The current attributes. */
    current: Float32Array,
    /** Its owner keeps it up to date. */
    transforms: Transforms,
    private readonly host: ShaderHost,
  ) {
    this.fixedRoutines = new Interner((options) => new VertexRoutines(machine, options));
    this.sources = { state, transforms, current };
    this.reader = new OptionReader(state);
  }

  /** `unitMask` has a bit for each unit that fixed function textures with. */
  update(stale: number, unitMask: number): void {
    const { state, pipeline } = this;
    const { memory } = this.machine;
    if (state.renderMode !== C.RENDER) {
      this.updateForFeedback(stale);
      return;
    }
    if (state.hasRectangles && stale & STALE.TEXTURES) stale |= STALE.VERTICES;
    if (stale & STALE.VERTICES) {
      this.reader.readForDrawing(unitMask);
      if (state.hasRectangles && !this.reader.options.feedsShader) this.useOptionsWithRectangles();
      else this.useOptions();
    }
    if (stale & (STALE.VERTICES | STALE.ENVIRONMENTS)) pipeline.primitiveStage.spriteUnits = this.findSpriteUnits();
    if (stale & STALE.FACES) setFaces(memory, state);
    this.updateNumbers(stale);
  }

  /** Sets the pipeline up for the raster position. That leaves STALE.VERTICES. */
  useForRasterPosition(): void {
    this.reader.readForRasterPosition();
    this.useOptions();
    this.setFog(1, 0);
    this.updateNumbers(STALE.ALL);
  }

  /** What FeedbackStage needs. */
  private updateForFeedback(stale: number): void {
    const { memory } = this.machine;
    if (stale & STALE.VERTICES) {
      this.reader.read(1);
      this.useOptions();
    }
    setFaces(memory, this.state);
    memory.setInt(FACES_NOW.hasOutlines, 1);
    this.updateNumbers(stale);
  }

  private updateNumbers(stale: number): void {
    const { enabled, lighting, program } = this.state;
    const { memory } = this.machine;
    const { attributes, options } = this.pipeline.routines;
    this.shadersReadMaterials = program !== undefined && updateBuiltInUniforms(program, stale, this.sources);
    if (program?.vertex) this.host.loadUniforms(program);
    if (stale & (STALE.MATRICES | STALE.VERTICES)) {
      setTransforms(
        memory,
        this.sources.transforms,
        (attributes & (1 << ATTRIBUTE.NORMAL)) !== 0,
        enabled.has(C.RESCALE_NORMAL),
      );
    }
    this.staleLighting |= stale;
    if (!options.isLit) return;
    if (this.staleLighting & STALE.LIGHTS) setLights(memory, lighting.lights, enabled, lighting.sceneAmbient);
    if (this.staleLighting & STALE.MATERIALS) packMaterials(lighting.materials, memory.doubles, CURRENT_MATERIALS);
    this.staleLighting = STALE.NOTHING;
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
    const { units } = this.reader.options;
    this.pipeline.routines = this.routinesInUse().intern(this.reader.options);
    this.pipeline.primitiveStage.rectangleMatrices = NO_MATRICES;
    setViewport(memory, viewport);
    setPoint(memory, point);
    if (this.reader.options.feedsShader) this.setFog(1, 0);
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
    const { units } = this.reader.options;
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
