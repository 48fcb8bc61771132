// What the CPU notes while a frame is inspected: which draw each record came from, and how full each tile was.

import type { BatchTracer } from '../binning/batch.js';
import type { DrawKind, DrawObserver } from '../draw/observer.js';
import type { ShaderLayout } from '../glsl/wgsl/shader-layout.js';
import type { Dispatch } from '../gpu/backend.js';
import { ENTRY, HEADER, LARGEST_TILE, SLOT_WORDS } from '../layout/record-layout.js';
import type { ActiveUnit } from '../texture/sampler.js';
import type { FrameMaps, InspectedDraw } from './history.js';

export interface DrawNote {
  draw: InspectedDraw;
  shader: ShaderLayout | undefined;
  /** Where its records start; `record` is in slots. */
  batch: number;
  record: number;
  units: (ActiveUnit & { baseLevel: number })[];
}

export class Inspection implements DrawObserver, BatchTracer {
  private readonly notes: DrawNote[] = [];
  readonly tiles: FrameMaps['tiles'];
  /** The number of the batch that is being filled. */
  private batch = 0;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly samples: number,
    readonly watched: [x: number, y: number] | undefined,
  ) {
    const [columns, rows] = [Math.ceil(width / LARGEST_TILE), Math.ceil(height / LARGEST_TILE)];
    this.tiles = { size: LARGEST_TILE, columns, rows, primitives: new Uint32Array(columns * rows) };
  }

  onDraw(
    kind: DrawKind,
    mode: number | undefined,
    recordAt: number,
    units: ActiveUnit[],
    shader: ShaderLayout | undefined,
  ): void {
    this.notes.push({
      draw: { index: this.notes.length, kind, mode },
      shader,
      batch: this.batch,
      record: recordAt / SLOT_WORDS,
      units: units.map((active) => ({ ...active, baseLevel: active.texture.parameters.baseLevel })),
    });
  }

  /** The last draw that started at or before a record. */
  noteOf(batch: number, record: number): DrawNote {
    let [low, high] = [0, this.notes.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      const note = this.notes[middle];
      if (note.batch < batch || (note.batch === batch && note.record <= record)) low = middle;
      else high = middle - 1;
    }
    return this.notes[low];
  }

  onBinned(bins: Int32Array, dispatches: Dispatch[]): number {
    const { size, columns, primitives } = this.tiles;
    for (const { headersAt, tileCount } of dispatches) {
      for (let header = headersAt; header < headersAt + tileCount * HEADER.WORDS; header += HEADER.WORDS) {
        const corner = bins[header + HEADER.CORNER];
        const tile = Math.floor((corner >> 16) / size) * columns + Math.floor((corner & 0xffff) / size);
        for (let entry = bins[header + HEADER.FIRST]; entry < bins[header + HEADER.END]; entry += ENTRY.WORDS) {
          if (this.noteOf(this.batch, bins[entry + ENTRY.RECORD]).draw.kind !== 'clear') primitives[tile]++;
        }
      }
    }
    return this.batch++;
  }
}
