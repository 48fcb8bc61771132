import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { alias } from '../vite.config.js';

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  resolve: { alias },
  test: {
    include: ['tests/unit/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // A worker loads the library once for all its files, so a test must undo what it changes in a module.
    isolate: false,
    unstubGlobals: true,
    // Vitest would leave a core idle, and so use one of two.
    maxWorkers: '100%',
    // The tests make thousands of contexts. This keeps glibc from clearing the megabytes that each reserves.
    env: { MALLOC_MMAP_THRESHOLD_: '262144' },
  },
});
