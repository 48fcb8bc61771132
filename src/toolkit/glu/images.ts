import type { MemoryOrArray } from '../../core/argument-types.js';
import { memoryOf, sizeOf } from '../../core/errors.js';
import { asMemory, copyBack } from '../../core/plain-arrays.js';
import type { GL } from '../../gl/api.js';
import { pixelFormat, pixelLayout } from '../../texture/pixel-format.js';
import { getPixelStore } from '../shared/pixel-store.js';
import { buildMipmaps } from './mipmaps.js';
import { resample } from './resample.js';

type Pixels = [format: number, type: number, data: MemoryOrArray];

/** The calls that resize images. Each returns 0, or a GLU error code when it has changed nothing. */
export interface ImageCalls {
  /** Scales a row of texels to a power of two and gives the bound texture every level. */
  build1DMipmaps(target: number, internalFormat: number, width: number, ...pixels: Pixels): number;
  /** Scales an image to powers of two and gives the bound texture, or one face of a cube map, every level. */
  build2DMipmaps(target: number, internalFormat: number, width: number, height: number, ...pixels: Pixels): number;
  /** Scales a volume to powers of two and gives the bound texture every level. */
  build3DMipmaps(
    target: number,
    internalFormat: number,
    width: number,
    height: number,
    depth: number,
    ...pixels: Pixels
  ): number;
  /** Resizes an image and converts its type. It is read by the unpack state and written by the pack state. */
  scaleImage(
    format: number,
    widthIn: number,
    heightIn: number,
    typeIn: number,
    dataIn: MemoryOrArray,
    widthOut: number,
    heightOut: number,
    typeOut: number,
    dataOut: MemoryOrArray,
  ): number;
}

/** The image calls for one context. They throw GlError for a bad argument. */
export function imageCalls(gl: GL): ImageCalls {
  const build = (target: number, internalFormat: number, size: number[], [format, type, data]: Pixels): number => {
    buildMipmaps(gl, target, internalFormat, size, format, type, data);
    return 0;
  };
  return {
    build1DMipmaps: (target, internal, width, ...pixels): number => build(target, internal, [width], pixels),
    build2DMipmaps: (target, internal, width, height, ...pixels): number =>
      build(target, internal, [width, height], pixels),
    build3DMipmaps: (target, internal, width, height, depth, ...pixels): number =>
      build(target, internal, [width, height, depth], pixels),

    scaleImage(...parameters: Parameters<ImageCalls['scaleImage']>): number {
      const [format, widthIn, heightIn, typeIn, dataIn, widthOut, heightOut, typeOut, dataOut] = parameters;
      const sizeIn = [sizeOf('widthIn', widthIn), sizeOf('heightIn', heightIn)] as const;
      const sizeOut = [sizeOf('widthOut', widthOut), sizeOf('heightOut', heightOut)] as const;
      if ([...sizeIn, ...sizeOut].includes(0)) return 0;
      const from = pixelLayout(pixelFormat(format, typeIn), getPixelStore(gl, 'unpack'), ...sizeIn);
      const to = pixelLayout(pixelFormat(format, typeOut), getPixelStore(gl, 'pack'), ...sizeOut);
      let source = memoryOf('dataIn', asMemory(dataIn, from.element), from.byteLength);
      const target = memoryOf('dataOut', asMemory(dataOut, to.element), to.byteLength);
      // Scaling in place would otherwise overwrite rows that are still to be read.
      if (source.buffer === target.buffer) {
        source = new DataView(source.buffer.slice(source.byteOffset, source.byteOffset + from.byteLength));
      }
      resample({ memory: source, layout: from }, { memory: target, layout: to }, 'wrapped');
      copyBack(dataOut, target, to.element);
      return 0;
    },
  };
}
