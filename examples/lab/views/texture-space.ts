// The (s, t) plane: the wrapped texture, lit where the camera sees it.
import type { DecodedImage, TextureSample } from 'tilegl';
import {
  downward,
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

/** How far the view reaches from the unit square: a ground would run on for dozens of repeats, and a model shows whole. */
const REACH = { shape: 1.1, model: 1000 };
const MARGIN = 1.25;
/** Past this, the edges of the triangles would hide the texture. */
const MOST_OUTLINED = 20_000;
/** A browser's time to fill a path grows faster than the path. */
const POLYGONS_A_PATH = 2000;

/** Returns also whether the region has all of the polygons in it. */
function fitRegion(polygons: Point[][], aspect: number, reach: number): [Region, boolean] {
  const [least, most] = [
    [0, 0],
    [1, 1],
  ];
  for (const polygon of polygons) {
    for (const point of polygon) {
      for (let axis = 0; axis < 2; axis++) {
        if (point[axis] < least[axis]) least[axis] = point[axis];
        if (point[axis] > most[axis]) most[axis] = point[axis];
      }
    }
  }
  const [left, bottom] = least.map((value) => Math.max(-reach, value));
  const [right, top] = most.map((value) => Math.min(1 + reach, value));
  const height = MARGIN * Math.max(top - bottom, (right - left) / aspect);
  const region = {
    s: (left + right - height * aspect) / 2,
    t: (bottom + top - height) / 2,
    width: height * aspect,
    height,
  };
  return [region, Math.min(...least) >= -reach && Math.max(...most) <= 1 + reach];
}

/** A dark sheet with a hole for each polygon. One that is too small to fill a pixel still clears those at its corners. */
function shadeAround(polygons: Point[][], width: number, height: number): HTMLCanvasElement {
  const pen = penOf(Object.assign(document.createElement('canvas'), { width, height }));
  pen.fillStyle = INK.outline;
  pen.fillRect(0, 0, width, height);
  const sheet = pen.getImageData(0, 0, width, height);
  const isTiny = (corners: Point[]): boolean =>
    corners.every(([x, y]) => Math.abs(x - corners[0][0]) + Math.abs(y - corners[0][1]) < 1.5);
  const larger = polygons.filter((corners) => {
    if (!isTiny(corners)) return true;
    for (const [x, y] of corners)
      if (x >= 0 && x < width) sheet.data[4 * (Math.floor(y) * width + Math.floor(x)) + 3] = 0;
    return false;
  });
  pen.putImageData(sheet, 0, 0);
  pen.globalCompositeOperation = 'destination-out';
  for (let first = 0; first < larger.length; first += POLYGONS_A_PATH)
    pen.fill(pathOf(larger.slice(first, first + POLYGONS_A_PATH)));
  return pen.canvas;
}

function pathOf(polygons: Point[][]): Path2D {
  const path = new Path2D();
  for (const polygon of polygons) {
    // One winding for all, or overlapping polygons would cancel.
    const [[ax, ay], [bx, by], [cx, cy]] = polygon;
    const corners = (bx - ax) * (cy - ay) > (by - ay) * (cx - ax) ? polygon : polygon.toReversed();
    path.moveTo(...corners[corners.length - 1]);
    for (const corner of corners) path.lineTo(...corner);
  }
  return path;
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

/** Returns whether all of the polygons are in the view. */
export function drawTextureSpace(
  canvas: HTMLCanvasElement,
  view: TextureView,
  look: Look,
  polygons: Point[][],
  sample: TextureSample | undefined,
  isModel: boolean,
): boolean {
  const { width, height } = canvas;
  const pen = penOf(canvas);
  const [region, showsAll] = fitRegion(polygons, width / height, isModel ? REACH.model : REACH.shape);
  const place = ([s, t]: Point): Point => [
    ((s - region.s) / region.width) * width,
    downward(view, (t - region.t) / region.height) * height,
  ];
  const level = view.levels.find((image) => image.width * region.width <= 1.5 * width) ?? view.levels[0];
  pen.putImageData(paintWrapped(level, view, look, region, width, height), 0, 0);
  // Wrapped copies are paler, so that the image itself stands out.
  const [[left, bottom], [right, top]] = [place([0, 0]), place([1, 1])];
  pen.rect(0, 0, width, height);
  pen.rect(left, top, right - left, bottom - top);
  pen.fillStyle = '#dfe5ea70';
  pen.fill('evenodd');

  const placed = polygons.map((polygon) => polygon.map(place));
  pen.globalAlpha = 0.74;
  pen.drawImage(shadeAround(placed, width, height), 0, 0);
  pen.globalAlpha = 1;
  const isDense = polygons.length > 100;
  Object.assign(pen, {
    strokeStyle: isDense ? '#10151b80' : INK.probe,
    lineWidth: isDense ? 0.6 : 1.5,
    lineJoin: 'round',
  });
  if (placed.length <= MOST_OUTLINED) pen.stroke(pathOf(placed));

  pen.beginPath();
  pen.rect(left, top, right - left, bottom - top);
  strokeOutlined(pen, INK.plain, 2.5);
  // `bottom` is where t is 0, whichever way up the picture is.
  const [atZero, atOne] = view.isTopDown ? [-LABEL_HEIGHT - 4, 4] : [4, -LABEL_HEIGHT - 4];
  drawLabel(pen, '0, 0', [left - 18, bottom + atZero]);
  if (right - left > 50) drawLabel(pen, 's = 1', [right - 22, bottom + atZero]);
  drawLabel(pen, 't = 1', [left - 22, top + atOne]);
  if (sample) {
    const [s, t] = sample.coordinates;
    drawRing(pen, place([wrapCoordinate(s, look.wrapS), wrapCoordinate(t, look.wrapT)]), 7, INK.footprint);
  }
  return showsAll;
}
