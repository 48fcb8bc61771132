// Prints the size of each built entry, and of what a bundler keeps for a program that imports only createContext.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { build } from 'vite';

/** @param {string} code @returns {Record<string, number>} */
function kilobytes(code) {
  const sizes = { minified: Buffer.from(code), gzip: gzipSync(code, { level: 9 }), brotli: brotliCompressSync(code) };
  return Object.fromEntries(Object.entries(sizes).map(([name, { length }]) => [name, Math.round(length / 100) / 10]));
}

/** @returns {Promise<string>} */
async function contextAlone() {
  const program = `import { createContext } from ${JSON.stringify(resolve('dist/index.js'))}; createContext({});`;
  const plugins = [{ name: 'program', resolveId: only('program'), load: only(program) }];
  const options = { write: false, rolldownOptions: { input: 'program' } };
  return (await build({ configFile: false, logLevel: 'error', plugins, build: options })).output[0].code;
}

/** @param {string} result @returns {(id: string) => string | undefined} */
const only = (result) => (id) => (id === 'program' ? result : undefined);

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const rows = Object.entries(exports).map(([path, files]) => [
  `tilegl${path.slice(1)}`,
  kilobytes(readFileSync(files.default, 'utf8')),
]);
console.log('Sizes in kB');
console.table(Object.fromEntries([...rows, ['createContext alone', kilobytes(await contextAlone())]]));
