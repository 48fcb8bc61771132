// What a routine that writes records is specialised on.

import type { DrawState } from '../binning/draw-state.js';
import type { Interpolation } from '../layout/function-layout.js';
import type { DrawFields, UnitFields } from '../layout/state-layout.js';
import type { VertexLayout } from './vertex-layout.js';

export type CoordinateOptions = Pick<
  UnitFields,
  'coordinatesAt' | 'qAt' | 'scalesAt' | 'hasR' | 'isRow' | 'isVolume' | 'isCube' | 'isProjective'
>;

export const INTERPOLATION: Record<Interpolation, number> = { smooth: 0, noperspective: 1, flat: 2 };

export interface RecordOptions {
  vertex: Pick<VertexLayout, 'secondary' | 'backShift' | 'fog' | 'texCoords' | 'isFlat'>;
  words: number;
  givenWords: number;
  hasBackState: boolean;
  /** The optional sections, each 0 if the record lacks it. */
  sections: Pick<DrawFields, 'colorAt' | 'secondaryAt' | 'fogAt' | 'fogExponentAt' | 'varyingsAt'>;
  units: CoordinateOptions[];
  /** For each of a fragment function's values. */
  interpolations: number[];
}

export function recordOptionsOf(
  { draw, recordWords, givenWords, coordinates, program, backAt }: DrawState,
  layout: VertexLayout,
): RecordOptions {
  const { secondary, backShift, fog, texCoords, isFlat } = layout;
  const { colorAt, secondaryAt, fogAt, fogExponentAt, varyingsAt } = draw;
  const builtIn: number[] = new Array(program ? program.coordinateSets.length + 2 : 0).fill(INTERPOLATION.smooth);
  return {
    vertex: { secondary, backShift, fog, texCoords, isFlat },
    words: recordWords,
    givenWords,
    hasBackState: backAt > 0,
    sections: { colorAt, secondaryAt, fogAt, fogExponentAt, varyingsAt },
    units: coordinates.map(({ coordinatesAt, qAt, scalesAt, hasR, isRow, isVolume, isCube, isProjective }) => ({
      coordinatesAt,
      qAt,
      scalesAt,
      hasR,
      isRow,
      isVolume,
      isCube,
      isProjective,
    })),
    interpolations: [...builtIn, ...(program?.varyings ?? []).map(({ interpolation }) => INTERPOLATION[interpolation])],
  };
}
