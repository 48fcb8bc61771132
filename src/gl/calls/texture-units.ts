// A unit's environment and coordinate generation (OpenGL 2.1, sections 3.8.13 and 2.11.4).

import type { Bool, Output, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidValue, lookUp, oneOf } from '../../core/errors.js';
import { series } from '../../core/series.js';
import type { TexGen } from '../../geometry/state.js';
import { MAX_UNITS } from '../../layout/state-layout.js';
import type { TextureUnit } from '../../state/server-state.js';
import { activeUnit } from '../../state/server-state.js';
import { COMBINE_FUNCTIONS, type Environment, OPERANDS, SOURCES } from '../../texture/environment.js';
import {
  type Answer,
  Fields,
  float,
  floats,
  type Given,
  getParameter,
  int,
  ints,
  type Parameter,
  type ParameterTable,
  setParameter,
  writeFloats,
  writeIntegers,
} from '../arguments/parameters.js';
import type { Context } from '../context.js';
import { planeToEye } from './transform.js';

type Entry = [number, Parameter<Environment>];

function scalar(
  name: number,
  set: (owner: Environment, value: number) => unknown,
  get: (owner: Environment) => number,
): Entry {
  return [name, { count: 1, isColor: false, set: (owner, [value]) => set(owner, value), get }];
}

function checkScale(scale: number): number {
  if (![1, 2, 4].includes(scale)) throw invalidValue(`param is ${scale}; a scale must be 1, 2 or 4`);
  return scale;
}

const SOURCE_NAMES = [...SOURCES.keys(), ...series(C.TEXTURE0, MAX_UNITS)];

/** The parameters of one half of COMBINE. `source` and `operand` name its first argument's. */
function combinerParameters(
  half: 'rgb' | 'alpha',
  kind: number,
  scale: number,
  source: number,
  operand: number,
): Entry[] {
  const functions = [...COMBINE_FUNCTIONS.keys()].filter(
    (name) => half === 'rgb' || (name !== C.DOT3_RGB && name !== C.DOT3_RGBA),
  );
  const operands = [...OPERANDS.keys()].filter((name) => half === 'rgb' || name >= C.SRC_ALPHA);
  const argument = (first: number, key: 'sources' | 'operands', allowed: number[]): Entry[] =>
    [0, 1, 2, 3].map((i) =>
      scalar(
        first + i,
        (e, value) => {
          e[half][key][i] = oneOf('param', value, allowed);
        },
        (e) => e[half][key][i],
      ),
    );
  return [
    scalar(
      kind,
      (e, value) => Object.assign(e[half], { function: oneOf('param', value, functions) }),
      (e) => e[half].function,
    ),
    scalar(
      scale,
      (e, value) => Object.assign(e[half], { scale: checkScale(value) }),
      (e) => e[half].scale,
    ),
    ...argument(source, 'sources', SOURCE_NAMES),
    ...argument(operand, 'operands', operands),
  ];
}

const environment = new Fields<Environment>();
export const ENVIRONMENT_TARGETS: ReadonlyMap<number, ParameterTable<Environment>> = new Map([
  [
    C.TEXTURE_ENV,
    new Map([
      [
        C.TEXTURE_ENV_MODE,
        environment.choice('mode', [C.REPLACE, C.MODULATE, C.DECAL, C.BLEND, C.ADD, C.COMBINE, C.COMBINE4_NV]),
      ],
      [C.TEXTURE_ENV_COLOR, environment.clampedColor('color')],
      ...combinerParameters('rgb', C.COMBINE_RGB, C.RGB_SCALE, C.SRC0_RGB, C.OPERAND0_RGB),
      ...combinerParameters('alpha', C.COMBINE_ALPHA, C.ALPHA_SCALE, C.SRC0_ALPHA, C.OPERAND0_ALPHA),
    ]),
  ],
  [C.TEXTURE_FILTER_CONTROL, new Map([[C.TEXTURE_LOD_BIAS, environment.number('lodBias')]])],
  [C.POINT_SPRITE, new Map([[C.COORD_REPLACE, environment.flag('replacesSpriteCoordinates')]])],
]);

function setEnv(unit: TextureUnit, target: number, pname: number, given: Given): void {
  setParameter(lookUp('target', target, ENVIRONMENT_TARGETS), unit.environment, pname, given);
}

function getEnv(unit: TextureUnit, target: number, pname: number): Answer {
  return getParameter(lookUp('target', target, ENVIRONMENT_TARGETS), unit.environment, pname);
}

const generator = new Fields<TexGen>();
const generatorParameters = (...modes: number[]): ParameterTable<TexGen> =>
  new Map([
    [C.TEXTURE_GEN_MODE, generator.choice('mode', [C.OBJECT_LINEAR, C.EYE_LINEAR, ...modes])],
    [C.OBJECT_PLANE, generator.vector('objectPlane', 4)],
    [C.EYE_PLANE, generator.vector('eyePlane', 4)],
  ]);
export const GENERATED_COORDINATES: ReadonlyMap<number, ParameterTable<TexGen>> = new Map([
  [C.S, generatorParameters(C.REFLECTION_MAP, C.NORMAL_MAP, C.SPHERE_MAP)],
  [C.T, generatorParameters(C.REFLECTION_MAP, C.NORMAL_MAP, C.SPHERE_MAP)],
  [C.R, generatorParameters(C.REFLECTION_MAP, C.NORMAL_MAP)],
  [C.Q, generatorParameters()],
]);

function setGen(c: Context, coord: number, pname: number, given: Given): void {
  const owner = activeUnit(c.state.texture).generators[coord - C.S];
  setParameter(lookUp('coord', coord, GENERATED_COORDINATES), owner, pname, given);
  if (pname === C.EYE_PLANE) owner.eyePlane = planeToEye(c.drawer.currentTransforms(), owner.eyePlane);
}

function getGen(unit: TextureUnit, coord: number, pname: number): Answer {
  return getParameter(lookUp('coord', coord, GENERATED_COORDINATES), unit.generators[coord - C.S], pname);
}

const texGenf = (c: Context, coord: number, pname: number, param: number): void =>
  setGen(c, coord, pname, float(param));
const texGenfv = (c: Context, coord: number, pname: number, params: Vector): void =>
  setGen(c, coord, pname, floats(params));
const getTexGenfv = (c: Context, coord: number, pname: number, params: Output): void =>
  writeFloats(getGen(activeUnit(c.state.texture), coord, pname), params);

export const environmentCalls = {
  /** Says how the active unit's texture combines with the colour so far. */
  texEnvi: (c: Context, target: number, pname: number, param: Bool): void =>
    setEnv(activeUnit(c.state.texture), target, pname, int(param)),
  texEnvf: (c: Context, target: number, pname: number, param: Bool): void =>
    setEnv(activeUnit(c.state.texture), target, pname, float(param)),
  texEnviv: (c: Context, target: number, pname: number, params: Vector): void =>
    setEnv(activeUnit(c.state.texture), target, pname, ints(params)),
  /** Sets TEXTURE_ENV_COLOR from four numbers, or any other parameter from one. */
  texEnvfv: (c: Context, target: number, pname: number, params: Vector): void =>
    setEnv(activeUnit(c.state.texture), target, pname, floats(params)),
};

export const texGenCalls = {
  /** Says how a coordinate is generated while TEXTURE_GEN_S, T, R or Q is enabled. */
  texGeni: (c: Context, coord: number, pname: number, param: number): void => setGen(c, coord, pname, int(param)),
  texGeniv: (c: Context, coord: number, pname: number, params: Vector): void => setGen(c, coord, pname, ints(params)),
  texGenf,
  /** An EYE_PLANE is fixed by the modelview as it is at this call. */
  texGenfv,
  texGend: texGenf,
  texGendv: texGenfv,
};

export const textureUnitQueries = {
  getTexEnviv: (c: Context, target: number, pname: number, params: Output): void =>
    writeIntegers(getEnv(activeUnit(c.state.texture), target, pname), params),
  getTexEnvfv: (c: Context, target: number, pname: number, params: Output): void =>
    writeFloats(getEnv(activeUnit(c.state.texture), target, pname), params),
  getTexGeniv: (c: Context, coord: number, pname: number, params: Output): void =>
    writeIntegers(getGen(activeUnit(c.state.texture), coord, pname), params),
  getTexGenfv,
  getTexGendv: getTexGenfv,
};
