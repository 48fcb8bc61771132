// blitFramebuffer (EXT_framebuffer_blit). The source is copied to an image, which is drawn as a zoomed pixel rectangle.
import { DrawState, plainDrawFields } from '../binning/draw-state.js';
import type { PixelBox, Rectangle } from '../core/extents.js';
import { intersect } from '../core/extents.js';
import { IMAGE_OF } from '../layout/state-layout.js';
import { placeImage } from '../setup/image-placement.js';
import type { FlatRectangle } from '../setup/rectangle.js';
import { NO_TRANSFER } from '../texture/pixel-transfer.js';
import { replaceStencil } from './clear.js';
import type { Drawer } from './drawer.js';
import type { TextureStore } from './texture-store.js';

/** x0, y0, x1 and y1. Either pair may be the larger. */
type Corners = number[];

/** Image positions have 17 fraction bits; see pixel-rectangle.wgsl. */
const IMAGE_ONE = 1 << 17;

const areaOf = ([x0, y0, x1, y1]: Corners, margin: number): Rectangle => ({
  x: Math.min(x0, x1) - margin,
  y: Math.min(y0, y1) - margin,
  width: Math.abs(x1 - x0) + 2 * margin,
  height: Math.abs(y1 - y0) + 2 * margin,
});

/** A filter needs each pixel's own position, counted from the first texel's centre. It is exact in the middle. */
function placeForFilter(
  { left, bottom, right, top, image = [] }: FlatRectangle,
  start: number[],
  zoom: number[],
): void {
  [(left + right) >> 1, (bottom + top) >> 1].forEach((pixel, axis) => {
    const position = (pixel + 0.5 - start[axis]) / zoom[axis] - 0.5;
    image[2 + axis] = Math.round(position * IMAGE_ONE) - image[4 + axis] * pixel;
  });
}

/** Copies one IMAGE_OF. Of all the fragment operations, only the scissor applies. Between two multisample buffers it
 * copies one `sample`; otherwise it writes them all. */
export function blit(
  drawer: Drawer,
  store: TextureStore,
  kind: number,
  [source, destination]: Corners[],
  isLinear: boolean,
  scissor: PixelBox,
  sample?: number,
): void {
  const zoom = [0, 1].map((axis) => (destination[2 + axis] - destination[axis]) / (source[2 + axis] - source[axis]));
  // As in Mesa, a filter reaches past the source rectangle.
  const area = drawer.readablePart(areaOf(source, +isLinear));
  if (!area || !zoom.every((factor) => factor && Number.isFinite(factor))) return;
  const image = store.scratchImage(area.width, area.height);
  store.copy(image, [0, 0, 0], area, NO_TRANSFER, kind, sample);

  const start = [area.x, area.y].map((first, axis) => destination[axis] + (first - source[axis]) * zoom[axis]);
  const rectangles = placeImage(start, zoom, image.size, drawer.frame);
  if (isLinear) for (const rectangle of rectangles) placeForFilter(rectangle, start, zoom);
  const draw = plainDrawFields(drawer.targets.current?.samples);
  if (sample !== undefined) draw.droppedSamples = 0xffff ^ (1 << sample);
  draw.image = kind;
  draw.filtersImage = isLinear;
  draw.writesDepth = kind === IMAGE_OF.DEPTH;
  if (kind !== IMAGE_OF.COLOR) draw.colorMask = 0;
  if (kind === IMAGE_OF.STENCIL) replaceStencil(draw, 0xff);
  const box = intersect(scissor, areaOf(destination, 0));
  drawer.drawRectangles(
    'pixels',
    new DrawState(draw, [], { image }),
    rectangles,
    { depth: 0, color: [0, 0, 0, 0] },
    box,
  );
}
