import type { MemoryOrArray } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { inRange, invalidEnum, invalidValue, lookUp, memoryOf, nameOf } from '../../core/errors.js';
import { asMemory } from '../../core/plain-arrays.js';
import { exponentOf, powerOfTwo } from '../../core/portable-math.js';
import type { GL } from '../../gl/api.js';
import { defaultPixelStore, pixelFormat, pixelLayout } from '../../texture/pixel-format.js';
import { getInteger, getPixelStore, withTightUnpacking } from '../shared/pixel-store.js';
import { type ClientImage, resample } from './resample.js';

/** One, two or three sides. */
type Size = number[];
type Formats = [internalFormat: number, format: number, type: number];

const SIDE_NAMES = ['width', 'height', 'depth'];
const CUBE_FACES = [0, 1, 2, 3, 4, 5].map((face: number): number => C.TEXTURE_CUBE_MAP_POSITIVE_X + face);

/** For each number of sides, the targets and the proxy that answers for each. */
const PROXIES: ReadonlyMap<number, number>[] = [
  new Map([[C.TEXTURE_1D, C.PROXY_TEXTURE_1D]]),
  new Map([
    [C.TEXTURE_2D, C.PROXY_TEXTURE_2D],
    ...CUBE_FACES.map((face: number): [number, number] => [face, C.PROXY_TEXTURE_CUBE_MAP]),
  ]),
  new Map([[C.TEXTURE_3D, C.PROXY_TEXTURE_3D]]),
];

/** Half-way goes up: 5 gives 4, and 6 gives 8. */
export function nearestPowerOfTwo(side: number): number {
  const below = powerOfTwo(exponentOf(side));
  return side >= 1.5 * below ? 2 * below : below;
}

const halved = (size: Size): Size => size.map((side: number): number => Math.max(1, side / 2));
const isOneTexel = (size: Size): boolean => Math.max(...size) === 1;

function texImage(gl: GL, target: number, level: number, size: Size, formats: Formats, data: DataView | null): void {
  const [width, height, depth] = size;
  const [internalFormat, format, type] = formats;
  const buffer = getInteger(gl, C.PIXEL_UNPACK_BUFFER_BINDING);
  if (buffer) gl.bindBuffer(C.PIXEL_UNPACK_BUFFER, 0);
  if (size.length === 1) gl.texImage1D(target, level, internalFormat, width, 0, format, type, data);
  else if (size.length === 2) gl.texImage2D(target, level, internalFormat, width, height, 0, format, type, data);
  else gl.texImage3D(target, level, internalFormat, width, height, depth, 0, format, type, data);
  if (buffer) gl.bindBuffer(C.PIXEL_UNPACK_BUFFER, buffer);
}

/** Halves the size until the context can hold it. */
function fitSize(gl: GL, proxy: number, wanted: Size, formats: Formats): Size {
  // A refused call leaves the proxy as it was, so empty it: an earlier answer must not pass for this one.
  texImage(gl, proxy, 0, Array(wanted.length).fill(0), [C.RGBA, C.RGBA, C.UNSIGNED_BYTE], null);
  for (let size = wanted; ; size = halved(size)) {
    texImage(gl, proxy, 0, size, formats, null);
    const width = [0];
    gl.getTexLevelParameteriv(proxy, 0, C.TEXTURE_WIDTH, width);
    if (width[0] > 0) return size;
    if (isOneTexel(size)) {
      throw invalidEnum(`the target takes no ${nameOf(formats[1])} image as internalFormat ${nameOf(formats[0])}`);
    }
  }
}

/**
 * Gives the bound texture the levels from `base` to `max`, of which `data` is level `first`. Throws GlError, before any
 * level changes, for a bad argument.
 */
export function buildMipmaps(
  gl: GL,
  target: number,
  internalFormat: number,
  givenSize: Size,
  format: number,
  type: number,
  data: MemoryOrArray,
  [first, base, max]: number[] = [0, 0, Infinity],
): void {
  const proxy = lookUp('target', target, PROXIES[givenSize.length - 1]);
  const pixel = pixelFormat(format, type);
  if (format === C.STENCIL_INDEX) throw invalidEnum('format is STENCIL_INDEX, which a texture cannot hold');
  const sourceSize = givenSize.map((side, axis) => Math.trunc(inRange(SIDE_NAMES[axis], side, 1, 0x7fffffff)));
  if (proxy === C.PROXY_TEXTURE_CUBE_MAP && nearestPowerOfTwo(sourceSize[0]) !== nearestPowerOfTwo(sourceSize[1])) {
    throw invalidValue(`the image is ${sourceSize.join('×')}; a cube map's face must be square`);
  }
  const layout = pixelLayout(pixel, getPixelStore(gl, 'unpack'), sourceSize[0], sourceSize[1] ?? 1, sourceSize[2]);
  let image: ClientImage = { layout, memory: memoryOf('data', asMemory(data, layout.element), layout.byteLength) };

  const formats: Formats = [internalFormat, format, type];
  let size = fitSize(gl, proxy, sourceSize.map(nearestPowerOfTwo), formats);
  const keepsSize = size.every((side, axis) => side === sourceSize[axis]);
  if (keepsSize && first === base) texImage(gl, target, first, size, formats, image.memory);
  withTightUnpacking(gl, (): void => {
    for (let level = first; level <= max; level++, size = halved(size)) {
      if (level > first || !keepsSize) {
        // As in GLU, each level is made from the last and keeps the caller's type, rounding included.
        const layout = pixelLayout(pixel, defaultPixelStore(1), size[0], size[1] ?? 1, size[2]);
        const next = { layout, memory: new DataView(new ArrayBuffer(layout.byteLength)) };
        resample(image, next, size.length === 2 ? 'area' : 'wrapped');
        if (level >= base) texImage(gl, target, level, size, formats, next.memory);
        image = next;
      }
      if (isOneTexel(size)) return;
    }
  });
}
