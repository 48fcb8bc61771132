// The (s, t) plane: the wrapped texture, lit where the camera sees it.
import type { DecodedImage, TextureSample } from 'tilegl';
import {
  drawLabel,
  drawRing,
  INK,
  LABEL_HEIGHT,
  type Point,
  paintTexels,
  penOf,
  type Region,
  strokeOutlined,
} from '../../site/inspector/texels.js';
import { type TextureView, type Wrap, wrapCoordinate } from '../../site/inspector/texture-view.js';
import type { Look } from '../settings/settings.js';

/** The view reaches no further than this from the unit square, where a ground would run on for dozens of repeats. */
const REACH = 1.1;
const MARGIN = 1.25;

function fitRegion(polygons: Point[][], aspect: number): Region {
  const points = polygons.flat();
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => [
    Math.max(
      -REACH,
      points.reduce((least, point) => Math.min(least, point[axis]), 0),
    ),
    Math.min(
      1 + REACH,
      points.reduce((most, point) => Math.max(most, point[axis]), 1),
    ),
  ]);
  const height = MARGIN * Math.max(top - bottom, (right - left) / aspect);
  return { s: (left + right - height * aspect) / 2, t: (bottom + top - height) / 2, width: height * aspect, height };
}

/** Beyond the edge, CLAMP gives a nearest filter the edge texel, and a linear one half of that and half of the border. */
function paintWrapped(
  level: DecodedImage,
  view: TextureView,
  look: Look,
  region: Region,
  width: number,
  height: number,
): ImageData {
  const partsOf = (wrap: Wrap): Wrap[] => {
    if (wrap !== 'CLAMP') return [wrap];
    return look.magFilter === 'LINEAR' ? ['CLAMP_TO_EDGE', 'CLAMP_TO_BORDER'] : ['CLAMP_TO_EDGE'];
  };
  const [mean, ...others] = partsOf(look.wrapS).flatMap((wrapS) =>
    partsOf(look.wrapT).map((wrapT) => paintTexels(level, { ...view, wraps: [wrapS, wrapT] }, region, width, height)),
  );
  const sum = mean.data;
  for (const [i, { data }] of others.entries()) {
    for (let at = 0; at < data.length; at++) sum[at] += (data[at] - sum[at]) / (i + 2);
  }
  return mean;
}

export function drawTextureSpace(
  canvas: HTMLCanvasElement,
  view: TextureView,
  look: Look,
  polygons: Point[][],
  sample: TextureSample | undefined,
): void {
  const { width, height } = canvas;
  const pen = penOf(canvas);
  const region = fitRegion(polygons, width / height);
  const place = ([s, t]: Point): Point => [
    ((s - region.s) / region.width) * width,
    (1 - (t - region.t) / region.height) * height,
  ];
  const level = view.levels.find((image) => image.width * region.width <= 1.5 * width) ?? view.levels[0];
  pen.putImageData(paintWrapped(level, view, look, region, width, height), 0, 0);
  // Wrapped copies are paler, so that the image itself stands out.
  const [[left, bottom], [right, top]] = [place([0, 0]), place([1, 1])];
  pen.rect(0, 0, width, height);
  pen.rect(left, top, right - left, bottom - top);
  pen.fillStyle = '#dfe5ea70';
  pen.fill('evenodd');

  const seen = new Path2D();
  for (const polygon of polygons) {
    // One winding for all, or overlapping polygons would cancel.
    const [[ax, ay], [bx, by], [cx, cy]] = polygon;
    const corners = ((bx - ax) * (cy - ay) > (by - ay) * (cx - ax) ? polygon : polygon.toReversed()).map(place);
    seen.moveTo(...corners[corners.length - 1]);
    for (const corner of corners) seen.lineTo(...corner);
  }
  const shade = penOf(Object.assign(document.createElement('canvas'), { width, height }));
  shade.fillStyle = INK.outline;
  shade.fillRect(0, 0, width, height);
  shade.globalCompositeOperation = 'destination-out';
  shade.fill(seen);
  pen.globalAlpha = 0.74;
  pen.drawImage(shade.canvas, 0, 0);
  pen.globalAlpha = 1;
  const isDense = polygons.length > 100;
  Object.assign(pen, {
    strokeStyle: isDense ? '#10151b80' : INK.probe,
    lineWidth: isDense ? 0.6 : 1.5,
    lineJoin: 'round',
  });
  pen.stroke(seen);

  pen.beginPath();
  pen.rect(left, top, right - left, bottom - top);
  strokeOutlined(pen, INK.plain, 2.5);
  drawLabel(pen, '0, 0', [left - 18, bottom + 4]);
  drawLabel(pen, 's = 1', [right - 22, bottom + 4]);
  drawLabel(pen, 't = 1', [left - 22, top - LABEL_HEIGHT - 4]);
  if (!sample) return;
  const [s, t] = sample.coordinates;
  drawRing(pen, place([wrapCoordinate(s, look.wrapS), wrapCoordinate(t, look.wrapT)]), 7, INK.footprint);
}
