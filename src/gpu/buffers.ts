// GPU buffers for one context: made, counted, read back and freed in one place.
import { BUFFER_USAGE, MAP_MODE_READ } from './usage.js';

export const WORD_BYTES = 4;
const STORAGE_USAGE = BUFFER_USAGE.STORAGE | BUFFER_USAGE.COPY_SRC | BUFFER_USAGE.COPY_DST;

/** The GPU's answer to a request for memory: nothing, or why it refused. */
type Refusal = Promise<string | undefined>;

const noResult = (reason: string, cause?: unknown): Error =>
  new Error(`tilegl: there is no result, because ${reason}`, { cause });

export class Buffers {
  /** Bytes held now, and bytes sent since the statistics were last taken. */
  heldBytes = 0;
  uploadedBytes = 0;
  /** The most words in one storage binding. */
  readonly maxWords: number;
  /** Why nothing more can be read, once that is so. */
  failure: string | undefined;
  private readonly live = new Set<GPUBuffer>();
  private readonly refusals = new WeakMap<GPUBuffer, Refusal>();
  /** Resolves when the GPU has said, of all the memory asked for so far, whether it had any. */
  private answered: Promise<void> = Promise.resolve();

  constructor(
    readonly device: GPUDevice,
    private readonly onFailed?: (message: string) => void,
  ) {
    const { maxStorageBufferBindingSize, maxBufferSize } = device.limits;
    this.maxWords = Math.floor(Math.min(maxStorageBufferBindingSize, maxBufferSize, 1 << 30) / WORD_BYTES);
  }

  create(label: string, words: number, usage: GPUBufferUsageFlags): GPUBuffer {
    const buffer = this.device.createBuffer({ label: `tilegl ${label}`, size: words * WORD_BYTES, usage });
    this.live.add(buffer);
    this.heldBytes += buffer.size;
    return buffer;
  }

  /** Runs `make`, which takes memory that the context cannot do without. */
  allocate<Resource>(label: string, words: number, make: () => Resource): Resource {
    const [resource, refusal] = this.request(label, words, make);
    this.answered = Promise.all([refusal, this.answered]).then(([cause]) => {
      if (!cause || this.failure) return;
      this.failure = cause;
      this.onFailed?.(`${cause}, so this context draws no more; destroy it and make one that holds less`);
    });
    return resource;
  }

  storage(label: string, words: number): GPUBuffer {
    return this.allocate(label, words, () => this.create(label, words, STORAGE_USAGE));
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

  /** Work already submitted keeps the buffer's memory until it is done. */
  free(buffer: GPUBuffer): void {
    if (this.live.delete(buffer)) this.heldBytes -= buffer.size;
    buffer.destroy();
  }

  freeAll(): void {
    for (const buffer of this.live) this.free(buffer);
  }

  write(buffer: GPUBuffer, at: number, words: Int32Array<ArrayBuffer>): void {
    this.device.queue.writeBuffer(buffer, at * WORD_BYTES, words);
    this.uploadedBytes += words.byteLength;
  }

  submit(label: string, encode: (encoder: GPUCommandEncoder) => void): void {
    const encoder = this.device.createCommandEncoder({ label: `tilegl ${label}` });
    encode(encoder);
    this.device.queue.submit([encoder.finish()]);
  }

  copy(source: GPUBuffer, from: number, destination: GPUBuffer, to: number, words: number): void {
    this.submit('copy', (encoder) => {
      encoder.copyBufferToBuffer(source, from * WORD_BYTES, destination, to * WORD_BYTES, words * WORD_BYTES);
    });
  }

  /** The words as they are after the work submitted so far. */
  async read(source: GPUBuffer, from: number, words: number): Promise<Int32Array> {
    if (this.failure) throw noResult(this.failure);
    const staging = this.forOneResult('read-back', words, BUFFER_USAGE.MAP_READ | BUFFER_USAGE.COPY_DST);
    try {
      this.copy(source, from, staging, 0, words);
      const mapped = staging.mapAsync(MAP_MODE_READ).then(() => new Int32Array(staging.getMappedRange()).slice());
      return await this.confirm(mapped, [source, staging]);
    } finally {
      this.free(staging);
    }
  }

  /**
   * The result of submitted work, if it can be trusted. A GPU that is short of memory drops the work that needs it,
   * and may say so only after the result has come.
   */
  async confirm<Result>(work: Promise<Result>, used: GPUBuffer[] = []): Promise<Result> {
    const [outcome] = await Promise.allSettled([work, this.answered]);
    const refusals = await Promise.all(used.map((buffer) => this.refusals.get(buffer)));
    const cause = this.failure ?? refusals.find(Boolean);
    // Work can fail a moment before the device says that it is lost.
    if (outcome.status === 'rejected') throw noResult(cause ?? 'the GPU device was lost', outcome.reason);
    if (cause) throw noResult(cause);
    return outcome.value;
  }

  bindGroup(label: string, layout: GPUBindGroupLayout, resources: GPUBindingResource[]): GPUBindGroup {
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    return this.device.createBindGroup({ label: `tilegl ${label}`, layout, entries });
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
