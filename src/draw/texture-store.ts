// Changes textures' images, and keeps the heap and the waiting batch in step with them.

import type { Batch } from '../binning/batch.js';
import * as C from '../core/constants.js';
import { outOfMemory } from '../core/errors.js';
import type { Rectangle, Size3 } from '../core/extents.js';
import { ENCODING, IMAGE_OF } from '../layout/state-layout.js';
import { copyConversion } from '../texture/copy-conversion.js';
import { internalFormat, isDepthFormat, toTexel } from '../texture/internal-format.js';
import { reduce } from '../texture/mipmap.js';
import type { PixelTransfer } from '../texture/pixel-transfer.js';
import { lastLevelOf, sizeAtLevel, type Texture } from '../texture/texture.js';
import { type ImageShape, isSameShape, storedSize, TextureImage, volumeOf } from '../texture/texture-image.js';
import { type ClientImage, rowUnpacker } from '../texture/unpack.js';
import type { Targets } from './targets.js';

/** 4 GiB of texels in one context. */
const MAX_TEXELS = 1 << 30;

export class TextureStore {
  /** Set once a frame buffer object has an attachment. From then on it hears of every change to an image. */
  targets: Targets | undefined;
  private texelCount = 0;
  private scratch: TextureImage | undefined;

  constructor(private readonly batch: Batch) {}

  /** Whether the heap could hold `faces` images of this shape beside their next mipmap level. */
  fits(shape: ImageShape, faces: number = 1): boolean {
    return 1.5 * faces * volumeOf(storedSize(shape)) <= this.batch.backend.heap.capacity;
  }

  allocate(shape: ImageShape): TextureImage {
    const size = storedSize(shape);
    const refuse = (cause: string): unknown => outOfMemory(`there is no room for a ${size.join('×')} image: ${cause}`);
    if (!this.fits(shape)) throw refuse(`this device binds ${this.batch.backend.heap.capacity} texels at most`);
    if (this.texelCount + volumeOf(size) > MAX_TEXELS) throw refuse('the textures already take 4 GiB; delete some');
    try {
      return new TextureImage(shape);
    } catch {
      throw refuse('the system has no memory left');
    }
  }

  /** An RGBA image for passing use. It is kept, which spares the next of its size an upload. */
  scratchImage(width: number, height: number): TextureImage {
    const shape: ImageShape = { size: [width, height, 1], border: [0, 0, 0], format: internalFormat(C.RGBA) };
    if (this.scratch && isSameShape(this.scratch, shape)) return this.scratch;
    if (this.scratch) this.batch.backend.heap.release(this.scratch);
    this.scratch = this.allocate(shape);
    return this.scratch;
  }

  /** Draws that are waiting keep the image that this replaces. */
  define(texture: Texture, face: number, level: number, image: TextureImage | undefined): void {
    const old = texture.faces[face][level];
    const { heap } = this.batch.backend;
    if (old) this.targets?.forget(old);
    if (old && image && texture.faces[face].length > 1 && isSameShape(old, image)) {
      // Anywhere but in the old level's place, the new one would move the whole chain.
      this.batch.flushIfUsing(old);
      heap.replace(old, image);
    } else if (old) heap.release(old);
    this.texelCount += (image?.texels.length ?? 0) - (old?.texels.length ?? 0);
    texture.faces[face][level] = image;
    texture.sampled = undefined;
  }

  delete(texture: Texture): void {
    const free = (): void =>
      texture.faces.forEach((levels, face) => {
        for (let level = 0; level < levels.length; level++) this.define(texture, face, level, undefined);
      });
    if (this.targets) this.targets.delete(texture, free);
    else free();
    texture.isDeleted = true;
  }

  write(image: TextureImage, [x, y, z]: Size3, source: ClientImage, transfer: PixelTransfer): void {
    const { width, height, depth } = source.layout;
    if (width * height * depth === 0) return;
    this.targets?.noteChange(image);
    this.batch.flushIfUsing(image);
    const unpackRow = rowUnpacker(source, transfer);
    for (let slice = 0; slice < depth; slice++) {
      for (let row = 0; row < height; row++) {
        const first = image.indexOf(x, y + row, z + slice);
        const words = image.texels.subarray(first, first + width);
        unpackRow(row, slice, words);
        if (image.format.kept !== -1) for (let i = 0; i < width; i++) words[i] = toTexel(image.format, words[i]);
      }
      this.batch.backend.heap.update(image, image.indexOf(x, y, z + slice), width, height, image.stored[0]);
    }
  }

  /** `area` is inside the frame. The pixels never leave the GPU. */
  copy(
    image: TextureImage,
    [x, y, z]: Size3,
    area: Rectangle,
    transfer: PixelTransfer,
    kind?: number,
    sample?: number,
  ): void {
    const conversion = copyConversion(
      kind ?? (isDepthFormat(image.format) ? IMAGE_OF.DEPTH : IMAGE_OF.COLOR),
      image.format,
      transfer,
    );
    this.targets?.settle(image);
    this.batch.flush();
    this.batch.backend.copyFrame(area, image, image.indexOf(x, y, z), image.stored[0], conversion, sample);
    this.targets?.noteChange(image);
  }

  /** Replaces the levels below a face's base level. */
  generateMipmaps(texture: Texture, face: number): void {
    const { parameters } = texture;
    let source = texture.faces[face][parameters.baseLevel];
    if (!source || volumeOf(source.size) === 0) return;
    const { border, format } = source;
    const encoding = isDepthFormat(format)
      ? ENCODING.DEPTH_AS_LUMINANCE
      : format.isSrgb
        ? ENCODING.SRGB
        : ENCODING.RGBA;
    this.targets?.settle(source);
    if (source.isNewerOnGpu) this.batch.flush();
    const lastLevel = lastLevelOf(parameters, source.size);
    for (let level = parameters.baseLevel + 1; level <= lastLevel; level++) {
      const size = sizeAtLevel(source.size, 1);
      const old = texture.faces[face][level];
      // The GPU can write over the old level, which saves uploading a blank one.
      const isReused = source.isNewerOnGpu && old && isSameShape(old, { size, border, format });
      const destination: TextureImage = isReused ? old : this.allocate({ size, border, format });
      this.targets?.noteChange(destination);
      if (!source.isNewerOnGpu) reduce(source, destination);
      else this.batch.backend.reduce({ source, sourceSize: source.size, destination, size, border, encoding });
      if (!isReused) this.define(texture, face, level, destination);
      source = destination;
    }
  }
}
