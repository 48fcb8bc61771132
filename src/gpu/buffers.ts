// GPU buffers and textures for one context: made, counted, read back and freed in one place.
import { NoResultError } from './backend.js';
import type { Kernel, Refusal } from './kernel.js';
import { nudging } from './nudge.js';
import { BUFFER_USAGE, MAP_MODE_READ } from './usage.js';
import { WorkQueue } from './work-queue.js';

export const WORD_BYTES = 4;
const STORAGE_USAGE = BUFFER_USAGE.STORAGE | BUFFER_USAGE.COPY_SRC | BUFFER_USAGE.COPY_DST;

export class Buffers {
  /** Bytes held now, and bytes sent since the statistics were last taken. */
  heldBytes = 0;
  uploadedBytes = 0;
  /** The most words in one storage binding. */
  readonly maxWords: number;
  /** Why nothing more can be read, once that is so. */
  failure: string | undefined;
  /** A destroyed device calls all its work done before it says that it is lost, but it unmaps this at once. */
  private readonly sentinel: GPUBuffer;
  /** With the bytes of each. */
  private readonly live = new Map<GPUBuffer | GPUTexture, number>();
  private readonly refusals = new WeakMap<GPUBuffer, Refusal>();
  /** Resolves when the GPU has said, of all the memory asked for so far, whether it had any. */
  private answered: Promise<void> = Promise.resolve();
  /** Why work has been left out since the frame was last emptied, if any has. */
  private omission: Refusal | undefined;

  constructor(
    readonly device: GPUDevice,
    private readonly onFailed?: (message: string) => void,
    readonly queue: WorkQueue = new WorkQueue(),
  ) {
    const { maxStorageBufferBindingSize, maxBufferSize } = device.limits;
    this.maxWords = Math.floor(Math.min(maxStorageBufferBindingSize, maxBufferSize, 1 << 30) / WORD_BYTES);
    const usage = BUFFER_USAGE.MAP_READ;
    this.sentinel = device.createBuffer({ label: 'tilegl sentinel', size: WORD_BYTES, usage, mappedAtCreation: true });
  }

  create(label: string, words: number, usage: GPUBufferUsageFlags): GPUBuffer {
    const buffer = this.device.createBuffer({ label: `tilegl ${label}`, size: words * WORD_BYTES, usage });
    return this.hold(buffer, words);
  }

  /** Runs `make`, which takes memory that the context cannot do without. */
  private allocate<Resource>(label: string, words: number, make: () => Resource): Resource {
    const [resource, refusal] = this.request(label, words, make);
    this.answered = Promise.all([refusal, this.answered]).then(([cause]) => {
      if (!cause || this.failure) return;
      this.fail(cause);
      this.onFailed?.(`${cause}, so this context draws no more; destroy it and make one that holds less`);
    });
    return resource;
  }

  storage(label: string, words: number): GPUBuffer {
    return this.allocate(label, words, () => this.create(label, words, STORAGE_USAGE));
  }

  texture(label: string, words: number, descriptor: GPUTextureDescriptor): GPUTexture {
    const make = (): GPUTexture => this.device.createTexture({ label: `tilegl ${label}`, ...descriptor });
    return this.hold(this.allocate(label, words, make), words);
  }

  /** A buffer that exists to be read back. If the GPU refuses it, only that read fails. */
  forOneResult(label: string, words: number, usage: GPUBufferUsageFlags = STORAGE_USAGE): GPUBuffer {
    const [buffer, refusal] = this.request(label, words, () => this.create(label, words, usage));
    this.refusals.set(buffer, refusal);
    return buffer;
  }

  uniform(label: string, words: number): GPUBuffer {
    return this.create(label, words, BUFFER_USAGE.UNIFORM | BUFFER_USAGE.COPY_DST);
  }

  /** Work already submitted keeps the memory until it is done. */
  free(resource: GPUBuffer | GPUTexture): void {
    this.heldBytes -= this.live.get(resource) ?? 0;
    this.live.delete(resource);
    this.queue.add(() => resource.destroy());
  }

  /** From now on no work is done, and reads reject with this cause. */
  fail(cause: string): void {
    this.failure = cause;
    this.queue.abandon();
  }

  freeAll(): void {
    for (const resource of [...this.live.keys(), this.sentinel]) this.free(resource);
  }

  write(buffer: GPUBuffer, at: number, words: Int32Array<ArrayBuffer>): void {
    const kept = this.queue.isHolding ? words.slice() : words;
    this.queue.add(() => this.failure || this.device.queue.writeBuffer(buffer, at * WORD_BYTES, kept), kept.byteLength);
    this.uploadedBytes += words.byteLength;
  }

  submit(label: string, encode: (encoder: GPUCommandEncoder) => void): void {
    this.queue.add(() => this.encodeNow(`tilegl ${label}`, encode));
  }

  /** Submits a compute pass once its kernels are compiled. It is left out if the driver refuses one. */
  compute<Needed extends Kernel>(
    descriptor: GPUComputePassDescriptor,
    kernels: () => Needed[],
    encode: (pass: GPUComputePassEncoder, pipelines: GPUComputePipeline[], kernels: readonly Needed[]) => void,
  ): void {
    const run = (compiled: readonly Kernel[]): void => {
      for (const kernel of new Set(compiled)) if (kernel.refusal || !kernel.isAnswered) this.doubt(kernel.answer);
      const pipelines = compiled.flatMap(({ pipeline }) => pipeline ?? []);
      if (pipelines.length < compiled.length) return;
      this.encodeNow(descriptor.label, (encoder) => {
        const pass = encoder.beginComputePass(descriptor);
        encode(pass, pipelines, compiled as Needed[]);
        pass.end();
      });
    };
    if (!this.failure) this.queue.add(run, 0, kernels);
  }

  /** Call when the frame is emptied: what was left out of it no longer matters. */
  forgetOmissions(): void {
    this.queue.add(() => {
      this.omission = undefined;
    });
  }

  copy(source: GPUBuffer, from: number, destination: GPUBuffer, to: number, words: number): void {
    this.submit('copy', (encoder) => {
      encoder.copyBufferToBuffer(source, from * WORD_BYTES, destination, to * WORD_BYTES, words * WORD_BYTES);
    });
  }

  /** The words as they are after the work submitted so far. */
  async read(source: GPUBuffer, from: number, words: number): Promise<Int32Array> {
    if (this.failure) throw new NoResultError(this.failure);
    const staging = this.forOneResult('read-back', words, BUFFER_USAGE.MAP_READ | BUFFER_USAGE.COPY_DST);
    try {
      this.copy(source, from, staging, 0, words);
      const copyOut = (): Int32Array => new Int32Array(staging.getMappedRange()).slice();
      return await this.confirm(() => staging.mapAsync(MAP_MODE_READ).then(copyOut), [source, staging]);
    } finally {
      this.free(staging);
    }
  }

  /** Resolves when the GPU has done the work so far. */
  async finish(): Promise<void> {
    await this.confirm(async () => {
      await this.device.queue.onSubmittedWorkDone();
      if (this.sentinel.mapState === 'unmapped') throw new Error('the device was destroyed');
    });
  }

  bindGroup(label: string, layout: GPUBindGroupLayout, resources: GPUBindingResource[]): GPUBindGroup {
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    return this.device.createBindGroup({ label: `tilegl ${label}`, layout, entries });
  }

  /**
   * Waits for the GPU after the work so far, and rejects unless the result can be trusted. A GPU that is short of memory
   * drops the work that needs it, and may say so only after the result has come.
   */
  private async confirm<Result>(wait: () => Promise<Result>, used: GPUBuffer[] = []): Promise<Result> {
    const refusals = used.map((buffer) => this.refusals.get(buffer));
    const work = this.queue.after(() => {
      refusals.push(this.omission);
      return this.failure ? Promise.reject() : nudging(this.device, wait());
    });
    const [outcome] = await Promise.allSettled([work, this.answered]);
    const refusal = (await Promise.all(refusals)).find(Boolean);
    const cause = this.failure ?? refusal;
    // Work can fail a moment before the device says that it is lost.
    if (outcome.status === 'rejected') throw new NoResultError(cause ?? 'the GPU device was lost', outcome.reason);
    if (cause) throw new NoResultError(cause);
    return outcome.value;
  }

  private hold<Resource extends GPUBuffer | GPUTexture>(resource: Resource, words: number): Resource {
    this.live.set(resource, words * WORD_BYTES);
    this.heldBytes += words * WORD_BYTES;
    return resource;
  }

  private doubt(answer: Refusal): void {
    this.omission = Promise.all([this.omission, answer]).then(([earlier, refusal]) => {
      if (refusal && !this.failure) this.onFailed?.(`${refusal}, so the frame lacks some of its draws`);
      return earlier ?? refusal;
    });
  }

  private encodeNow(label: string | undefined, encode: (encoder: GPUCommandEncoder) => void): void {
    if (this.failure) return;
    const encoder = this.device.createCommandEncoder({ label });
    encode(encoder);
    this.device.queue.submit([encoder.finish()]);
  }

  private request<Resource>(label: string, words: number, make: () => Resource): [Resource, Refusal] {
    this.device.pushErrorScope('out-of-memory');
    const resource = make();
    const cause = `the GPU had no memory for ${Math.ceil((words * WORD_BYTES) / (1 << 20))} MiB (${label})`;
    const refusal = this.device.popErrorScope().then(
      (error) => (error ? cause : undefined),
      () => undefined,
    );
    return [resource, refusal];
  }
}
