// Runs in the page: the library, and short ways to say what most pixel tests say.
import { createTunedContext, type TestOptions } from '../../src/gl/create-context.js';
import type { ContextOptions, GL } from '../../src/index.js';
import * as library from '../../src/index.js';

export type DrawOptions = ContextOptions & { tuning?: TestOptions };

export function kitFor(gl: GL, warnings: string[]) {
  return {
    library,
    warnings,
    glu: library.createGlu(gl),
    /** Makes one unit of object space one pixel, with z from −1 (far) to 1 (near). */
    usePixels() {
      gl.matrixMode(gl.PROJECTION);
      gl.loadIdentity();
      gl.ortho(0, gl.drawingBufferWidth, 0, gl.drawingBufferHeight, -1, 1);
      gl.matrixMode(gl.MODELVIEW);
    },
    /** Fills clip space. The coordinates run from `low` at the bottom left to `high` at the top right, on every unit. */
    quad(low = [0, 0], high = [1, 1], z = 0) {
      gl.begin(gl.QUADS);
      for (const [x, y] of [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ]) {
        const [s, t] = [x ? high[0] : low[0], y ? high[1] : low[1]];
        for (let unit = 0; unit < 8; unit++) gl.multiTexCoord4f(gl.TEXTURE0 + unit, s, t, low[2] ?? 0, low[3] ?? 1);
        gl.vertex3f(2 * x - 1, 2 * y - 1, z);
      }
      gl.end();
    },
    /** Binds and enables a new 2D texture from RGBA bytes, with one filter for both directions. */
    texture(width: number, height: number, bytes: ArrayLike<number>, filter = gl.NEAREST, internalFormat = gl.RGBA) {
      const name = gl.createTexture();
      gl.bindTexture(gl.TEXTURE_2D, name);
      gl.texImage2D(
        gl.TEXTURE_2D,
        0,
        internalFormat,
        width,
        height,
        0,
        gl.RGBA,
        gl.UNSIGNED_BYTE,
        new Uint8Array(bytes),
      );
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
      gl.enable(gl.TEXTURE_2D);
      return name;
    },
    /** Links and uses a program, and throws its logs if it fails. Returns a function that finds its uniforms. */
    useShaders(fragment: string | undefined, vertex?: string) {
      const program = gl.createProgram();
      let log = '';
      for (const [type, text] of [
        [gl.FRAGMENT_SHADER, fragment],
        [gl.VERTEX_SHADER, vertex],
      ] as const) {
        if (text === undefined) continue;
        const shader = gl.createShader(type);
        gl.shaderSource(shader, text);
        gl.compileShader(shader);
        gl.attachShader(program, shader);
        log += gl.getShaderInfoLog(shader);
      }
      gl.linkProgram(program);
      if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(log + gl.getProgramInfoLog(program));
      gl.useProgram(program);
      return (name: string) => gl.getUniformLocation(program, name);
    },
    /** RGBA bytes, bottom row first. */
    async read(x = 0, y = 0, width = gl.drawingBufferWidth, height = gl.drawingBufferHeight) {
      const pixels = new Uint8Array(4 * width * height);
      await gl.readPixels(x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      return [...pixels];
    },
  };
}

export type Kit = ReturnType<typeof kitFor>;

let sharedDevice: Promise<GPUDevice> | undefined;
const deviceErrors: string[] = [];

/** One device for a page, so that its contexts share their kernels. */
async function pageDevice(): Promise<GPUDevice> {
  const adapter = await navigator.gpu?.requestAdapter();
  if (!adapter) throw new Error('this browser has no WebGPU adapter');
  const device = await adapter.requestDevice();
  device.addEventListener('uncapturederror', (event) => deviceErrors.push(event.error.message));
  return device;
}

export async function drawInPage(source: string, { tuning, ...options }: DrawOptions, argument: unknown) {
  sharedDevice ??= pageDevice();
  const warnings: string[] = [];
  const onWarning = (text: string) => warnings.push(text);
  const gl = await createTunedContext({ ...options, device: await sharedDevice, onWarning }, tuning ?? {});
  try {
    const kit = kitFor(gl, warnings);
    const result = await new Function(`return ${source}`)()(gl, kit, argument);
    const [error, width, height] = [gl.getError(), gl.drawingBufferWidth, gl.drawingBufferHeight];
    const pixels = new Uint8Array(4 * width * height);
    await gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return { result, error, warnings, width, height, pixels, deviceErrors: deviceErrors.splice(0) };
  } finally {
    gl.destroy();
  }
}
