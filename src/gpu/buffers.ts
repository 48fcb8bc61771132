// GPU buffers for one context: made, counted, read back and freed in one place.
import { BUFFER_USAGE, MAP_MODE_READ } from './usage.js';

export const WORD_BYTES = 4;

export class Buffers {
  /** Bytes held now, and bytes sent since the statistics were last taken. */
  heldBytes = 0;
  uploadedBytes = 0;
  /** The most words in one storage binding. */
  readonly maxWords: number;
  /** Why nothing more can be read, once that is so. */
  failure: string | undefined;
  private readonly live = new Set<GPUBuffer>();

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

  /** A GPU that is short of memory says so later, and drops all work that uses the buffer. */
  storage(label: string, words: number): GPUBuffer {
    this.device.pushErrorScope('out-of-memory');
    const buffer = this.create(label, words, BUFFER_USAGE.STORAGE | BUFFER_USAGE.COPY_SRC | BUFFER_USAGE.COPY_DST);
    const failIfRefused = (error: GPUError | null): void => {
      if (!error || this.failure) return;
      this.failure = `the GPU had no memory for ${Math.ceil(buffer.size / (1 << 20))} MiB (${label})`;
      this.onFailed?.(`${this.failure}, so this context draws no more; destroy it and make one that holds less`);
    };
    this.device.popErrorScope().then(failIfRefused, () => undefined);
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
    if (this.failure) throw this.failed();
    const staging = this.create('read-back', words, BUFFER_USAGE.MAP_READ | BUFFER_USAGE.COPY_DST);
    try {
      this.copy(source, from, staging, 0, words);
      await staging.mapAsync(MAP_MODE_READ);
      if (this.failure) throw this.failed();
      return new Int32Array(staging.getMappedRange()).slice();
    } catch (cause) {
      // A read can fail a moment before the device says that it is lost.
      throw this.failed(cause);
    } finally {
      this.free(staging);
    }
  }

  failed(cause?: unknown): Error {
    return new Error(`tilegl: there is no result, because ${this.failure ?? 'the GPU device was lost'}`, { cause });
  }

  bindGroup(label: string, layout: GPUBindGroupLayout, resources: GPUBindingResource[]): GPUBindGroup {
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    return this.device.createBindGroup({ label: `tilegl ${label}`, layout, entries });
  }
}
