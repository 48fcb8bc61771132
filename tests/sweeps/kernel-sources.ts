// Runs in the page: uses every kind of kernel, and collects the WGSL that the library gives to WebGPU.
import * as fragments from 'tilegl/fragments';
import { createTunedContext } from '../../src/gl/create-context.js';
import { createWebGLContext } from '../../src/hosts/webgl/index.js';
import type { GL } from '../../src/index.js';
import { type DrawOptions, kitFor } from '../browser/kit.js';
import { ANTIALIASED_KINDS, play, randomScene, SCENE_KINDS } from '../random/scenes.mjs';

type Use = (gl: GL, device: GPUDevice) => unknown;

/** A variant that comes back in this many frames gets a kernel of its own. */
const FRAMES_TO_SPECIALISE = 3;
const PIECES = Object.values(fragments).filter((piece) => typeof piece === 'string');

const FUNCTION = `fn fragment(in: Fragment) -> vec4f {
  let at = tex_coord(0);
  if (sample(1, at).x > varyings.level.x + varyings.slope.x) { return in.color; }
  if (varyings.tangent.w < uniforms.limit) { discard_fragment(); }
  let normal = mapped_normal(in, varyings.tangent, sample(0, at), 1);
  let solid = wood_color(at, DEFAULT_WOOD) * marble_color(at, DEFAULT_MARBLE) * checker_3d(at);
  return lit_color(illumination(in, normal, SPECULAR_BLINN), vec4f(solid, 1)) + sample_latlong(0, reflection_coord());
}`;

/** A device that notes each module's code, and spares the driver the rasterizers: their pixels are not looked at. */
async function recordingDevice(sources: Set<string>, description: string): Promise<GPUDevice> {
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  const module = device.createShaderModule({ code: '@compute @workgroup_size(1) fn nothing() {}' });
  for (const name of ['createComputePipeline', 'createComputePipelineAsync']) {
    const create = device[name].bind(device);
    device[name] = (wanted) => create(wanted.layout === 'auto' ? wanted : { ...wanted, compute: { module } });
  }
  const createShaderModule = device.createShaderModule.bind(device);
  device.createShaderModule = (descriptor) => {
    sources.add(descriptor.code);
    return createShaderModule(descriptor);
  };
  // SwiftShader gets kernels of its own, and it has neither Metal nor Direct3D.
  return Object.defineProperty(device, 'adapterInfo', { value: { description } });
}

async function useFunction(gl: GL): Promise<void> {
  const varyings = {
    tangent: { attribute: 0 },
    level: { attribute: 1, interpolation: 'flat' },
    slope: { attribute: 2, interpolation: 'noperspective' },
  } as const;
  const options = { include: PIECES, uniforms: { limit: 0 }, varyings };
  gl.useFragmentFunction(await gl.createFragmentFunction(FUNCTION, options));
  useRareFeatures(gl);
  await gl.inspectPixel(0, 0, kitFor(gl, []).quad);
}

const SHADER = `#version 120
#extension GL_EXT_gpu_shader4 : enable
#extension GL_ARB_texture_rectangle : enable
uniform sampler2D plain; uniform samplerCube cube; uniform sampler3D volume; uniform sampler2D depths;
uniform sampler2DRect rectangle; uniform int count; uniform vec4 table[3];
flat varying float level; noperspective varying float slope;
void main() {
  vec4 sum = gl_Color + gl_FragCoord / slope + float(gl_FrontFacing);
  for (int i = 0; i < count / 2; i++) sum += table[i] * sqrt(sum.x) * inversesqrt(float(i)) + exp(log(sum.y));
  if (fwidth(sum.z) > level) discard;
  gl_FragDepth = texture2D(depths, sum.xy).r + float(int(sum.w));
  gl_FragData[0] = texture2D(plain, texture2D(plain, sum.xy).xy) + textureCube(cube, sum.xyz) + texture3D(volume, sum.xyz);
  gl_FragData[1] = texture2DRect(rectangle, sum.xy) * sin(sum.x) * cos(sum.y) * atan(sum.z);
}`;

async function useShader(gl: GL): Promise<void> {
  const { useShaders, quad } = kitFor(gl, []);
  const uniform = useShaders(
    SHADER,
    `#extension GL_EXT_gpu_shader4 : enable
    flat varying float level; noperspective varying float slope;
    void main() { level = slope = gl_Vertex.x; gl_Position = gl_Vertex; }`,
  );
  for (const [unit, name] of ['plain', 'cube', 'volume', 'depths', 'rectangle'].entries())
    gl.uniform1i(uniform(name), unit);
  gl.activeTexture(gl.TEXTURE4);
  gl.texImage2D(gl.TEXTURE_RECTANGLE, 0, gl.RGB, 3, 3, 0, gl.RGB, gl.UNSIGNED_BYTE, null);
  gl.activeTexture(gl.TEXTURE0);
  gl.enable(gl.DEPTH_TEST);
  useRareFeatures(gl);
  gl.drawPixels(1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  await gl.inspectPixel(0, 0, quad);
}

/** What the random scenes leave out, or seldom pick. */
function useRareFeatures(gl: GL): void {
  const { texture, quad } = kitFor(gl, []);
  texture(2, 2, new Uint8Array(16), gl.LINEAR, gl.SRGB8_ALPHA8);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY, 16);
  gl.generateMipmap(gl.TEXTURE_2D);

  gl.activeTexture(gl.TEXTURE1);
  for (let face = gl.TEXTURE_CUBE_MAP_POSITIVE_X; face <= gl.TEXTURE_CUBE_MAP_NEGATIVE_Z; face++)
    gl.texImage2D(face, 0, gl.RGB, 1, 1, 0, gl.RGB, gl.UNSIGNED_BYTE, null);
  gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.COMBINE);
  gl.texEnvi(gl.TEXTURE_ENV, gl.COMBINE_RGB, gl.DOT3_RGB);
  gl.texEnvi(gl.TEXTURE_ENV, gl.SRC1_RGB, gl.TEXTURE0);
  gl.enable(gl.TEXTURE_CUBE_MAP);

  gl.activeTexture(gl.TEXTURE2);
  gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGB, 1, 1, 1, 0, gl.RGB, gl.UNSIGNED_BYTE, null);
  gl.enable(gl.TEXTURE_3D);

  gl.activeTexture(gl.TEXTURE3);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT, 1, 1, 0, gl.DEPTH_COMPONENT, gl.FLOAT, null);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_R_TO_TEXTURE);
  for (const mode of [gl.TEXTURE_2D, gl.TEXTURE_CUBE_MAP_SEAMLESS, gl.FRAMEBUFFER_SRGB, gl.LINE_SMOOTH])
    gl.enable(mode);
  quad();
  gl.polygonMode(gl.FRONT_AND_BACK, gl.LINE);
  quad();
}

/** The kernel that the library falls back on, when the driver refuses the first. */
function useFallback(gl: GL, device: GPUDevice): void {
  const { createComputePipelineAsync } = device;
  device.createComputePipelineAsync = () => {
    device.createComputePipelineAsync = createComputePipelineAsync;
    return Promise.reject(new Error('refused'));
  };
  const { texture, quad } = kitFor(gl, []);
  texture(1, 1, [0, 0, 0, 0], gl.LINEAR);
  quad();
}

/** Draws into a texture with no alpha, under a query; then stretches that to the window, and accumulates it. */
function useFrameBuffers(gl: GL): void {
  const { texture, quad } = kitFor(gl, []);
  const target = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, target);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, 8, 8, 0, gl.RGB, gl.UNSIGNED_BYTE, null);
  gl.bindFramebuffer(gl.FRAMEBUFFER, 1);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, target, 0);
  texture(1, 1, [0, 0, 0, 0], gl.LINEAR);
  gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.COMBINE4_NV);
  gl.texEnvi(gl.TEXTURE_ENV, gl.COMBINE_RGB, gl.ADD);
  gl.beginQuery(gl.SAMPLES_PASSED, 1);
  quad();
  gl.endQuery(gl.SAMPLES_PASSED);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, 0);
  gl.blitFramebuffer(0, 0, 8, 8, 0, 0, 32, 32, gl.COLOR_BUFFER_BIT, gl.LINEAR);
  gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
  gl.accum(gl.LOAD, 1);
  gl.accum(gl.RETURN, 1);
}

function useSamples(gl: GL): void {
  for (const mode of [gl.SAMPLE_COVERAGE, gl.SAMPLE_ALPHA_TO_COVERAGE, gl.FRAMEBUFFER_SRGB, gl.DEPTH_TEST])
    gl.enable(mode);
  gl.sampleCoverage(0.5, true);
  gl.rectf(-0.5, -0.5, 0.5, 0.5);
  gl.disable(gl.SAMPLE_ALPHA_TO_COVERAGE);
  gl.polygonMode(gl.FRONT_AND_BACK, gl.POINT);
  gl.rectf(-0.5, -0.5, 0.5, 0.5);
}

function fogIndices(gl: GL): void {
  gl.enable(gl.FOG);
  gl.enable(gl.LINE_SMOOTH);
  gl.polygonMode(gl.FRONT_AND_BACK, gl.LINE);
  gl.rectf(-0.5, -0.5, 0.5, 0.5);
}

function copyWithMipmaps(gl: GL): void {
  gl.texParameteri(gl.TEXTURE_2D, gl.GENERATE_MIPMAP, gl.TRUE);
  gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 0, 0, 8, 8, 0);
}

async function readAtOnce(_: GL, device: GPUDevice): Promise<void> {
  const gl = await createWebGLContext({ width: 8, height: 8, device, antialias: false });
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
}

/** Each module that `seeds` random scenes of every kind need, and those of the other kinds of kernel. */
export async function kernelSources(seeds: number, options: DrawOptions): Promise<string[]> {
  const sources = new Set<string>();
  async function collect(
    use: Use,
    { tuning = {}, ...more }: DrawOptions = {},
    frames = 1,
    adapter = '',
  ): Promise<void> {
    // On a new device, no wider kernel can stand in.
    const device = await recordingDevice(sources, adapter);
    for (let frame = 0; frame < frames; frame++) {
      const gl = await createTunedContext({ width: 64, height: 64, ...options, ...more, device }, tuning);
      await use(gl, device);
      await gl.finish();
      await gl.kernelsReady();
      if (gl.getError()) throw new Error(`${use} raised a GL error`);
      gl.destroy();
    }
    device.destroy();
  }

  const scene = (kind: string, seed: number) => (gl: GL) => play(gl, randomScene(kind, seed));
  for (const kind of SCENE_KINDS)
    for (let seed = 0; seed < seeds; seed++) await collect(scene(kind, seed), {}, FRAMES_TO_SPECIALISE);
  for (const use of [useRareFeatures, ...SCENE_KINDS.map((kind) => scene(kind, 0))]) {
    await collect(use, { tuning: { usesGeneralKernels: true } });
    await collect((gl) => gl.inspectPixel(32, 32, () => use(gl)));
  }
  await collect(useRareFeatures, {}, FRAMES_TO_SPECIALISE);
  await collect(useRareFeatures, {}, 1, 'llvmpipe');
  await collect(useFrameBuffers);
  await collect(fogIndices, { colorIndex: true, canvas: new OffscreenCanvas(8, 8) });
  for (const kind of ANTIALIASED_KINDS) await collect(scene(kind, 0), {}, FRAMES_TO_SPECIALISE);
  for (const samples of [4, 16] as const) await collect(useSamples, { samples }, FRAMES_TO_SPECIALISE);
  await collect((gl) => gl.inspectPixel(32, 32, () => useSamples(gl)), { samples: 8 });
  await collect(useFallback, { samples: 4 });
  await collect(useShader, { samples: 4 });
  await collect(useFallback);
  await collect(useFunction);
  await collect(readAtOnce);
  await collect(useShader);
  await collect(useShader, { arithmetic: 'native' });
  await collect(copyWithMipmaps, { canvas: new OffscreenCanvas(8, 8) });
  return [...sources];
}
