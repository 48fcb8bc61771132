// What a vertex shader needs from the context while it runs: its uniforms, its textures, and a way to warn.
import type { Batch } from '../binning/batch.js';
import { Region, type RoutineMemory } from '../codegen/memory.js';
import type { Diagnostics } from '../core/diagnostics.js';
import { nameOf } from '../core/errors.js';
import { RAN_OUT_OF_TURNS, SHADER } from '../glsl/cpu/shader-run.js';
import { type Code, MAX_LOOP_TURNS, type TextureRead } from '../glsl/flat/code.js';
import { valuesIn } from '../glsl/flat/prune.js';
import type { LinkedProgram } from '../glsl/link/program.js';
import { NoResultError } from '../gpu/backend.js';
import type { ServerState } from '../state/server-state.js';
import { sampledImages } from '../texture/completeness.js';
import { CpuSampler } from '../texture/cpu-sampling.js';
import type { Texture } from '../texture/texture.js';
import type { TextureImage } from '../texture/texture-image.js';

/** By the id of a `sample`. */
const readsByCode = new WeakMap<Code, Map<number, TextureRead>>();
/** A texture's list of images is made anew whenever one of them or a parameter changes. */
const samplers = new WeakMap<TextureImage[], CpuSampler>();
/** Section 2.15.4. */
const INCOMPLETE = [0, 0, 0, 1];
const ONLY_ON_GPU =
  'it was drawn or copied into, and fetching it needs OffscreenCanvas; use getTexImage, then texImage';

function readsOf(code: Code): Map<number, TextureRead> {
  let reads = readsByCode.get(code);
  if (!reads) {
    reads = new Map();
    for (const { id, read } of valuesIn(code.body)) if (read) reads.set(id, read);
    readsByCode.set(code, reads);
  }
  return reads;
}

export class ShaderHost {
  private readonly words: Region;
  /** Of the program whose words those are. */
  private id = -1;
  private version = 0;

  constructor(
    private readonly state: ServerState,
    private readonly memory: RoutineMemory,
    private readonly batch: Batch,
    private readonly diagnostics: Diagnostics,
  ) {
    this.words = new Region(memory);
    memory.host = (id) =>
      id === RAN_OUT_OF_TURNS
        ? diagnostics.warn(`a vertex shader's loops were ended after ${MAX_LOOP_TURNS} turns; is one of them endless?`)
        : this.sample(id);
  }

  loadUniforms({ id, version, ints }: LinkedProgram): void {
    if (id === this.id && version === this.version) return;
    const { words, memory } = this;
    words.ensure(ints.byteLength);
    memory.ints.set(ints, words.address >> 2);
    memory.setInt(SHADER.uniforms, words.address);
    this.id = id;
    this.version = version;
  }

  private sample(id: number): void {
    const { ints, vertex } = this.state.program as LinkedProgram;
    const { type, word, isLevel } = readsOf(vertex as Code).get(id) as TextureRead;
    const { bound, environment } = this.state.texture.units[ints[word]];
    const sampler = this.samplerOf(bound.get(type.target) as Texture);
    const { floats } = this.memory;
    for (let lane = 0; lane < 4; lane++) {
      if (sampler) {
        const { operands } = sampler;
        for (let i = 0; i < operands.length; i++) operands[i] = floats[(SHADER.operands >> 2) + 4 * i + lane];
        sampler.sample(isLevel, environment.lodBias);
      }
      for (let i = 0; i < 4; i++) floats[(SHADER.channels >> 2) + 4 * i + lane] = (sampler?.color ?? INCOMPLETE)[i];
    }
  }

  private samplerOf(texture: Texture): CpuSampler | undefined {
    const images = sampledImages(texture);
    if (typeof images === 'string') return this.refuse(texture, `it is incomplete: ${images}`);
    try {
      for (const image of images) if (image.isNewerOnGpu) this.fetchTexels(image);
    } catch (error) {
      if (!(error instanceof NoResultError)) throw error;
      return this.refuse(texture, ONLY_ON_GPU);
    }
    if (!samplers.has(images)) samplers.set(images, new CpuSampler(texture, images));
    return samplers.get(images);
  }

  private fetchTexels(image: TextureImage): void {
    this.batch.backend.fetchTexels(image);
    image.blocks = undefined;
  }

  private refuse({ target, name }: Texture, cause: string): undefined {
    this.diagnostics.warn(`a vertex shader reads black from ${nameOf(target)} ${name}, because ${cause}`);
  }
}
