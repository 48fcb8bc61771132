// How the calls that move pixels go through the imaging subset (OpenGL 2.1, section 3.6.5). With none of its stages on,
// they take their usual ways.

import * as C from '../../core/constants.js';
import { copyOf } from '../../core/copy.js';
import type { Size3 } from '../../core/extents.js';
import { series } from '../../core/series.js';
import { STALE } from '../../draw/stale.js';
import { IMAGING_STAGES } from '../../state/capabilities.js';
import { modesOf, tableOf } from '../../state/imaging-state.js';
import type { ServerState } from '../../state/server-state.js';
import { applyImaging, type Imaging, sinks, type Table } from '../../texture/imaging.js';
import { holdsDepth } from '../../texture/internal-format.js';
import { DEPTH_CHANNEL, NO_TRANSFER } from '../../texture/pixel-transfer.js';
import type { TextureImage } from '../../texture/texture-image.js';
import { type ClientImage, rgbaImage } from '../../texture/unpack.js';
import type { Context } from '../context.js';
import { execute } from '../dispatch.js';
import { transferOf } from './pixel-modes.js';

/** By an image's dimensions, in order of precedence. */
const FILTERS = [[], [C.CONVOLUTION_1D], [C.CONVOLUTION_2D, C.SEPARABLE_2D], []];

/** Undefined if the subset leaves images of this format alone. */
export function imagingOf(state: ServerState, format: number, dimensions: number): Imaging | undefined {
  const { enabled, matrices, pixel } = state;
  const isOn =
    IMAGING_STAGES.some((stage) => enabled.has(stage)) ||
    !matrices.color.isIdentity ||
    pixel.scale.some((scale, i) => i > DEPTH_CHANNEL && (scale !== 1 || pixel.bias[i] !== 0));
  if (!isOn || holdsDepth(format) || format === C.STENCIL_INDEX) return undefined;
  const ifEnabled = (target: number): Table | undefined => (enabled.has(target) ? tableOf(state, target) : undefined);
  const target = FILTERS[dimensions].find(ifEnabled) ?? 0;
  const filter = ifEnabled(target);
  return {
    transfer: transferOf(state),
    colorTables: series(C.COLOR_TABLE, 3).map(ifEnabled),
    filter:
      filter?.values.length && filter.column?.width !== 0
        ? { ...filter, ...copyOf(modesOf(state, target)) }
        : undefined,
    matrix: matrices.color.top.slice(),
    histogram: ifEnabled(C.HISTOGRAM),
    minmax: ifEnabled(C.MINMAX),
  };
}

/** Writes `source` into an image, after all of pixel transfer. */
export function writeImage(
  c: Context,
  image: TextureImage,
  corner: Size3,
  source: ClientImage,
  imaging: Imaging | undefined,
): void {
  if (!imaging) {
    c.textureStore.write(image, corner, source, transferOf(c.state));
    return;
  }
  const { width, height, values } = applyImaging(imaging, source);
  const {
    layout: { depth },
    premultiplies,
  } = source;
  if (sinks(imaging) || values.length === 0) return;
  c.textureStore.write(
    image,
    corner,
    { ...rgbaImage(values, width, height / depth, C.FLOAT, depth), premultiplies },
    NO_TRANSFER,
  );
}

/** The frame's colours from (x, y), with zeros for those outside it. */
export function readColors(c: Context, x: number, y: number, [width, height = 1]: number[]): Promise<ClientImage> {
  const area = c.drawer.readablePart({ x: x | 0, y: y | 0, width, height });
  const words = new Int32Array(width * height);
  const image = rgbaImage(words, width, height);
  if (!area) return Promise.resolve(image);
  c.batch.flush();
  return c.batch.backend.readFrame('color', area).then((read) => {
    for (let row = 0; row < area.height; row++)
      words.set(
        read.subarray(row * area.width, (row + 1) * area.width),
        (area.y - (y | 0) + row) * width + area.x - (x | 0),
      );
    return image;
  });
}

/** Finishes the copy `name` once its pixels have come. As with any other copy, it is dropped if the GPU has failed. */
export function whenRead(
  c: Context,
  name: string,
  read: Promise<ClientImage>,
  use: (source: ClientImage) => void,
): Promise<void> {
  return read.then(
    (source) => void execute(c, { name, signature: undefined, stales: STALE.TEXTURES, run: () => use(source) }),
    () => undefined,
  );
}
