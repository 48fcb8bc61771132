// The texture look-up functions (section 8.7).
import * as C from '../../core/constants.js';
import { series } from '../../core/series.js';
import type { Stage } from '../tree.js';
import type { SamplerType } from '../types.js';
import { dFdx, dFdy } from './built-ins.js';
import type { Value } from './code.js';
import type { Flow } from './flow.js';
import type { Typed } from './operators.js';
import { current, TooComplex } from './recorder.js';
import { constant, divide } from './scalars.js';

function axesOf({ target }: SamplerType): number {
  return target === C.TEXTURE_1D ? 1 : target === C.TEXTURE_3D || target === C.TEXTURE_CUBE_MAP ? 3 : 2;
}

export function readTexture(flow: Flow, stage: Stage, name: string, [sampler, given, ...rest]: Typed[]): Value[] {
  const type = sampler.type as SamplerType;
  const axes = axesOf(type);
  const zero = constant('float', 0);
  const alongAxes = (part: (axis: number) => Value): Value[] => series(0, 3).map((i) => (i < axes ? part(i) : zero));
  const q = name.includes('Proj') ? given.values[given.values.length - 1] : constant('float', 1);
  const position = alongAxes((i) => divide(given.values[i], q));
  if (type.isShadow) position[2] = divide(given.values[2], q);

  const hasGradients = name.endsWith('Grad');
  const isLevel = name.endsWith('Lod') || (stage === 'vertex' && !hasGradients);
  const slopes = [dFdx, dFdy].flatMap((derivative, direction) =>
    alongAxes((i) => (hasGradients ? rest[direction].values[i] : isLevel ? zero : derivative(position[i]))),
  );
  const operands = [...position, (!hasGradients && rest[0]?.values[0]) || zero, ...slopes];

  function readFrom({ operation, operands: [condition, a, b], immediate: word }: Value): Value[] {
    if (operation === 'select') {
      return flow.choose(
        condition,
        ['float', 'float', 'float', 'float'],
        () => readFrom(a),
        () => readFrom(b),
      );
    }
    if (operation !== 'uniform') throw new TooComplex(`it cannot be told which sampler ${name} reads`);
    const sample = current().share('float', 'sample', operands, word, `${isLevel}`);
    sample.read = { type, word, isLevel };
    return series(0, 4).map((channel) => current().share('float', 'channel', [sample], channel));
  }
  return readFrom(sampler.values[0]);
}
