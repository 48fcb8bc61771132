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
]);

function combiner(kind: number, sources: number[], lastOperand: number = C.SRC_COLOR): Combiner {
  return { function: kind, sources, operands: [C.SRC_COLOR, C.SRC_COLOR, lastOperand], scale: 1 };
}

export function defaultEnvironment(): Environment {
  const modulate = (): Combiner => combiner(C.MODULATE, [C.TEXTURE, C.PREVIOUS, C.CONSTANT], C.SRC_ALPHA);
  const alpha = { ...modulate(), operands: [C.SRC_ALPHA, C.SRC_ALPHA, C.SRC_ALPHA] };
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
    default:
      return [
        environment.rgb,
        environment.rgb.function === C.DOT3_RGBA ? { ...KEEP, scale: environment.alpha.scale } : environment.alpha,
      ];
  }
}

const argumentCount = ({ function: kind }: Combiner): number =>
  kind === C.REPLACE ? 1 : kind === C.INTERPOLATE ? 3 : 2;

/** The first unit that a crossbar source names and that is not among the active ones. */
export function missingCrossbarUnit(environment: Environment, activeUnits: number[]): number | undefined {
  if (environment.mode !== C.COMBINE) return undefined;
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
  i < argumentCount(half) ? (OPERANDS.get(half.operands[i]) as number) : 0;

/** A unit that names an inactive one passes the fragment through, as ARB_texture_env_crossbar says. */
export function setCombiner(fields: UnitFields, environment: Environment, base: number, activeUnits: number[]): void {
  const isBroken = missingCrossbarUnit(environment, activeUnits) !== undefined;
  const [rgb, alpha] = isBroken ? [KEEP, KEEP] : combinersOf(environment, base);
  fields.rgbFunction = COMBINE_FUNCTIONS.get(rgb.function) as number;
  fields.rgbScale = rgb.scale;
  fields.rgbSource0 = sourceOf(rgb, 0, activeUnits);
  fields.rgbSource1 = sourceOf(rgb, 1, activeUnits);
  fields.rgbSource2 = sourceOf(rgb, 2, activeUnits);
  fields.rgbOperand0 = operandOf(rgb, 0);
  fields.rgbOperand1 = operandOf(rgb, 1);
  fields.rgbOperand2 = operandOf(rgb, 2);
  fields.alphaFunction = COMBINE_FUNCTIONS.get(alpha.function) as number;
  fields.alphaScale = alpha.scale;
  fields.alphaSource0 = sourceOf(alpha, 0, activeUnits);
  fields.alphaSource1 = sourceOf(alpha, 1, activeUnits);
  fields.alphaSource2 = sourceOf(alpha, 2, activeUnits);
  fields.alphaOperand0 = operandOf(alpha, 0) & OPERAND.COMPLEMENT;
  fields.alphaOperand1 = operandOf(alpha, 1) & OPERAND.COMPLEMENT;
  fields.alphaOperand2 = operandOf(alpha, 2) & OPERAND.COMPLEMENT;
  const { color } = environment;
  fields.constantRedGreen = packColorPair(color, 0);
  fields.constantBlueAlpha = packColorPair(color, 2);
}
