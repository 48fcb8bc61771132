// Builds the package, and bundles programs against it as a user's project would.
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, createBuilder, parseAst } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const project = mkdtempSync(join(tmpdir(), 'tilegl-user-'));
const installed = join(project, 'node_modules/tilegl');
const built = (name: string) => readFileSync(join(installed, 'dist', name), 'utf8');
const importsOf = (code: string) => parseAst(code).body.flatMap((node) => node.source?.value ?? []);

/** Text that minifying keeps. */
const MARKS = {
  mesh: 'createTorus',
  gltf: 'KHR_materials_unlit',
  obj: 'newmtl',
  glu: 'build2DMipmaps',
  image: 'Cannot decode',
};
const helpersIn = (code: string) => Object.keys(MARKS).filter((name) => code.includes(MARKS[name]));

async function bundle(program: string) {
  const entry = join(project, 'main.js');
  writeFileSync(entry, program);
  const options = { write: false, rolldownOptions: { input: entry } };
  return (await build({ root: project, configFile: false, logLevel: 'error', build: options })).output[0].code;
}

beforeAll(async () => {
  mkdirSync(installed, { recursive: true });
  copyFileSync(join(root, 'package.json'), join(installed, 'package.json'));
  const outDir = join(installed, 'dist');
  await (await createBuilder({ root, mode: 'library', logLevel: 'error', build: { outDir } })).buildApp();
}, 60_000);

afterAll(() => rmSync(project, { recursive: true }));

test('there is one file for each entry, and the main one imports nothing', () => {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const files = readdirSync(join(installed, 'dist'))
    .filter((name) => name.endsWith('.js'))
    .map((name) => `./dist/${name}`);
  expect(files.sort()).toEqual(
    [
      ...Object.values(exports).map((entry) => entry.default),
      './dist/capture-script.js',
      './dist/webgl-script.js',
    ].sort(),
  );
  expect(importsOf(built('index.js'))).toEqual([]);
  expect(helpersIn(built('index.js'))).toEqual(['glu', 'image']);
  expect(importsOf(built('mesh.js'))).toEqual([]);
  expect(importsOf(built('gltf.js')).sort()).toEqual(['@gltf-transform/core', 'tilegl']);
  expect(helpersIn(built('gltf.js'))).toEqual(['gltf']);
  expect(importsOf(built('obj.js'))).toEqual(['tilegl']);
  expect(helpersIn(built('obj.js'))).toEqual(['obj']);
});

test('a program that imports only createContext bundles none of the helpers', async () => {
  const code = await bundle("import { createContext } from 'tilegl'; createContext({});");
  expect(code).toContain('@compute');
  expect(helpersIn(code)).toEqual([]);
});

test('a program that imports a shape bundles no rasterizer', async () => {
  const code = await bundle("import { createTorus } from 'tilegl/mesh'; console.log(createTorus());");
  expect(helpersIn(code)).toEqual(['mesh']);
  expect(code).not.toContain('@compute');
});
