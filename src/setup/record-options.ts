// What a routine that writes records is specialised on.

import type { DrawState } from '../binning/draw-state.js';
import { series } from '../core/series.js';
import type { Interpolation } from '../layout/function-layout.js';
import { COVERAGE, type DrawFields, type UnitFields } from '../layout/state-layout.js';
import { placeOfInput, type VertexLayout } from './vertex-layout.js';

export type CoordinateOptions = Pick<
  UnitFields,
  'coordinatesAt' | 'qAt' | 'scalesAt' | 'hasR' | 'isRow' | 'isVolume' | 'isCube' | 'isProjective'
>;

export const INTERPOLATION: Record<Interpolation, number> = { smooth: 0, noperspective: 1, flat: 2 };

export interface SectionScalar {
  /** Its place in a vertex; 0 for one that is always zero. */
  at: number;
  /** A colour follows the shade model, and is that of the side which is seen. */
  isColor: boolean;
}

interface SectionValue {
  interpolation: number;
  scalars: SectionScalar[];
}

export interface RecordOptions {
  vertex: Pick<VertexLayout, 'secondary' | 'backShift' | 'fog' | 'texCoords' | 'isFlat'>;
  words: number;
  givenWords: number;
  hasBackState: boolean;
  /** Whether edges and depth are tested at each sample, so that the record has a SAMPLING section. */
  isMultisampled: boolean;
  /** The optional sections, each 0 if the record lacks it. */
  sections: Pick<DrawFields, 'colorAt' | 'secondaryAt' | 'fogAt' | 'fogExponentAt' | 'varyingsAt'>;
  units: CoordinateOptions[];
  /** A fragment function's or a fragment shader's. */
  values: SectionValue[];
  isForShader: boolean;
}

function sectionValuesOf({ program, shader }: DrawState, layout: VertexLayout): SectionValue[] {
  if (shader) {
    return shader.values.map(({ interpolation, inputs }) => ({
      interpolation: INTERPOLATION[interpolation],
      scalars: inputs.map((input) => ({ at: placeOfInput(layout, input), isColor: /^gl_.*Color$/.test(input.name) })),
    }));
  }
  const builtIn: Interpolation[] = new Array(program ? program.coordinateSets.length + 2 : 0).fill('smooth');
  return [...builtIn, ...(program?.varyings ?? []).map(({ interpolation }) => interpolation)].map(
    (interpolation, i) => ({
      interpolation: INTERPOLATION[interpolation],
      scalars: series(layout.texCoords + 4 * i, 4).map((at) => ({ at, isColor: false })),
    }),
  );
}

export function recordOptionsOf(state: DrawState, layout: VertexLayout): RecordOptions {
  const { draw, recordWords, givenWords, coordinates, backAt } = state;
  const { secondary, backShift, fog, texCoords, isFlat } = layout;
  const { colorAt, secondaryAt, fogAt, fogExponentAt, varyingsAt } = draw;
  return {
    vertex: { secondary, backShift, fog, texCoords, isFlat },
    words: recordWords,
    givenWords,
    hasBackState: backAt > 0,
    isMultisampled: draw.coverage === COVERAGE.SAMPLES,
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
    values: sectionValuesOf(state, layout),
    isForShader: state.shader !== undefined,
  };
}
