// SDL's usual way to a texture: SDL_LoadBMP, perhaps a blit to another format, then glTexImage2D of the surface's pixels.
// Emscripten keeps surfaces in 2D canvases, as RGBA, so that way would find no pixels or the wrong ones.
import { openBmp } from '../../../toolkit/image/formats/bmp.js';
import { checkSize } from '../../../toolkit/image/limits.js';
import { building, type Library } from '../runtime/calls.js';
import { hasContext } from '../runtime/contexts.js';
import { heap, viewAt } from '../runtime/memory.js';
import { warn } from '../runtime/page.js';
import type { CFunction } from '../runtime/program.js';

interface Sdl {
  rwops: ({ filename?: string; bytes: number; count: number } | undefined)[];
  surfaces: Record<number, { ctx: CanvasRenderingContext2D; locked: number; image?: ImageData } | undefined>;
}
type Files = { readFile(path: string): Uint8Array };

/** Words of SDL_Surface and SDL_PixelFormat, as Emscripten's headers have them. */
const SURFACE = { FORMAT: 1, WIDTH: 2, HEIGHT: 3, PITCH: 4, PIXELS: 5 };
const FORMAT = { SIZES: 2, MASKS: 3 };
const BGR_MASKS = [0xff0000, 0xff00, 0xff, 0];

const fieldOf = (address: number, word: number): number => heap().ints[(address >> 2) + word];

function decode(file: Uint8Array): ImageData {
  const { width, height, decode } = openBmp(new DataView(file.buffer, file.byteOffset, file.length));
  checkSize('BMP', width, height);
  const image = new ImageData(width, height);
  decode?.(new Uint32Array(image.data.buffer));
  return image;
}

/** Writes the part of `image` from (left, top) to a surface at (x, y), in that surface's format. */
function writePixels(
  image: ImageData,
  [left, top, width, height]: number[],
  surface: number,
  x: number,
  y: number,
): void {
  const [format, across, down, pitch, pixels] = Object.values(SURFACE).map((word) => fieldOf(surface, word));
  const size = (fieldOf(format, FORMAT.SIZES) >> 8) & 0xff;
  // The place of each channel in a pixel's bytes, or −1.
  const places = [0, 1, 2, 3].map((channel) => (31 - Math.clz32(fieldOf(format, FORMAT.MASKS + channel))) >> 3);
  const { bytes } = heap();
  for (let row = Math.max(0, -y, -top); row < Math.min(height, down - y, image.height - top); row++) {
    for (let column = Math.max(0, -x, -left); column < Math.min(width, across - x, image.width - left); column++) {
      const from = 4 * ((top + row) * image.width + left + column);
      const to = pixels + (y + row) * pitch + (x + column) * size;
      for (let channel = 0; channel < 4; channel++) {
        if (places[channel] >= 0) bytes[to + places[channel]] = image.data[from + channel];
      }
    }
  }
}

/** The surface is 24-bit BGR, which is what SDL makes of the usual file. */
function loadBmp([sdl, files, createSurface]: [Sdl, Files, CFunction], stream: number): number {
  const source = sdl.rwops[stream];
  if (!source) return 0;
  let image: ImageData;
  try {
    image = decode(source.filename ? files.readFile(source.filename) : viewAt(Uint8Array, source.bytes, source.count));
  } catch (error) {
    const isAbsent = 'errno' in (error as object);
    const cause = isAbsent
      ? 'there is no such file; give it to tilegl-cc with --preload-file'
      : (error as Error).message;
    warn(`SDL_LoadBMP cannot read ${source.filename ?? 'its memory'}: ${cause}`);
    return 0;
  }
  const { width, height } = image;
  const surface = createSurface(0, width, height, 32, 0, 0, 0, 0) as number;
  // A surface that stays locked is never overwritten from its canvas, which only blits to the screen read.
  Object.assign(sdl.surfaces[surface] as object, { image, locked: 1 });
  sdl.surfaces[surface]?.ctx.putImageData(image, 0, 0);
  heap().ints.set([24 | (3 << 8), ...BGR_MASKS], (fieldOf(surface, SURFACE.FORMAT) >> 2) + FORMAT.SIZES);
  heap().ints[(surface >> 2) + SURFACE.PITCH] = (3 * width + 3) & ~3;
  writePixels(image, [0, 0, width, height], surface, 0, 0);
  return surface;
}

function blit([theirs, sdl]: [CFunction, Sdl], from: number, fromRect: number, to: number, toRect: number): unknown {
  const image = sdl.surfaces[from]?.image;
  if (!image || !hasContext() || !fieldOf(to, SURFACE.PIXELS)) return theirs(from, fromRect, to, toRect);
  const area = fromRect ? [...viewAt(Int32Array, fromRect, 4)] : [0, 0, image.width, image.height];
  const [x, y] = toRect ? viewAt(Int32Array, toRect, 2) : [0, 0];
  writePixels(image, area, to, x, y);
  return 0;
}

export default {
  SDL_LoadBMP_RW: building(['$SDL', '$FS', 'SDL_CreateRGBSurface'], loadBmp),
  SDL_UpperBlit: building(['SDL_UpperBlit', '$SDL'], blit),
} satisfies Library;
