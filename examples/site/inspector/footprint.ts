// A sample drawn on the texture: on the whole mipmap pyramid, and close up on each level that it read.
import type { LevelRead, TexelRead, TextureSample } from 'tilegl';
import {
  BORDER,
  downward,
  drawLabel,
  drawRing,
  INK,
  type Pen,
  type Point,
  paintTexels,
  penOf,
  strokeOutlined,
  UNIT_SQUARE,
  wrapIndex,
} from './texels.js';
import { type TextureView, type Wrap, wrapCoordinate } from './texture-view.js';

const GAP = 6;
const MOST_CELLS = 48;

const repeats = (wrap: Wrap): boolean => wrap.endsWith('REPEAT');

/** Near an edge of a cube map, some are on another face. */
const texelsOn = ({ texels, face }: TextureSample, level: number): TexelRead[] =>
  texels.filter((texel) => texel.level === level && (!texel.index || texel.face === face));

/** The steps in (s, t) to the next pixel along x and along y. */
function stepsOf({ derivatives }: TextureSample, { levels, baseLevel }: TextureView): Point[] {
  const { width, height } = levels[Math.min(baseLevel, levels.length - 1)];
  return derivatives ? [derivatives.dx, derivatives.dy].map(([u, v]) => [u / width, v / height]) : [];
}

/** The image of the circle through the pixel's corners. `scale` is canvas pixels to a unit of s and of t. */
function drawEllipse(pen: Pen, [x, y]: Point, [dx, dy]: Point[], scale: Point): void {
  if (!dx) return;
  pen.beginPath();
  for (let i = 0; i <= 48; i++) {
    const [a, b] = [Math.cos((i * Math.PI) / 24) * Math.SQRT1_2, Math.sin((i * Math.PI) / 24) * Math.SQRT1_2];
    pen.lineTo(x + scale[0] * (a * dx[0] + b * dy[0]), y - scale[1] * (a * dx[1] + b * dy[1]));
  }
  strokeOutlined(pen, INK.footprint);
}

/** Level 0 on the left, level 1 beside it, and the rest in a row under level 1. */
export function drawPyramid(canvas: HTMLCanvasElement, view: TextureView, sample: TextureSample): void {
  const { levels, wraps } = view;
  const up = view.isTopDown ? -1 : 1;
  const pen = penOf(canvas);
  const fit = canvas.height / Math.max(levels[0].width, levels[0].height);
  let [left, top] = [0, 0];
  for (const [number, level] of levels.entries()) {
    const [width, height] = [levels[0].width, levels[0].height].map((side) =>
      Math.max(4, Math.round((side * fit) / 2 ** number)),
    );
    pen.putImageData(paintTexels(level, view, UNIT_SQUARE, width, height), left, top);
    pen.save();
    pen.beginPath();
    pen.rect(left, top, width, height);
    pen.clip();
    const isRead = sample.levels.some((read) => read.level === number);
    if (!isRead) Object.assign(pen, { fillStyle: '#10151b99' }).fill();
    const [s, t] = [wrapCoordinate(sample.coordinates[0], wraps[0]), wrapCoordinate(sample.coordinates[1], wraps[1])];
    const center: Point = [left + s * width, top + downward(view, t) * height];
    const mirrors = wraps.map((wrap, axis) =>
      wrap === 'MIRRORED_REPEAT' && Math.floor(sample.coordinates[axis]) % 2 !== 0 ? -1 : 1,
    );
    if (number === 0 || isRead) {
      drawEllipse(pen, center, stepsOf(sample, view), [mirrors[0] * width, up * mirrors[1] * height]);
    }
    const [cellWidth, cellHeight] = [width / level.width, height / level.height];
    pen.fillStyle = INK.texel;
    for (const { index } of texelsOn(sample, number)) {
      if (!index) continue;
      const [x, y] = [
        left + index[0] * cellWidth,
        top + height * downward(view, (index[1] + 0.5) / level.height) - cellHeight / 2,
      ];
      pen.fillRect(x, y, Math.max(cellWidth, 2), Math.max(cellHeight, 2));
    }
    if (isRead && width > 60) drawRing(pen, center, 16, INK.texel);
    pen.restore();
    if (width > 16) drawLabel(pen, String(number), [left, number < 2 ? top : top + height + 2]);
    if (number === 1) top += height + GAP;
    else left += width + (number === 0 ? GAP : 3);
  }
}

/** A sample's centre and probes in a level's texels, on one unwrapped plane. */
function placeProbes(sample: TextureSample, read: LevelRead, wraps: Wrap[]): { center: Point; probes: Point[] } {
  const inTexels = (coordinates: number[]): Point =>
    wraps.map((wrap, axis) => {
      const value = coordinates[axis];
      const lost = repeats(wrap) ? 2 * Math.round((value - sample.coordinates[axis]) / 2) : 0;
      return read.size[axis] * (wrap === 'CLAMP' ? wrapCoordinate(value, wrap) : value - lost);
    }) as Point;
  return { center: inTexels(sample.coordinates), probes: read.probes.map(({ coordinates }) => inTexels(coordinates)) };
}

/** The texels around the sample, each that was read under a dot whose area is its weight. */
export function drawCloseUp(
  canvas: HTMLCanvasElement,
  view: TextureView,
  sample: TextureSample,
  read: LevelRead,
): void {
  const pen = penOf(canvas);
  const { levels, wraps } = view;
  const level = levels[read.level];
  const { center, probes } = placeProbes(sample, read, wraps);
  const steps = stepsOf(sample, view);
  const reaches = [0, 1].flatMap((axis) => [
    ...probes.map((probe) => Math.abs(probe[axis] - center[axis]) + 1),
    Math.SQRT1_2 * read.size[axis] * Math.hypot(...steps.map((step) => step[axis])),
  ]);
  const cells = Math.min(MOST_CELLS, 2 * Math.ceil(Math.max(...reaches)) + 3);
  const first = center.map((value) => Math.floor(value) - (cells >> 1));
  const cell = canvas.width / cells;
  const place = ([u, v]: Point): Point => [
    (u - first[0]) * cell,
    canvas.height * downward(view, (v - first[1]) / cells),
  ];
  const region = {
    s: first[0] / level.width,
    t: first[1] / level.height,
    width: cells / level.width,
    height: cells / level.height,
  };
  pen.putImageData(paintTexels(level, view, region, canvas.width, canvas.height), 0, 0);
  pen.fillStyle = cells > 16 ? '#80808070' : '#a0a0a0';
  for (let i = 1; i < cells; i++) {
    pen.fillRect(i * cell, 0, 1, canvas.height);
    pen.fillRect(0, i * cell, canvas.width, 1);
  }

  const weights = new Map<string, number>();
  for (const { index, weight } of texelsOn(sample, read.level)) {
    const key = index ? `${index[0]} ${index[1]}` : 'border';
    weights.set(key, (weights.get(key) ?? 0) + weight);
  }
  const heaviest = Math.max(...weights.values());
  const distance = ([u, v]: Point): number => Math.min(...probes.map(([x, y]) => Math.hypot(u - x, v - y)));
  // Wrapping can show one texel in several cells. Its dot goes to the one nearest a probe.
  const byDistance = Array.from({ length: cells * cells }, (_, i) => {
    const middle: Point = [first[0] + (i % cells) + 0.5, first[1] + Math.floor(i / cells) + 0.5];
    return { middle, away: distance(middle) };
  }).sort((a, b) => a.away - b.away);
  for (const { middle } of byDistance) {
    const index = wraps.map((wrap, axis) => wrapIndex(Math.floor(middle[axis]), read.size[axis], wrap));
    const key = index.includes(BORDER) ? 'border' : index.join(' ');
    const weight = weights.get(key);
    if (!weight) continue;
    weights.delete(key);
    pen.beginPath();
    pen.arc(...place(middle), Math.max(1.5, 0.4 * cell * Math.sqrt(weight / heaviest)), 0, 2 * Math.PI);
    Object.assign(pen, { fillStyle: INK.texel, strokeStyle: INK.outline, lineWidth: 1 }).fill();
    pen.stroke();
  }
  drawEllipse(pen, place(center), steps, [cell * level.width, (view.isTopDown ? -cell : cell) * level.height]);
  for (const probe of probes) drawRing(pen, place(probe), probes.length > 4 ? 2.5 : 5, INK.probe);
}
