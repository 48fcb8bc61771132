import type { Buffers } from './buffers.js';

/** 16 KiB are uploaded, copied into a pattern of 512 KiB, and that is copied over the buffer. */
const SEED_WORDS = 1 << 12;
const PATTERN_WORDS = 1 << 17;

function repeat(encoder: GPUCommandEncoder, source: GPUBuffer, destination: GPUBuffer, bytes: number): void {
  for (let at = 0; at < bytes; at += source.size) {
    encoder.copyBufferToBuffer(source, 0, destination, at, Math.min(source.size, bytes - at));
  }
}

/** Sets all the words of a buffer, or of its first `bytes`. WebGPU itself clears only to zero, and copying is far faster than a kernel's stores. */
export class Filler {
  private readonly words = new Int32Array(SEED_WORDS);
  private readonly seed: GPUBuffer;
  private readonly pattern: GPUBuffer;
  /** A program clears to the same value in most frames, so the pattern is kept. */
  private patternWord = 0;

  constructor(private readonly buffers: Buffers) {
    this.seed = buffers.storage('fill seed', SEED_WORDS);
    this.pattern = buffers.storage('fill pattern', PATTERN_WORDS);
  }

  fill(buffer: GPUBuffer, word: number, bytes: number = buffer.size): void {
    const { buffers, seed, pattern } = this;
    if (word === 0) {
      buffers.submit('fill', (encoder) => encoder.clearBuffer(buffer, 0, bytes));
      return;
    }
    const isNew = word !== this.patternWord;
    this.patternWord = word;
    if (isNew) buffers.write(seed, 0, this.words.fill(word));
    buffers.submit('fill', (encoder) => {
      if (isNew) repeat(encoder, seed, pattern, pattern.size);
      repeat(encoder, pattern, buffer, bytes);
    });
  }
}
