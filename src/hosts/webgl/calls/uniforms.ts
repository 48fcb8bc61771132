// Setting and reading uniforms (WebGL 1.0, section 5.14.10).
import * as C from '../../../core/constants.js';
import { invalidOperation, invalidValue } from '../../../core/errors.js';
import { type Calls, call } from '../call.js';
import type { Layer } from '../layer.js';
import type { Program, UniformLocation } from '../objects.js';
import { activeUniforms, linkedName } from './programs.js';

type Size = 1 | 2 | 3 | 4;
type Values = Float32Array | Int32Array;

function locationIn(program: Program | null, location: UniformLocation): number {
  if (location.program !== program) throw invalidOperation(`the location of ${location.text} is another program's`);
  if (location.link !== program.links) {
    throw invalidOperation(`the location of ${location.text} is from before the program's last link`);
  }
  return location.name;
}

function countOf({ length }: Values, size: number): number {
  if (length === 0 || length % size) throw invalidValue(`there are ${length} values; it must be a multiple of ${size}`);
  return length / size;
}

function vectorSetters(size: Size, suffix: 'f' | 'i'): Calls {
  const [scalars, vectors] = [`uniform${size}${suffix}` as 'uniform4f', `uniform${size}${suffix}v` as const];
  const type = suffix === 'f' ? 'float' : 'int';
  return {
    [scalars]: call(
      `UniformLocation? ${type}*${size}`,
      (w, at: UniformLocation | null, x: number, y: number, z: number, last: number) => {
        if (at) w.gl[scalars](locationIn(w.program, at), x, y, z, last);
      },
    ),
    [vectors]: call(`UniformLocation? ${type}s`, (w, at: UniformLocation | null, values: Values) => {
      if (at) w.gl[vectors](locationIn(w.program, at), countOf(values, size), values);
    }),
  };
}

function matrixSetter(size: 2 | 3 | 4): Calls {
  const name = `uniformMatrix${size}fv` as const;
  return {
    [name]: call(
      'UniformLocation? bool floats',
      (w, at: UniformLocation | null, transpose: boolean, values: Values) => {
        if (!at) return;
        const location = locationIn(w.program, at);
        if (transpose) throw invalidValue('transpose must be false');
        w.gl[name](location, countOf(values, size * size), false, values);
      },
    ),
  };
}

const isAmong = (type: number, first: number, last: number): boolean => type >= first && type <= last;

function getUniform(w: Layer, program: Program, at: UniformLocation): unknown {
  const name = linkedName(w, program);
  const location = locationIn(program, at);
  const whole = (text: string): string => text.replace(/\[\d+\]$/, '');
  const type = activeUniforms(w, program).find((uniform) => whole(uniform.name) === whole(at.text))?.type ?? C.FLOAT;
  // The answer is as long as the type.
  const room = new Array<number | undefined>(16).fill(undefined);
  w.gl.getUniformfv(name, location, room as number[]);
  const values = room.filter((value) => value !== undefined);
  if (isAmong(type, C.BOOL, C.BOOL_VEC4)) return type === C.BOOL ? values[0] !== 0 : values.map(Boolean);
  if (values.length === 1) return values[0];
  return isAmong(type, C.INT_VEC2, C.INT_VEC4) ? Int32Array.from(values) : Float32Array.from(values);
}

export const uniformCalls: Calls = Object.assign(
  { getUniform: call('Program UniformLocation', getUniform, null) },
  ...([1, 2, 3, 4] as const).flatMap((size) => [vectorSetters(size, 'f'), vectorSetters(size, 'i')]),
  ...([2, 3, 4] as const).map(matrixSetter),
);
