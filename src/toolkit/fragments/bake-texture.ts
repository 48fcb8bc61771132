import { createContext, type FragmentFunctionOptions, type GL } from 'tilegl';
import { checkOptionNames } from '../shared/arguments.js';
import { BAKE_OPTION_NAMES, type BakeOptions, bakedShape, createBakedTexture } from './baked-image.js';

/** The texture's size and format, and what the function needs. */
export interface BakeTextureOptions extends BakeOptions, Pick<FragmentFunctionOptions, 'uniforms' | 'include'> {
  /** The device to run the function on. By default one is requested for the bake, and destroyed after it. */
  device?: GPUDevice;
}

const CALLER = 'bakeTexture';
/** Each read in flight holds a buffer of its own. */
const READS_IN_FLIGHT = 16;

function drawSlice(gl: GL, r: number): void {
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.begin(gl.TRIANGLE_STRIP);
  for (let corner = 0; corner < 4; corner++) {
    const [s, t] = [corner & 1, corner >> 1];
    gl.texCoord3f(s, t, r);
    gl.vertex2f(2 * s - 1, 2 * t - 1);
  }
  gl.end();
}

/** Runs the function in use over the whole frame, once for each slice, and returns the RGBA bytes. */
async function readSlices(gl: GL, depth: number, isVolume: boolean): Promise<Uint8Array> {
  const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
  const sliceBytes = 4 * width * height;
  const texels = new Uint8Array(sliceBytes * depth);
  const reads: Promise<void>[] = [];
  for (let slice = 0; slice < depth; slice++) {
    drawSlice(gl, isVolume ? (slice + 0.5) / depth : 0);
    reads.push(gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, texels.subarray(slice * sliceBytes)));
    if (reads.length === READS_IN_FLIGHT) await Promise.all(reads.splice(0));
  }
  await Promise.all(reads);
  return texels;
}

/**
 * Runs a fragment function once for each texel of a new texture, with `tex_coord(0)` at the texel's centre, and
 * resolves to the texture's name. The texture repeats. It is not bound, and the context's state and frame stay as
 * they were.
 */
export async function bakeTexture(gl: GL, code: string, options: BakeTextureOptions): Promise<number> {
  checkOptionNames(CALLER, options, [...BAKE_OPTION_NAMES, 'uniforms', 'include', 'device']);
  const shape = bakedShape(gl, CALLER, options);
  const [width, height, depth] = shape.size;
  const { uniforms, include, device, internalFormat, mipmaps = true } = options;
  // In a context of its own, the bake can neither disturb the program's frame nor depend on its state or size.
  // It has nothing to come back for after a lost device.
  const scratch = await createContext({ width, height, device, onDeviceLost: () => new Promise(() => undefined) });
  try {
    scratch.useFragmentFunction(await scratch.createFragmentFunction(code, { uniforms, include }));
    const texels = await readSlices(scratch, depth, shape.target === gl.TEXTURE_3D);
    return createBakedTexture(gl, CALLER, shape, texels, { internalFormat, mipmaps, wrap: gl.REPEAT });
  } finally {
    scratch.destroy();
  }
}
