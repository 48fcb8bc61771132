import type { InspectedDraw } from '../inspector/history.js';
import { SLOT_WORDS } from '../layout/record-layout.js';
import type { Context } from './context.js';

/** Tells the inspector, if it is on, that the records from here on come from a new draw. */
export function noteDraw(c: Context, kind: InspectedDraw['kind'], mode?: number): void {
  const { inspection, recordEnd } = c.batch;
  inspection?.notes.push({
    draw: { index: inspection.notes.length, kind, mode },
    batch: inspection.batch,
    record: recordEnd / SLOT_WORDS,
    units: c.derived.activeUnits.map((active) => ({ ...active, baseLevel: active.texture.parameters.baseLevel })),
  });
}
