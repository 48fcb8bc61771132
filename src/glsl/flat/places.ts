// Where a value is: scalars of a variable, or of another value, picked by members, swizzles and indices.
import { series } from '../../core/series.js';
import type { Scalar, Type } from '../types.js';
import type { Value } from './code.js';
import type { Cell, Flow } from './flow.js';
import { current } from './recorder.js';
import { add, and, clamp, constant, equal, isConstant, less, multiply, select } from './scalars.js';

/** The types of a value's scalars. A sampler is its unit's number. */
export function scalarsOf(type: Type): Scalar[] {
  if (type.kind === 'struct') return type.members.flatMap((member) => scalarsOf(member.type));
  if (type.kind === 'array') return new Array<Scalar[]>(type.length).fill(scalarsOf(type.element)).flat();
  return new Array<Scalar>(type.size).fill(type.kind === 'numeric' ? type.scalar : 'int');
}

export interface Source {
  read(offset: number): Value;
  /** For a variable that can be written. */
  cells?: Cell[];
  /** For a uniform: its first word. */
  word?: number;
}

/** An index that is not known until the shader runs. It is in range. */
interface Step {
  index: Value;
  stride: number;
  count: number;
}

export interface Place {
  source: Source;
  type: Type;
  /** Where the first scalar is, and after a swizzle where each is from there, when the steps' indices are all 0. */
  offset: number;
  components?: number[];
  steps: Step[];
}

export const wholeOf = (source: Source, type: Type): Place => ({ source, type, offset: 0, steps: [] });

const offsetsOf = ({ offset, components, type }: Place): number[] =>
  components?.map((component) => offset + component) ?? series(offset, type.size);

export const swizzled = (place: Place, type: Type, components: number[]): Place => ({
  ...place,
  type,
  components: components.map((component) => place.components?.[component] ?? component),
});

/** An index out of range is clamped. */
export function indexed(place: Place, type: Type, given: Value): Place {
  const { components, steps, offset } = place;
  const count = place.type.size / type.size;
  const index = clamp(given, 0, count - 1);
  if (!components) {
    return isConstant(index)
      ? { ...place, type, offset: offset + index.immediate * type.size }
      : { ...place, type, steps: [...steps, { index, stride: type.size, count }] };
  }
  const component = pick(index, 0, count, (i) => constant('int', components[i]));
  const reach = { ...place.type, size: Math.max(...components) + 1 };
  return indexed({ ...place, components: undefined, type: reach }, type, component);
}

/** The element that `index` names among those from `first` up to `end`, by halving. */
function pick(index: Value, first: number, end: number, element: (i: number) => Value): Value {
  if (end - first === 1) return element(first);
  const middle = (first + end) >> 1;
  return select(less(index, middle), pick(index, first, middle, element), pick(index, middle, end, element));
}

export function readPlace(place: Place): Value[] {
  const { source, steps, type } = place;
  const offsets = offsetsOf(place);
  current().spend(offsets.length);
  const readAfter = (offset: number, taken: number): Value => {
    const step = steps[taken];
    return step
      ? pick(step.index, 0, step.count, (i) => readAfter(offset + i * step.stride, taken + 1))
      : source.read(offset);
  };
  // A texture read must know its sampler, so samplers are picked even among uniforms.
  if (source.word === undefined || steps.length === 0 || hasSampler(type)) return offsets.map((at) => readAfter(at, 0));
  const further = steps.map(({ index, stride }) => multiply(index, stride)).reduce(add);
  const reach = steps.reduce((sum, { stride, count }) => sum + stride * (count - 1), 0);
  return scalarsOf(type).map((scalar, i) => {
    const value = current().share(scalar, 'uniform', [further], (source.word as number) + offsets[i]);
    value.reach = reach;
    return value;
  });
}

function hasSampler(type: Type): boolean {
  if (type.kind === 'struct') return type.members.some((member) => hasSampler(member.type));
  return type.kind === 'array' ? hasSampler(type.element) : type.kind === 'sampler';
}

export function writePlace(flow: Flow, place: Place, values: Value[]): void {
  const cells = place.source.cells as Cell[];
  const offsets = offsetsOf(place);
  const writeAfter = (shift: number, isMeant: Value, taken: number): void => {
    const step = place.steps[taken];
    for (let i = 0; i < step?.count; i++)
      writeAfter(shift + i * step.stride, and(isMeant, equal(step.index, i)), taken + 1);
    for (let i = 0; i < offsets.length && !step; i++) {
      const cell = cells[offsets[i] + shift];
      flow.write(cell, select(isMeant, values[i], cell.value));
    }
  };
  writeAfter(0, constant('bool', 1), 0);
}
