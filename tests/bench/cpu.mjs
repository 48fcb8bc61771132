// `npm run bench:cpu`: builds cpu-side.ts for production and runs it in Deno, whose V8 is as recent as a browser's.
// `npm run bench:cpu -- shader-builds` runs that file instead.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundle } from './bundle.mjs';

const folder = mkdtempSync(join(tmpdir(), 'tilegl-bench-'));
try {
  await bundle({ cpu: `tests/bench/${process.argv[2] ?? 'cpu-side'}.ts` }, folder);
  const deno = createRequire(import.meta.url).resolve('deno/bin.cjs');
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1' };
  process.exitCode =
    spawnSync(
      process.execPath,
      [deno, 'run', '--allow-all', '--no-lock', '--v8-flags=--expose-gc', join(folder, 'cpu.mjs')],
      {
        env,
        stdio: 'inherit',
      },
    ).status ?? 1;
} finally {
  rmSync(folder, { recursive: true });
}
