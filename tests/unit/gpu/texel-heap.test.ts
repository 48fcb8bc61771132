import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TexelHeap } from '../../../src/gpu/texel-heap.js';
import { placeInChain } from '../../../src/layout/state-layout.js';

const halved = (side: number) => Math.max(side >> 1, 1);

test('in a chain, every level ends before the next larger one starts', () => {
  const sides = [...Array.from({ length: 300 }, (_, i) => i + 1), 1023, 1024, 4095, 4097, 8191, 8192];
  const overlaps = sides.flatMap((width) =>
    sides.filter((height) => {
      const end = placeInChain(halved(width), halved(height)) + halved(width) * halved(height);
      return width * height > 1 && end > placeInChain(width, height);
    }),
  );
  expect(overlaps).toEqual([]);
});

/** Buffers in the CPU's memory. */
const buffers = {
  storage: (_: string, words: number) => ({ words: new Int32Array(words), size: 4 * words }),
  write: (buffer, at, words) => buffer.words.set(words, at),
  copy: (source, from, destination, to, words) => destination.words.set(source.words.subarray(from, from + words), to),
  free: (buffer) => buffer.words.fill(-1),
};

function levelsOf(width: number, height: number, first: number) {
  const texels = new Int32Array(width * height).fill(first);
  const level = { texels, placeInChain: placeInChain(width, height), isNewerOnGpu: false, value: first };
  return [level, ...(width * height > 1 ? levelsOf(halved(width), halved(height), first + 1) : [])];
}

test('images keep their texels and their pinned addresses as they move into chains and out of the heap, and every change is reported', () => {
  const side = fc.integer({ min: 1, max: 20 });
  const step = fc.tuple(fc.constantFrom('chain', 'level', 'write', 'submit'), fc.nat(), fc.nat(), fc.nat());
  const property = fc.property(
    fc.array(fc.tuple(side, side), { minLength: 1, maxLength: 6 }),
    fc.array(step, { maxLength: 60, size: 'max' }),
    (sizes, steps) => {
      const heap = new TexelHeap(buffers as never, 900);
      const textures = sizes.map(([width, height], i) => levelsOf(width, height, 100 * i));
      const pinned = new Map();
      const mirror = new Int32Array(900);
      const submit = () => {
        heap.unpinAll();
        pinned.clear();
      };
      for (const [action, texture, first, count] of steps) {
        const all = textures[texture % textures.length];
        const levels = all.slice(first % all.length).slice(0, action === 'chain' ? 1 + (count % 5) : 1);
        if (action === 'submit') submit();
        if (!heap.pinChain(levels)) {
          submit();
          expect(heap.pinChain(levels)).toBe(true);
        }
        for (const level of levels) pinned.set(level, pinned.get(level) ?? heap.pin(level));
        expect(new Set(levels.map((level) => pinned.get(level) - level.placeInChain)).size).toBe(1);
        const texelsOf = (level) => heap.buffer.words.subarray(pinned.get(level)).subarray(0, level.texels.length);
        if (action === 'write') {
          levels[0].value += 1000;
          levels[0].isNewerOnGpu = true;
          if (count % 2) heap.pinTogether(levels[0]);
          else heap.update(levels[0], 0, levels[0].texels.length, 1, 0);
          texelsOf(levels[0]).fill(levels[0].value);
        }
        for (const [from, to] of heap.takeChanges().changes) mirror.set(heap.buffer.words.subarray(from, to), from);
        expect(mirror.join()).toBe(heap.buffer.words.join());
        for (const level of pinned.keys()) expect([...new Set(texelsOf(level))]).toEqual([level.value]);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});
