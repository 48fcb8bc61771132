// The library's own JavaScript, with no GPU behind it: time and garbage a frame, display lists against their calls,
// and the memory that a context holds.
import { getHeapStatistics } from 'node:v8';
import { median } from '../../examples/benchmark/harness/statistics.js';
import { TileglRenderer } from '../../examples/benchmark/renderers/tilegl.js';
import { findScene } from '../../examples/benchmark/scenes/catalog.js';
import { createSmallTriangles } from '../../examples/benchmark/scenes/meshes.js';
import type { Scene } from '../../examples/benchmark/scenes/scene.js';
import { cpuContext } from '../unit/cpu-context.js';

const SIZE = { width: 1024, height: 768 };
const WARM_UP_FRAMES = 10;
const FRAMES = 61;

function rendererOf(scene: Scene): TileglRenderer {
  return new TileglRenderer(cpuContext(SIZE.width, SIZE.height, {}, false).gl, scene, SIZE);
}

function replayed(renderer: TileglRenderer): () => void {
  const { gl } = renderer;
  gl.newList(1, gl.COMPILE);
  renderer.drawFrame(0);
  gl.endList();
  return () => {
    gl.callList(1);
    gl.flush();
  };
}

const direct = (scene: Scene): (() => void) => {
  const renderer = rendererOf(scene);
  return () => renderer.drawFrame(0);
};

/** The mesh scene's own lighting (section 2.14.1), as a program would write it. */
const LIT_VERTICES = `
void main() {
  vec3 normal = gl_NormalMatrix * gl_Normal;
  float diffuse = max(dot(normal, normalize(gl_LightSource[0].position.xyz)), 0.0);
  vec4 color = gl_FrontLightModelProduct.sceneColor + gl_FrontLightProduct[0].ambient;
  color += diffuse * gl_FrontLightProduct[0].diffuse;
  if (diffuse > 0.0) {
    float facing = max(dot(normal, gl_LightSource[0].halfVector.xyz), 0.0);
    color += pow(facing, gl_FrontMaterial.shininess) * gl_FrontLightProduct[0].specular;
  }
  gl_FrontColor = color;
  gl_TexCoord[0] = gl_MultiTexCoord0;
  gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;
}`;

function litByShader(scene: Scene): () => void {
  const renderer = rendererOf(scene);
  const { gl } = renderer;
  const [program, shader] = [gl.createProgram(), gl.createShader(gl.VERTEX_SHADER)];
  gl.shaderSource(shader, LIT_VERTICES);
  gl.compileShader(shader);
  gl.attachShader(program, shader);
  gl.linkProgram(program);
  gl.useProgram(program);
  if (gl.getError()) throw new Error(gl.getShaderInfoLog(shader) + gl.getProgramInfoLog(program));
  return () => renderer.drawFrame(0);
}

const subjects: Record<string, () => void> = {
  '10,000 small triangles': direct(createSmallTriangles(10_000)),
  ...Object.fromEntries(
    ['triangles', 'mesh', 'game', 'immediate', 'lists'].map((name) => [name, direct(findScene(name).create())]),
  ),
  ...Object.fromEntries(
    ['game', 'immediate'].map((name) => [`${name}, as a list`, replayed(rendererOf(findScene(name).create()))]),
  ),
  'mesh, with a vertex shader': litByShader(findScene('mesh').create()),
};

// The subjects take turns, so that a change in the machine's speed reaches them all.
const samples = Object.values(subjects).map(() => ({ times: [] as number[], garbage: [] as number[] }));
for (let frame = -WARM_UP_FRAMES; frame < FRAMES; frame++) {
  for (const [i, draw] of Object.values(subjects).entries()) {
    const [heap, start] = [getHeapStatistics().used_heap_size, performance.now()];
    draw();
    const [time, grown] = [performance.now() - start, getHeapStatistics().used_heap_size - heap];
    if (frame >= 0) samples[i].times.push(time);
    // The heap shrinks in a frame that collects.
    if (frame >= 0 && grown >= 0) samples[i].garbage.push(grown);
  }
}
console.table(
  Object.fromEntries(
    Object.keys(subjects).map((name, i) => [
      name,
      { ms: +median(samples[i].times).toFixed(1), 'garbage, kB': Math.round(median(samples[i].garbage) / 1000) },
    ]),
  ),
);

const timesOf = (name: string): number[] => samples[Object.keys(subjects).indexOf(name)].times;
const ratioOf = (name: string, form: string): string =>
  median(timesOf(`${name}, ${form}`).map((time, frame) => time / timesOf(name)[frame])).toFixed(2);
for (const name of ['game', 'immediate'])
  console.log(`${name}: a list takes ${ratioOf(name, 'as a list')} of the time of its calls`);
console.log(`mesh: a vertex shader takes ${ratioOf('mesh', 'with a vertex shader')} of the time of fixed function`);

function heldBytes(): number {
  // The second collection frees the buffers that the first found dead.
  for (let i = 0; i < 2; i++) globalThis.gc();
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

const kept: unknown[] = [];
for (const triangles of [10_000, 100_000, 1_000_000]) {
  const scene = createSmallTriangles(triangles);
  const before = heldBytes();
  const { gl, context } = cpuContext(SIZE.width, SIZE.height, {}, false);
  new TileglRenderer(gl, scene, SIZE).drawFrame(0);
  kept.push(scene, gl);
  // The engine's figures leave out a WebAssembly memory.
  const held = heldBytes() - before + context.batch.memory.ints.byteLength;
  console.log(`${triangles} triangles: the context holds ${(held / 2 ** 20).toFixed(0)} MiB`);
}
