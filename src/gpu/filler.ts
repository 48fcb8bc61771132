import { type Buffers, WORD_BYTES } from './buffers.js';

/** 16 KiB are uploaded, copied into a pattern of 512 KiB, and that is copied over the buffer. */
const SEED_WORDS = 1 << 12;
const PATTERN_WORDS = 1 << 17;

/** Sets all the words of a buffer. WebGPU itself clears only to zero, and copying is far faster than a kernel's stores. */
export class Filler {
  private readonly words = new Int32Array(SEED_WORDS);
  private readonly seed: GPUBuffer;
  private readonly pattern: GPUBuffer;

  constructor(private readonly buffers: Buffers) {
    this.seed = buffers.storage('fill seed', SEED_WORDS);
    this.pattern = buffers.storage('fill pattern', PATTERN_WORDS);
  }

  fill(buffer: GPUBuffer, word: number): void {
    const { buffers, seed, pattern } = this;
    if (word !== 0) buffers.write(seed, 0, this.words.fill(word));
    buffers.submit('fill', (encoder) => {
      const repeat = (source: GPUBuffer, destination: GPUBuffer, bytes: number): void => {
        for (let at = 0; at < bytes; at += source.size) {
          encoder.copyBufferToBuffer(source, 0, destination, at, Math.min(source.size, bytes - at));
        }
      };
      if (word === 0) encoder.clearBuffer(buffer);
      else {
        repeat(seed, pattern, Math.min(buffer.size, PATTERN_WORDS * WORD_BYTES));
        repeat(pattern, buffer, buffer.size);
      }
    });
  }
}
