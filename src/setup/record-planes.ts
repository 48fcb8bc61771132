import type { DrawState } from '../binning/draw-state.js';
import { RECORD, SPARE } from '../layout/record-layout.js';
import { writeColorOrigins, writeColorPlanes, writeDepthAndW } from './color-planes.js';
import { writeCoordinates, writeFogCoordinate } from './coordinate-planes.js';
import type { PendingRecords } from './pending-records.js';
import { VERTEX } from './vertex-layout.js';

/** Writes every plane that the state needs into the pending records. */
export function writeAllPlanes(pending: PendingRecords, { draw, coordinates }: DrawState): void {
  const { layout } = pending;
  writeDepthAndW(pending);
  writeColorOrigins(pending, VERTEX.COLOR, RECORD.COLOR, pending.hasOneColor);
  if (draw.hasColorPlanes) writeColorPlanes(pending, VERTEX.COLOR, 4, draw.colorAt);
  if (draw.hasSecondary) {
    writeColorOrigins(pending, layout.secondary, draw.secondaryAt + SPARE, false);
    writeColorPlanes(pending, layout.secondary, 3, draw.secondaryAt);
  }
  if (draw.fog) writeFogCoordinate(pending, draw);
  for (let i = 0; i < coordinates.length; i++) writeCoordinates(pending, layout.texCoords + 4 * i, coordinates[i]);
}
