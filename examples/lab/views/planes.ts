// Texture space for a texture that is no plane: a cube map unfolded, or a 3D texture in slices.
import type { GL, TextureSample } from 'tilegl';
import { FACE_NAMES } from '../../site/inspector/findings.js';
import { downward, drawLabel, drawRing, INK, paintTexels, penOf, UNIT_SQUARE } from '../../site/inspector/texels.js';
import { wrapCoordinate } from '../../site/inspector/texture-view.js';
import { viewOf } from '../scene/read-levels.js';
import type { Look } from '../settings/settings.js';

const [COLUMNS, ROWS] = [4, 3];
const SLICES = COLUMNS * ROWS;
/** The cell of each face, in reading order. */
const CROSS = [6, 4, 1, 9, 5, 7];

export async function drawPlanes(
  canvas: HTMLCanvasElement,
  gl: GL,
  texture: number,
  look: Look,
  sample: TextureSample | undefined,
): Promise<void> {
  const isCube = look.target === 'TEXTURE_CUBE_MAP';
  const cells = isCube ? CROSS : Array.from({ length: SLICES }, (_, i) => i);
  const depthOf = (i: number): number => (i + 0.5) / SLICES;
  const views = await Promise.all(
    cells.map((_, i) =>
      viewOf(gl, { texture, target: gl[look.target], face: isCube ? i : 0, coordinates: [0, 0, depthOf(i)] }, look),
    ),
  );
  const [s, t, r] = [look.wrapS, look.wrapT, look.wrapR].map((wrap, axis) =>
    wrapCoordinate(sample?.coordinates[axis] ?? 0, wrap),
  );
  const marked = sample && (isCube ? sample.face : Math.min(Math.floor(r * SLICES), SLICES - 1));
  const pen = penOf(canvas);
  const step = canvas.width / COLUMNS;
  const side = step - 2;
  for (const [i, view] of views.entries()) {
    const [left, top] = [(cells[i] % COLUMNS) * step + 1, Math.floor(cells[i] / COLUMNS) * step + 1];
    pen.putImageData(paintTexels(view.levels[0], view, UNIT_SQUARE, side, side), left, top);
    drawLabel(pen, isCube ? FACE_NAMES[i] : `r = ${depthOf(i).toFixed(2)}`, [left, top]);
    if (i === marked) drawRing(pen, [left + s * side, top + downward(view, t) * side], 7, INK.footprint);
  }
}
