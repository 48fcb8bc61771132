// Texture environments (OpenGL 2.1, section 3.8.13). The five simple modes are stated here as the COMBINE that each
// equals for a base format, so the kernels have one combiner and know nothing of formats.
import * as C from '../core/constants.js';
import { COMBINE, OPERAND, packColorPair, SOURCE, type UnitFields } from '../layout/state-layout.js';

/** The colour half or the alpha half of COMBINE. */
export interface Combiner {
  function: number;
  sources: number[];
  operands: number[];
  scale: number;
  /** Under COMBINE4_NV, ADD and ADD_SIGNED add two products. */
  addsProducts?: boolean;
}

export interface Environment {
  mode: number;
  color: number[];
  rgb: Combiner;
  alpha: Combiner;
  lodBias: number;
  replacesSpriteCoordinates: boolean;
}

export const COMBINE_FUNCTIONS: ReadonlyMap<number, number> = new Map([
  [C.REPLACE, COMBINE.REPLACE],
  [C.MODULATE, COMBINE.MODULATE],
  [C.ADD, COMBINE.ADD],
  [C.ADD_SIGNED, COMBINE.ADD_SIGNED],
  [C.SUBTRACT, COMBINE.SUBTRACT],
  [C.INTERPOLATE, COMBINE.INTERPOLATE],
  [C.DOT3_RGB, COMBINE.DOT3_RGB],
  [C.DOT3_RGBA, COMBINE.DOT3_RGBA],
  [C.MODULATE_ADD_ATI, COMBINE.MODULATE_ADD],
  [C.MODULATE_SIGNED_ADD_ATI, COMBINE.MODULATE_SIGNED_ADD],
  [C.MODULATE_SUBTRACT_ATI, COMBINE.MODULATE_SUBTRACT],
]);

export const OPERANDS: ReadonlyMap<number, number> = new Map([
  [C.SRC_COLOR, OPERAND.COLOR],
  [C.ONE_MINUS_SRC_COLOR, OPERAND.COMPLEMENT],
  [C.SRC_ALPHA, OPERAND.ALPHA],
  [C.ONE_MINUS_SRC_ALPHA, OPERAND.ALPHA | OPERAND.COMPLEMENT],
]);

export const SOURCES: ReadonlyMap<number, number> = new Map([
  [C.TEXTURE, SOURCE.TEXTURE],
  [C.CONSTANT, SOURCE.CONSTANT],
  [C.PRIMARY_COLOR, SOURCE.PRIMARY],
  [C.PREVIOUS, SOURCE.PREVIOUS],
  [C.ZERO, SOURCE.ZERO],
  // With its operand turned round.
  [C.ONE, SOURCE.ZERO],
]);

function combiner(kind: number, sources: number[], thirdOperand: number = C.SRC_COLOR): Combiner {
  return {
    function: kind,
    sources,
    operands: [C.SRC_COLOR, C.SRC_COLOR, thirdOperand, C.ONE_MINUS_SRC_COLOR],
    scale: 1,
  };
}

export function defaultEnvironment(): Environment {
  const modulate = (): Combiner => combiner(C.MODULATE, [C.TEXTURE, C.PREVIOUS, C.CONSTANT, C.ZERO], C.SRC_ALPHA);
  const alpha = { ...modulate(), operands: [C.SRC_ALPHA, C.SRC_ALPHA, C.SRC_ALPHA, C.ONE_MINUS_SRC_ALPHA] };
  return {
    mode: C.MODULATE,
    color: [0, 0, 0, 0],
    rgb: modulate(),
    alpha,
    lodBias: 0,
    replacesSpriteCoordinates: false,
  };
}

const KEEP = combiner(C.REPLACE, [C.PREVIOUS]);
const REPLACE = combiner(C.REPLACE, [C.TEXTURE]);
const MODULATE = combiner(C.MODULATE, [C.TEXTURE, C.PREVIOUS]);
const ADD = combiner(C.ADD, [C.TEXTURE, C.PREVIOUS]);
const BLEND = combiner(C.INTERPOLATE, [C.CONSTANT, C.PREVIOUS, C.TEXTURE]);
const DECAL = combiner(C.INTERPOLATE, [C.TEXTURE, C.PREVIOUS, C.TEXTURE], C.SRC_ALPHA);

/** Tables 3.22 and 3.23. A format with no alpha is stored with an alpha of 1, so modulating by it keeps the fragment's. */
function combinersOf(environment: Environment, base: number): [rgb: Combiner, alpha: Combiner] {
  const color = (rgb: Combiner): Combiner => (base === C.ALPHA ? KEEP : rgb);
  switch (environment.mode) {
    case C.REPLACE:
      return [color(REPLACE), base === C.RGB || base === C.LUMINANCE ? KEEP : REPLACE];
    case C.MODULATE:
      return [color(MODULATE), MODULATE];
    case C.DECAL:
      // GL leaves the other formats undefined, and Mesa passes the fragment through.
      return [base === C.RGB || base === C.RGBA ? DECAL : KEEP, KEEP];
    case C.BLEND:
      return [color(BLEND), base === C.INTENSITY ? BLEND : MODULATE];
    case C.ADD:
      return [color(ADD), base === C.INTENSITY ? ADD : MODULATE];
    default: {
      const { rgb, alpha, mode } = environment;
      const read = (half: Combiner): Combiner => ({
        ...half,
        addsProducts: mode === C.COMBINE4_NV && (half.function === C.ADD || half.function === C.ADD_SIGNED),
      });
      return [read(rgb), rgb.function === C.DOT3_RGBA ? { ...KEEP, scale: alpha.scale } : read(alpha)];
    }
  }
}

const functionOf = (half: Combiner): number =>
  (COMBINE_FUNCTIONS.get(half.function) as number) + (half.addsProducts ? COMBINE.ADD_PRODUCTS - COMBINE.ADD : 0);

function argumentCount({ function: kind, addsProducts }: Combiner): number {
  if (addsProducts) return 4;
  return kind === C.REPLACE
    ? 1
    : kind === C.INTERPOLATE || (kind >= C.MODULATE_ADD_ATI && kind <= C.MODULATE_SUBTRACT_ATI)
      ? 3
      : 2;
}

/** The first unit that a crossbar source names and that is not among the active ones. */
export function missingCrossbarUnit(environment: Environment, activeUnits: number[]): number | undefined {
  if (environment.mode !== C.COMBINE && environment.mode !== C.COMBINE4_NV) return undefined;
  return combinersOf(environment, C.RGBA)
    .flatMap((half) => half.sources.slice(0, argumentCount(half)))
    .filter((source) => !SOURCES.has(source))
    .map((source) => source - C.TEXTURE0)
    .find((unit) => !activeUnits.includes(unit));
}

/** Arguments that the function does not use are all 0, so that they make no new kernel variants. */
function sourceOf(half: Combiner, i: number, activeUnits: number[]): number {
  if (i >= argumentCount(half)) return 0;
  return SOURCES.get(half.sources[i]) ?? SOURCE.FIRST_UNIT + activeUnits.indexOf(half.sources[i] - C.TEXTURE0);
}

const operandOf = (half: Combiner, i: number): number =>
  i < argumentCount(half)
    ? (OPERANDS.get(half.operands[i]) as number) ^ (half.sources[i] === C.ONE ? OPERAND.COMPLEMENT : 0)
    : 0;

/** A unit that names an inactive one passes the fragment through, as ARB_texture_env_crossbar says. */
export function setCombiner(fields: UnitFields, environment: Environment, base: number, activeUnits: number[]): void {
  const isBroken = missingCrossbarUnit(environment, activeUnits) !== undefined;
  const [rgb, alpha] = isBroken ? [KEEP, KEEP] : combinersOf(environment, base);
  fields.rgbFunction = functionOf(rgb);
  fields.rgbScale = rgb.scale;
  fields.alphaFunction = functionOf(alpha);
  fields.alphaScale = alpha.scale;
  for (const i of [0, 1, 2, 3] as const) {
    fields[`rgbSource${i}`] = sourceOf(rgb, i, activeUnits);
    fields[`rgbOperand${i}`] = operandOf(rgb, i);
    fields[`alphaSource${i}`] = sourceOf(alpha, i, activeUnits);
    fields[`alphaOperand${i}`] = operandOf(alpha, i) & OPERAND.COMPLEMENT;
  }
  const { color } = environment;
  fields.constantRedGreen = packColorPair(color, 0);
  fields.constantBlueAlpha = packColorPair(color, 2);
}
