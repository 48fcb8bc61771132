import * as C from '../../core/constants.js';
import { diagnosticsOf } from '../../core/diagnostics.js';
import { nameOf } from '../../core/errors.js';
import type { GL } from '../../gl/api.js';
import type { DecodedImage } from '../../texture/source-pixels.js';
import { checkOptionNames } from '../shared/arguments.js';
import { getInteger } from '../shared/pixel-store.js';
import { hasImage, withPlainPixels } from '../shared/plain-pixels.js';
import { decodeFile } from './decode-image.js';
import type { ImageFile } from './file-bytes.js';

/** How `loadTexture` sets the texture up. Anything else is a `texParameter` call away. */
export interface LoadTextureOptions {
  /** `RGBA8` by default. `SRGB8_ALPHA8` filters, and averages the mipmaps, in linear light. */
  internalFormat?: number;
  /** For s and t alike. `REPEAT` by default. */
  wrap?: number;
  /** `LINEAR_MIPMAP_LINEAR` by default. */
  minFilter?: number;
  /** `LINEAR` by default. */
  magFilter?: number;
  /** `TEXTURE_MAX_ANISOTROPY`, 1 by default. */
  anisotropy?: number;
}

/**
 * Makes a mipmapped 2D texture from an image file, with the picture's top at t = 1, and resolves to its name. The
 * binding and the pixel store and transfer state are not used, and stay as they were. Rejects with the cause, as
 * `decodeImage` does.
 */
export async function loadTexture(gl: GL, source: ImageFile, options: LoadTextureOptions = {}): Promise<number> {
  if (typeof gl?.createTexture !== 'function') throw new TypeError('loadTexture takes the context, then the file.');
  checkOptionNames('loadTexture', options, ['internalFormat', 'wrap', 'minFilter', 'magFilter', 'anisotropy']);
  const diagnostics = diagnosticsOf.get(gl);
  const levels: DecodedImage[] = [];
  const image = await decodeFile(source, diagnostics?.warn.bind(diagnostics), levels);
  checkContext(gl, image);
  const { internalFormat = C.RGBA8, wrap = C.REPEAT, anisotropy = 1 } = options;
  const { minFilter = C.LINEAR_MIPMAP_LINEAR, magFilter = C.LINEAR } = options;
  return withPlainPixels(gl, 'loadTexture', () => {
    const texture = createUpright(gl, image, internalFormat);
    addMipmaps(gl, levels, internalFormat);
    gl.texParameteri(C.TEXTURE_2D, C.TEXTURE_WRAP_S, wrap);
    gl.texParameteri(C.TEXTURE_2D, C.TEXTURE_WRAP_T, wrap);
    gl.texParameteri(C.TEXTURE_2D, C.TEXTURE_MIN_FILTER, minFilter);
    gl.texParameteri(C.TEXTURE_2D, C.TEXTURE_MAG_FILTER, magFilter);
    gl.texParameterf(C.TEXTURE_2D, C.TEXTURE_MAX_ANISOTROPY, anisotropy);
    return texture;
  });
}

const failure = (cause: string): Error => new Error(`Cannot load the texture: ${cause}.`);

function checkContext(gl: GL, { width, height }: DecodedImage): void {
  const limit = getInteger(gl, C.MAX_TEXTURE_SIZE);
  if (limit === 0) throw failure('the context is destroyed, or between begin and end');
  if (getInteger(gl, C.LIST_INDEX) !== 0) throw failure('a display list is open; load before newList');
  if (Math.max(width, height) > limit) throw failure(`${width}×${height} is over MAX_TEXTURE_SIZE, which is ${limit}`);
}

function createUpright(gl: GL, image: DecodedImage, internalFormat: number): number {
  const texture = gl.createTexture();
  gl.bindTexture(C.TEXTURE_2D, texture);
  gl.pixelStorei(C.UNPACK_FLIP_Y_WEBGL, 1);
  gl.texImage2D(C.TEXTURE_2D, 0, internalFormat, C.RGBA, C.UNSIGNED_BYTE, image);
  if (hasImage(gl, C.TEXTURE_2D)) return texture;
  gl.deleteTexture(texture);
  throw failure(`texImage2D refused ${image.width}×${image.height} as ${nameOf(internalFormat)}; see its warning`);
}

/** The file's own levels come first, and the rest are made from the last of those. */
function addMipmaps(gl: GL, levels: DecodedImage[], internalFormat: number): void {
  for (const [i, level] of levels.entries())
    gl.texImage2D(C.TEXTURE_2D, i + 1, internalFormat, C.RGBA, C.UNSIGNED_BYTE, level);
  gl.texParameteri(C.TEXTURE_2D, C.TEXTURE_BASE_LEVEL, levels.length);
  gl.generateMipmap(C.TEXTURE_2D);
  gl.texParameteri(C.TEXTURE_2D, C.TEXTURE_BASE_LEVEL, 0);
}
