import { expect, ORIGIN, serve, test } from './fixtures.js';

const INVALID_OPERATION = 0x502;
const CONTEXT_LOST = 0x9242;

test("the context has every name that the browser's own has, and its objects have their classes", async ({
  installed,
}) => {
  const seen = await installed.evaluate(() => {
    const gl = kit.context();
    const program = kit.program(gl, 'uniform lowp vec4 tint; void main() { gl_FragColor = tint; }');
    const objects = {
      RenderingContext: gl,
      UniformLocation: gl.getUniformLocation(program, 'tint'),
      ActiveInfo: gl.getActiveUniform(program, 0),
      ShaderPrecisionFormat: gl.getShaderPrecisionFormat(gl.VERTEX_SHADER, gl.HIGH_FLOAT),
      Shader: gl.createShader(gl.VERTEX_SHADER),
    };
    for (const kind of ['Buffer', 'Framebuffer', 'Program', 'Renderbuffer', 'Texture'])
      objects[kind] = gl[`create${kind}`]();
    const browsers = Object.getPrototypeOf(WebGLRenderingContext.prototype);
    const isSame = (name) =>
      Object.hasOwn(WebGLRenderingContext.prototype, name) && (!/^[A-Z]/.test(name) || gl[name] === browsers[name]);
    return {
      missing: browsersNames.filter((name) => !isSame(name)),
      strays: Object.keys(objects).filter(
        (kind) => !(objects[kind] instanceof globalThis[`WebGL${kind}`]) || objects[kind] instanceof WebGLSync,
      ),
      again: [
        gl.canvas.getContext('experimental-webgl') === gl,
        gl.canvas.getContext('2d'),
        gl.canvas.getContext('webgl2'),
      ],
      taken: document.createElement('canvas').getContext('2d').canvas.getContext('webgl'),
    };
  });
  expect(seen).toEqual({ missing: [], strays: [], again: [true, null, null], taken: null });
});

test('a wrong type throws, and a wrong value sets an error and says why', async ({ installed }) => {
  const seen = await installed.evaluate(() => {
    const [gl, other] = [kit.context(), kit.context()];
    const outcome = (mistake) => {
      warnings.length = 0;
      try {
        mistake();
        return `${gl.getError().toString(16)} ${warnings}`;
      } catch (error) {
        return String(error);
      }
    };
    return [
      () => gl.bindBuffer(gl.ARRAY_BUFFER, gl.createTexture()),
      () => gl.viewport(0, 0),
      () => gl.bindTexture(gl.TEXTURE_2D, other.createTexture()),
      () => gl.enable(0xb50),
      () => kit.cover(gl),
      () => gl.vertexAttribPointer(0, 4, gl.FLOAT, false, 2, 0),
    ].map(outcome);
  });
  const expected = [
    /^TypeError.*bindBuffer: argument 2 must be a WebGLBuffer/,
    /^TypeError.*viewport takes 4 arguments/,
    /^502 .*another context/,
    /^500 .*cap is LIGHTING/,
    /^502 .*call useProgram/,
    /^502 .*multiples of 4/,
  ];
  expect(seen).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test('a context is lost and restored, with its events', async ({ installed }) => {
  const seen = await installed.evaluate(async () => {
    const gl = kit.context();
    const [loser, old] = [gl.getExtension('WEBGL_lose_context'), gl.createTexture()];
    gl.enable(gl.BLEND);
    gl.canvas.addEventListener('webglcontextlost', (event) => event.preventDefault());
    loser.loseContext();
    const lost = [gl.isContextLost(), gl.getError(), gl.getError(), gl.getParameter(gl.BLEND), gl.drawingBufferWidth];
    const event = await kit.event(gl.canvas, 'webglcontextlost');
    await kit.frame();
    loser.restoreContext();
    await kit.event(gl.canvas, 'webglcontextrestored');
    gl.bindTexture(gl.TEXTURE_2D, old);
    kit.fill(gl, 0, 0, 1, 1);
    return [lost, event instanceof WebGLContextEvent, gl.getError(), gl.isEnabled(gl.BLEND), kit.drawn(gl.canvas)];
  });
  expect(seen).toEqual([[true, CONTEXT_LOST, 0, null, 0], true, INVALID_OPERATION, false, [0, 0, 255, 255]]);
});

test('createWebGLContext changes no global, needs no canvas, and outlives its device', async ({ page }) => {
  await serve(page, {});
  await page.goto(ORIGIN);
  const seen = await page.evaluate(async () => {
    const globals = () => [
      WebGLRenderingContext,
      WebGLBuffer,
      HTMLCanvasElement.prototype.getContext,
      createImageBitmap,
    ];
    const before = globals();
    const { createWebGLContext } = await import('/dist/webgl.js');
    const bare = await createWebGLContext({ width: 2, height: 2 });
    kit.fill(bare, 0, 0.2, 0, 0.4);
    const device = await (await navigator.gpu.requestAdapter()).requestDevice();
    const canvas = document.createElement('canvas');
    const gl = await createWebGLContext({ canvas, device, onWarning: () => undefined });
    canvas.addEventListener('webglcontextlost', (event) => event.preventDefault());
    device.destroy();
    await kit.event(canvas, 'webglcontextrestored');
    kit.fill(gl, 1, 0, 0, 1);
    const refusal = await createWebGLContext({ width: 2 }).catch(String);
    const isUntouched = globals().every((value, i) => value === before[i]);
    return [isUntouched, bare instanceof WebGLRenderingContext, bare.canvas, kit.pixel(bare), kit.pixel(gl), refusal];
  });
  expect(seen).toEqual([
    true,
    true,
    null,
    [0, 51, 0, 102],
    [255, 0, 0, 255],
    expect.stringContaining('{ width, height }'),
  ]);
});
