// Fragment functions: a user's WGSL in the place of the texture environment, and the attributes that feed it.

import { DrawState, plainDrawFields } from '../../binning/draw-state.js';
import type { PointerOrArray, Vector } from '../../core/argument-types.js';
import { inRange, invalidOperation, invalidValue, nameOf, oneOf, sizeOf } from '../../core/errors.js';
import { SCALAR_TYPES } from '../../core/scalar-types.js';
import { ATTRIBUTE, MAX_GENERIC_ATTRIBUTES } from '../../geometry/mesh.js';
import type { NameTable } from '../../state/name-table.js';
import type { FragmentFunction } from '../../state/server-state.js';
import {
  compileError,
  describeFunction,
  type FragmentFunctionOptions,
  textsOf,
  uniformValues,
} from '../arguments/fragment-program.js';
import type { Context } from '../context.js';
import { requireRgba } from './color-index.js';
import { arrayOf, enableGeneric, setPointer } from './vertex-arrays.js';

function functionNamed(functions: NameTable<FragmentFunction>, name: number): FragmentFunction {
  const found = functions.get(name);
  if (found) return found;
  const hint = typeof name === 'object' ? '; is an await missing?' : '';
  throw invalidValue(`the function is ${nameOf(name)}, which is no name from createFragmentFunction${hint}`);
}

const genericAttribute = (index: number): number =>
  ATTRIBUTE.GENERIC + sizeOf('index', index, MAX_GENERIC_ATTRIBUTES - 1);

export const functionMakers = {
  /**
   * Compiles WGSL that defines `fn fragment(in: Fragment) -> vec4f`, and resolves to its name. A mistake in it rejects
   * with a FragmentFunctionError that gives the line and column, and the context goes on working.
   */
  async createFragmentFunction(c: Context, code: string, options: FragmentFunctionOptions = {}): Promise<number> {
    const made = describeFunction(code, options);
    const { variant } = new DrawState(plainDrawFields(), [], { bound: { program: made.program, units: [] } });
    const faults = await c.batch.backend.checkFunction(variant);
    if (faults.length > 0) throw compileError(faults, textsOf(code, options));
    const name = c.fragmentFunctions.generate(1);
    c.fragmentFunctions.set(name, made);
    return name;
  },
};

export const functionChoices = {
  /** Colours points, lines and polygons with a function from now on. 0 or null returns to the texture environment. */
  useFragmentFunction(c: Context, name: number | null): void {
    if (name) requireRgba(c.state, 'fragment functions');
    c.state.fragmentFunction = name === null || name === 0 ? undefined : functionNamed(c.fragmentFunctions, name);
  },
};

export const uniformCalls = {
  /** Sets a uniform of a function, for the draws that follow. The value has the shape of the uniform's first value. */
  fragmentUniform(c: Context, name: number, uniform: string, value: number | Vector): void {
    const { uniforms } = functionNamed(c.fragmentFunctions, name);
    if (!Object.hasOwn(uniforms, uniform)) {
      throw invalidOperation(
        `there is no uniform ${nameOf(uniform)}; the function has ${Object.keys(uniforms).join(', ') || 'none'}`,
      );
    }
    const values = uniformValues(value);
    if (values.length !== uniforms[uniform].length) {
      throw invalidOperation(
        `the uniform ${uniform} has ${uniforms[uniform].length} values, and ${values.length} were given`,
      );
    }
    uniforms[uniform] = values;
  },
};

export const functionDeletions = {
  /** If the function is in use, the texture environment takes over. */
  deleteFragmentFunction(c: Context, name: number | null): void {
    if (c.fragmentFunctions.delete(name ?? 0) === c.state.fragmentFunction) c.state.fragmentFunction = undefined;
  },
};

export const attribArrayCalls = {
  /** Describes the array of attribute `index`, from 0 to 3. Integers are taken as they are, not as fractions. */
  attribPointer(c: Context, index: number, size: number, type: number, stride: number, pointer: PointerOrArray): void {
    setPointer(
      c.client.vertexArrays,
      genericAttribute(index),
      inRange('size', size, 1, 4),
      oneOf('type', type, [...SCALAR_TYPES.keys()]),
      stride,
      pointer,
    );
  },
  enableAttribArray(c: Context, index: number): void {
    enableGeneric(c.client.vertexArrays, genericAttribute(index));
  },
  disableAttribArray(c: Context, index: number): void {
    arrayOf(c.client.vertexArrays, genericAttribute(index)).isEnabled = false;
  },
};
