import { existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { chromium, expect, test } from '@playwright/test';
import { PNG } from 'pngjs';
import { API } from 'typescript/async';
import { docExamples } from '../browser/doc-examples.js';
import { findChromium } from '../setup/chromium.mjs';
import { expectCProgram } from './c-program.js';
import { expectTriangles } from './drawing.js';
import { pack, projectWith, root, run, tool } from './projects.js';

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entries = Object.keys(manifest.exports).map((subpath) => `tilegl${subpath.slice(1)}`);
const OLDER_TYPESCRIPT = 'typescript@5.9';

const PROGRAM = `import { type ContextOptions, createContext, createGlu } from 'tilegl';
export async function draw(canvas: HTMLCanvasElement, device: ContextOptions['device']) {
  const gl = await createContext({ canvas, device });
  createGlu(gl).perspective(60, 1, 1, 10);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  // @ts-expect-error: a coordinate is missing
  gl.vertex3f(0, 0);
  // @ts-expect-error: there is no such constant
  gl.enable(gl.TEXTURE_5D);
  return gl;
}`;

let folder: string;
let tarball: string;
/** It has tilegl and nothing else. */
let bare: string;
/** It has the optional peers too, and what the Node recipe imports. */
let full: string;

test.beforeAll(() => {
  test.setTimeout(300_000);
  folder = mkdtempSync(join(tmpdir(), 'tilegl-tarball-'));
  tarball = pack(join(folder, 'sources'));
  bare = projectWith(join(folder, 'bare'), tarball);
  const versionOf = (name: string) =>
    JSON.parse(readFileSync(join(root, 'node_modules', name, 'package.json'), 'utf8')).version;
  const others = [...Object.keys(manifest.peerDependencies), '@types/node', 'pngjs', 'webgpu'];
  full = projectWith(
    join(folder, 'full'),
    tarball,
    OLDER_TYPESCRIPT,
    ...others.map((name) => `${name}@${versionOf(name)}`),
  );
});

test.afterAll(() => rmSync(folder, { recursive: true }));

test('it installs alone and draws a textured triangle', async ({ page }) => {
  expect(readdirSync(join(bare, 'node_modules')).filter((name) => /^\w/.test(name))).toEqual(['tilegl']);
  await expectTriangles(page, bare);
});

test('its command builds a C program', ({ page }) => expectCProgram(page, bare));

test('publint and are-the-types-wrong find nothing', () => {
  run(bare, [tool('publint'), 'run', tarball, '--strict']);
  run(bare, [tool('attw'), tarball, '--profile', 'esm-only', '--no-definitely-typed']);
});

function check(project: string, compiler: string, code: string, options: object) {
  writeFileSync(join(project, 'program.ts'), code);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'es2022',
    skipDefaultLibCheck: true,
    types: [],
    ...options,
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['program.ts'] }));
  run(project, [compiler]);
}

for (const [moduleResolution, module] of Object.entries({ bundler: 'esnext', node16: 'node16' })) {
  test(`the types resolve under ${moduleResolution}, without skipLibCheck`, () => {
    const imports = entries.map((entry, i) => `export * as entry${i} from '${entry}';`).join('\n');
    check(full, tool('tsc'), `${PROGRAM}\n${imports}`, { module, moduleResolution, target: 'esnext' });
    // Its DOM library has no WebGPU.
    check(bare, join(full, 'node_modules/.bin/tsc'), PROGRAM, { module, moduleResolution });
  });
}

test('the device option is a real GPUDevice where WebGPU has types', () => {
  const code = `${PROGRAM}\nexport const queue = (options: ContextOptions): GPUQueue | undefined => options.device?.queue;`;
  check(bare, tool('tsc'), code, { module: 'node16' });
  check(full, join(full, 'node_modules/.bin/tsc'), code, { module: 'node16', types: ['@webgpu/types'] });
});

test("an editor finds the calls' doc comments and parameter names", async () => {
  const file = join(bare, 'hover.ts');
  const code = `import type { GL, Glu } from 'tilegl'; declare const gl: GL, glu: Glu;
    gl.readPixels; gl.flush; gl.begin; gl.texCoord2f; glu.perspective;`;
  writeFileSync(file, code);
  const api = new API({ cwd: bare });
  try {
    const { checker } = (await api.createProgram([file], { strict: true })).getProject();
    const hover = async (name: string) => {
      const symbol = await checker.getSymbolAtPosition(file, code.indexOf(`.${name}`) + 1);
      return `${await checker.typeToString(await checker.getTypeOfSymbol(symbol))} ${await symbol.getDocumentationComment(checker)}`;
    };
    expect(await hover('readPixels')).toMatch(/^\(x: number, y: number, width: number.*bottom row first/);
    expect(await hover('flush')).toMatch(/^\(\) => void Submits/);
    expect(await hover('begin')).toMatch(/^\(mode: number\) => void Starts a primitive/);
    expect(await hover('texCoord2f')).toMatch(/^\(s: number, t: number\) => void/);
    expect(await hover('perspective')).toMatch(/^\(fovy: number.* => void \w/);
  } finally {
    await api.close();
  }
});

/** Debian's `chromium` is a script, and the browser's files are elsewhere. */
function swiftShaderManifest(): string {
  const folders = [dirname(realpathSync(findChromium() ?? chromium.executablePath())), '/usr/lib/chromium'];
  const found = folders.map((place) => join(place, 'vk_swiftshader_icd.json')).find((path) => existsSync(path));
  if (!found) throw new Error(`vk_swiftshader_icd.json is in neither of ${folders.join(' and ')}`);
  return found;
}

test('the Node recipe in the docs writes its PNG and exits', () => {
  writeFileSync(join(full, 'render.mjs'), docExamples('screenshot-tests.md')[0].code);
  const driver = process.platform === 'linux' ? { VK_DRIVER_FILES: swiftShaderManifest() } : undefined;
  run(full, [process.execPath, 'render.mjs'], driver);
  const { width, height, data } = PNG.sync.read(readFileSync(join(full, 'frame.png')));
  expect([width, height]).toEqual([64, 48]);
  const isDrawn = (pixel: number) => pixel % 64 < 32 && pixel < 24 * 64;
  expect([...data]).toEqual(Array.from(data, (_, i) => (isDrawn(i >> 2) ? [255, 128, 0, 255][i & 3] : 0)));
});
