// Giving textures their images from memory or a picture (WebGL 1.0, section 5.14.8).
import { invalidEnum, invalidOperation, invalidValue, nameOf, oneOf } from '../../../core/errors.js';
import { holdsDepth } from '../../../texture/internal-format.js';
import { type Calls, call } from '../call.js';
import type { Layer } from '../layer.js';
import { bindingOf, checkArray, checkPair, formatsOf, memoryFormat, S3TC_FORMATS, storedFormat } from './formats.js';
import { withPicture } from './pictures.js';
import { defineLevel, levelToChange } from './texture-levels.js';
import { boundTexture } from './textures.js';

type FromPicture = [format: number, type: number, source: unknown];
type FromMemory = [format: number, type: number, pixels: ArrayBufferView | null];

function checkFormats(w: Layer, target: number, internalformat: number, format: number, type: number): void {
  boundTexture(w, bindingOf(target));
  if (!formatsOf(w).includes(internalformat) && formatsOf(w).includes(format)) {
    throw invalidValue(`internalformat is ${nameOf(internalformat)}; it must be the same as format`);
  }
  checkPair(w, format, type);
  if (internalformat !== format) throw invalidOperation('internalformat and format must be the same');
}

function texImage2D(
  w: Layer,
  target: number,
  level: number,
  internalformat: number,
  ...rest: [width: number, height: number, border: number, ...FromMemory] | FromPicture
): void {
  const stored = storedFormat(internalformat);
  if (rest.length === 3) {
    const [format, type, source] = rest;
    withPicture(w, source, (picture) => {
      checkFormats(w, target, internalformat, format, type);
      defineLevel(w, target, level, 0, { width: picture.width, height: picture.height, format, type }, () =>
        w.gl.texImage2D(target, level, stored, memoryFormat(format), type, picture),
      );
    });
    return;
  }
  const [width, height, border, format, type, pixels] = rest;
  checkFormats(w, target, internalformat, format, type);
  if (pixels && holdsDepth(format)) throw invalidOperation('pixels must be null for a depth texture');
  if (pixels) checkArray(pixels, type);
  defineLevel(w, target, level, border, { width, height, format, type }, () =>
    w.gl.texImage2D(target, level, stored, width, height, 0, memoryFormat(format), type, pixels),
  );
}

function checkChange(w: Layer, target: number, level: number, format: number, type: number): void {
  boundTexture(w, bindingOf(target));
  checkPair(w, format, type);
  const image = levelToChange(w, target, level);
  if (image.format === format && image.type === type) return;
  throw invalidOperation(
    `format and type must be those of the level, ${nameOf(image.format)} and ${nameOf(image.type ?? 0)}`,
  );
}

function texSubImage2D(
  w: Layer,
  target: number,
  level: number,
  x: number,
  y: number,
  ...rest: [width: number, height: number, ...FromMemory] | FromPicture
): void {
  if (rest.length === 3) {
    const [format, type, source] = rest;
    withPicture(w, source, (picture) => {
      checkChange(w, target, level, format, type);
      w.gl.texSubImage2D(target, level, x, y, memoryFormat(format), type, picture);
    });
    return;
  }
  const [width, height, format, type, pixels] = rest;
  if (!pixels) throw invalidValue('pixels is null');
  checkChange(w, target, level, format, type);
  checkArray(pixels, type);
  w.gl.texSubImage2D(target, level, x, y, width, height, memoryFormat(format), type, pixels);
}

function checkCompression(w: Layer, format: number): number {
  if (w.has('WEBGL_compressed_texture_s3tc')) return oneOf('format', format, S3TC_FORMATS);
  throw invalidEnum('there are no compressed formats until WEBGL_compressed_texture_s3tc is enabled');
}

function compressedTexImage2D(
  w: Layer,
  target: number,
  level: number,
  format: number,
  width: number,
  height: number,
  border: number,
  data: ArrayBufferView,
): void {
  defineLevel(w, target, level, border, { width, height, format: checkCompression(w, format) }, () => {
    if ([width, height].some((side) => side % 4 > 0 && (level === 0 || side > 2))) {
      throw invalidOperation(
        `the size is ${width}×${height}; each side must be a multiple of 4, or 1 or 2 in a mipmap`,
      );
    }
    w.gl.compressedTexImage2D(target, level, format, width, height, 0, data.byteLength, data);
  });
}

export const textureImageCalls: Calls = {
  texImage2D: call('enum int*5 enum*2 view? | enum int*2 enum*2 any', texImage2D),
  texSubImage2D: call('enum int*5 enum*2 view? | enum int*3 enum*2 any', texSubImage2D),
  compressedTexImage2D: call('enum int enum int*3 view', compressedTexImage2D),
  compressedTexSubImage2D: call(
    'enum int*5 enum view',
    (
      w,
      target: number,
      level: number,
      x: number,
      y: number,
      width: number,
      height: number,
      format: number,
      data: ArrayBufferView,
    ) => {
      checkCompression(w, format);
      levelToChange(w, target, level);
      w.gl.compressedTexSubImage2D(target, level, x, y, width, height, format, data.byteLength, data);
    },
  ),
};
