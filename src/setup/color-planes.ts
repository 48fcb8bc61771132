// The planes of depth, 1/w and the colours.

import type { Pair } from '../codegen/values.js';
import { Float, pair } from '../codegen/values.js';
import { RECORD, SLOT_WORDS } from '../layout/record-layout.js';
import { COLOR_ONE } from '../layout/state-layout.js';
import type { Planes, PlaneWriter } from './planes.js';
import type { RecordOptions } from './record-options.js';
import type { Shape } from './shape.js';
import { loadTwo } from './shape.js';
import { VERTEX } from './vertex-layout.js';

/** A 24-bit depth with 7 fraction bits, centred on zero. The constant makes dropping the fraction round. */
const DEPTH_SCALE = 0xffffff * 128;
const DEPTH_ZERO = 63.5 - (1 << 30);
/** Polygon offset can push a depth out of range. Past this margin, all depths clamp to the same end. */
const DEPTH_LIMIT = 3 << 29;

/** Returns the two planes, with 1/w's second. */
export function writeDepthAndW(writer: PlaneWriter, { vertices, depthOffset }: Shape): Planes {
  const corners = vertices.map((vertex, i) => {
    const depth = Float.load(vertex, 8 * VERTEX.Z)
      .add(depthOffset)
      .mul(DEPTH_SCALE)
      .add(DEPTH_ZERO);
    return pair(depth, writer.inverseW[i].first()).clamp(-DEPTH_LIMIT, DEPTH_LIMIT);
  });
  const planes = writer.through(corners);
  // Depth has no range to give up, so a sliver's slopes may be of any size. The kernel's sums wrap back.
  writer.write(RECORD.DEPTH, 2, {
    perX: planes.perX.wrap(),
    perY: planes.perY.wrap(),
    atAnchor: planes.atAnchor.wrap(),
  });
  return planes;
}

/** `packColorPair`, for routines. */
function packed(channels: Pair): Float {
  const fixed = channels.mul(COLOR_ONE).round();
  const kept = fixed.add(channels.mul(255).round()).sub(fixed.mul(255 / COLOR_ONE).round());
  return kept.first().add(kept.second().mul(0x10000));
}

/**
 * Writes a colour that is at `source` in each vertex: its value at a in the words `originAt` and a slot later, and
 * `planeCount` planes from `planesAt` on, which hold what is added to that.
 */
export function writeColor(
  writer: PlaneWriter,
  shape: Shape,
  { backShift, isFlat }: RecordOptions['vertex'],
  source: number,
  originAt: number,
  planesAt: number,
  planeCount: number,
): void {
  const shift = backShift ? shape.side.mul(8 * backShift) : undefined;
  const corners = isFlat ? [shape.provoking, shape.provoking, shape.provoking] : shape.vertices;
  const [a, b, c] = corners.map((vertex) => (shift ? vertex.add(shift) : vertex));
  const origins = [0, 2].map((channel) => loadTwo(a, source + channel));
  for (let channel = 0; channel < planeCount; channel += 2) {
    const [toB, toC] = [b, c].map((vertex, i) =>
      loadTwo(vertex, source + channel)
        .sub(origins[channel / 2])
        .mul(writer.inverseW[i + 1]),
    );
    writer.write(planesAt + channel * SLOT_WORDS, planeCount - channel, writer.rising(toB, toC));
  }
  for (const [i, origin] of origins.entries()) writer.writeWord(originAt + i * SLOT_WORDS, packed(origin));
}
