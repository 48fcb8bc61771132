import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  resolve: { alias: [{ find: /^tilegl$/, replacement: fileURLToPath(new URL('../src/index.ts', import.meta.url)) }] },
  test: { include: ['tests/unit/**/*.test.ts'], testTimeout: 30_000 },
});
