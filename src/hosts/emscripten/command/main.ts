// tilegl-cc: emcc, with tilegl as OpenGL.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { emccArguments } from './flags.js';

const folder = dirname(fileURLToPath(import.meta.url));
const DEBIAN_MODULES = '/usr/share/nodejs';
const NODE_PATH = [process.env.NODE_PATH, existsSync(DEBIAN_MODULES) && DEBIAN_MODULES].filter(Boolean).join(delimiter);
const { status } = spawnSync('emcc', emccArguments(folder, process.argv.slice(2)), {
  stdio: 'inherit',
  env: { ...process.env, NODE_PATH },
});
process.exitCode = status ?? 1;
