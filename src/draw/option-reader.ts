// Reads from the GL state what the vertex routines are specialised on.
import * as C from '../core/constants.js';
import { series } from '../core/series.js';
import { MAX_CLIP_PLANES } from '../geometry/uniforms.js';
import { FOG_SOURCE, type UnitOptions, type VertexOptions } from '../geometry/vertex-options.js';
import { varyingsReadBy } from '../layout/shader-inputs.js';
import { MAX_UNITS } from '../layout/state-layout.js';
import { INTERPOLATION } from '../setup/record-options.js';
import { type ServerState, sumsColors, trackedProperty } from '../state/server-state.js';
import { fragmentShaderOf } from './fragment-shader.js';

function fogSourceOf({ fog, hints }: ServerState): number {
  if (fog.source === C.FOG_COORD) return FOG_SOURCE.COORDINATE;
  return hints.get(C.FOG_HINT) === C.NICEST ? FOG_SOURCE.SIGNED_DEPTH : FOG_SOURCE.DEPTH;
}

const ALL_UNITS = (1 << MAX_UNITS) - 1;

export class OptionReader {
  private readonly units: UnitOptions[] = series(0, MAX_UNITS).map((unit) => ({
    unit,
    modes: [0, 0, 0, 0],
    hasMatrix: false,
  }));
  /** By a mask of units. */
  private readonly unitLists: UnitOptions[][] = new Array(ALL_UNITS + 1);
  /** It is filled in anew at each change, and copied only if it has not been seen before. */
  // biome-ignore format: any values will do
  readonly options: VertexOptions = {
    isLit: false, twoSided: false, localViewer: false, separateSpecular: false, tracked: [0, 0], normalizes: false,
    isFlat: false, isAffine: false, hasSecondary: false, fog: 0, attenuatesPoints: false, clipPlaneCount: 0,
    units: [], varyings: undefined, isIndexed: false, hasColors: true, shadesPointSize: false, feedsShader: false,
    hasPointCoord: false,
  };

  constructor(private readonly state: ServerState) {}

  /** The raster position needs every value. */
  readForRasterPosition(): void {
    const { options } = this;
    this.read(ALL_UNITS);
    options.fog = this.state.fog.source === C.FOG_COORD ? FOG_SOURCE.COORDINATE : FOG_SOURCE.DEPTH;
    options.hasSecondary ||= !options.isLit;
  }

  /** What colours the fragments decides which values the vertices need. */
  readForDrawing(unitMask: number): void {
    const { state, options } = this;
    const shader = fragmentShaderOf(state.program);
    const wgsl = state.fragmentFunction?.program;
    if (shader) {
      const { names, sets } = varyingsReadBy(shader.values);
      this.read(sets, names.has('gl_Color') || names.has('gl_SecondaryColor'));
      options.feedsShader = true;
      options.hasSecondary = names.has('gl_SecondaryColor');
      options.fog = names.has('gl_FogFragCoord') ? fogSourceOf(state) : FOG_SOURCE.NONE;
      options.hasPointCoord = names.has('gl_PointCoord');
    } else if (wgsl) {
      this.read(wgsl.coordinateSets.reduce((mask, unit) => mask | (1 << unit), 0));
      options.hasSecondary = true;
      options.varyings = wgsl.varyings.map(({ attribute, interpolation }) => ({
        attribute,
        interpolation: INTERPOLATION[interpolation],
      }));
    } else this.read(unitMask);
  }

  /** Options that do not apply are left at one value, so that they make no new routines. */
  read(unitMask: number, hasColors: boolean = true): void {
    const { state, options } = this;
    const { enabled, lighting, point } = state;
    const isFixed = !state.program?.vertex;
    const isLit = isFixed && hasColors && enabled.has(C.LIGHTING);
    options.hasColors = hasColors;
    options.feedsShader = options.hasPointCoord = false;
    options.shadesPointSize = !isFixed && enabled.has(C.VERTEX_PROGRAM_POINT_SIZE);
    options.isIndexed = state.palette !== undefined;
    options.isLit = isLit;
    options.twoSided = isFixed ? isLit && lighting.twoSided : hasColors && enabled.has(C.VERTEX_PROGRAM_TWO_SIDE);
    options.localViewer = isLit && lighting.localViewer;
    options.separateSpecular = isLit && lighting.colorControl === C.SEPARATE_SPECULAR_COLOR;
    for (let side = 0; side < 2; side++)
      options.tracked[side] = isLit && !options.isIndexed ? trackedProperty(state, side) : 0;
    options.normalizes = enabled.has(C.NORMALIZE);
    options.isFlat = lighting.shadeModel === C.FLAT;
    options.isAffine = enabled.has(C.AFFINE_INTERPOLATION_TILEGL);
    options.hasSecondary = sumsColors(state);
    options.fog = enabled.has(C.FOG) ? fogSourceOf(state) : FOG_SOURCE.NONE;
    options.attenuatesPoints = isFixed && (point.attenuation[1] !== 0 || point.attenuation[2] !== 0);
    options.clipPlaneCount = 0;
    for (let i = 0; i < MAX_CLIP_PLANES; i++) if (enabled.has(C.CLIP_PLANE0 + i)) options.clipPlaneCount++;
    options.varyings = undefined;
    options.units = this.unitLists[unitMask] ?? this.listUnits(unitMask);
    for (let i = 0; i < options.units.length; i++) {
      const unit = options.units[i];
      const { enabled: generates, generators } = state.texture.units[unit.unit];
      for (let axis = 0; axis < 4; axis++)
        unit.modes[axis] = isFixed && generates.has(C.TEXTURE_GEN_S + axis) ? generators[axis].mode : 0;
      unit.hasMatrix = isFixed && !state.matrices.textures[unit.unit].isIdentity;
    }
  }

  private listUnits(mask: number): UnitOptions[] {
    this.unitLists[mask] = this.units.filter(({ unit }) => (mask >> unit) & 1);
    return this.unitLists[mask];
  }
}
