// WGSL's scalars and vectors in JavaScript, with one change: signed overflow throws.

/** 'a' is an abstract integer. A scalar has one lane. */
type Kind = 'a' | 'i' | 'u' | 'f' | 'b';
export interface Value {
  kind: Kind;
  lanes: number[];
}

const FIT = { a: (x) => x, i: (x) => x | 0, u: (x) => x >>> 0, f: Math.fround, b: (x) => Number(Boolean(x)) };
export const make = (kind: Kind, lanes: number[]): Value => ({ kind, lanes: lanes.map(FIT[kind]) });
const kindOf = (values: Value[]): Kind => values.find(({ kind }) => kind !== 'a')?.kind ?? 'a';

function eachLane(values: Value[], apply: (...lanes: number[]) => number): number[] {
  const length = Math.max(...values.map(({ lanes }) => lanes.length));
  return Array.from({ length }, (_, i) => apply(...values.map(({ lanes }) => lanes[i % lanes.length])));
}

const COMPARISONS = { '<': (a, b) => a < b, '>': (a, b) => a > b, '==': (a, b) => a === b };
const NEGATED = { '>=': '<', '<=': '>', '!=': '==' };
const EXACT = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b ? a / b : a),
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << (b & 31n),
  '>>': (a, b) => a >> (b & 31n),
};

export function operate(operator: string, left: Value, right: Value): Value {
  const comparison = COMPARISONS[NEGATED[operator] ?? operator];
  if (comparison)
    return make(
      'b',
      eachLane([left, right], (a, b) => comparison(a, b) !== operator in NEGATED),
    );
  const kind = operator === '<<' || operator === '>>' ? left.kind : kindOf([left, right]);
  if (kind === 'f') return make(kind, eachLane([left, right], EXACT[operator]));
  const lanes = eachLane([left, right], (a, b) => {
    const exact = EXACT[operator](BigInt(a), BigInt(b));
    if (kind === 'i' && exact !== BigInt.asIntN(32, exact)) throw new RangeError(`${a} ${operator} ${b} overflows`);
    return Number(kind === 'a' ? exact : BigInt.asIntN(32, exact));
  });
  return make(kind, lanes);
}

export function convert(kind: Kind | undefined, size: number, parts: Value[]): Value {
  const lanes = parts.flatMap((part) => part.lanes);
  return make(
    kind ?? kindOf(parts),
    Array.from({ length: size }, (_, i) => lanes[i] ?? lanes[0] ?? 0),
  );
}

export function bitcast(kind: Kind, value: Value): Value {
  const { buffer } = (value.kind === 'f' ? Float32Array : Int32Array).from(value.lanes);
  return make(kind, [...new (kind === 'f' ? Float32Array : Int32Array)(buffer)]);
}

const lanewise =
  (apply: (...lanes: number[]) => number) =>
  (...values: Value[]) =>
    make(kindOf(values), eachLane(values, apply));

export const BUILT_INS = {
  min: lanewise(Math.min),
  max: lanewise(Math.max),
  sign: lanewise(Math.sign),
  clamp: lanewise((x, low, high) => Math.min(Math.max(x, low), high)),
  // The counters are unsigned, and no kernel reads them.
  atomicAdd: (counter: Value) => counter,
  countOneBits: lanewise((x) => x.toString(2).replaceAll('0', '').length),
  abs: (value: Value) => operate('*', value, BUILT_INS.sign(value)),
  any: ({ lanes }: Value) => make('b', [Math.max(...lanes)]),
  arrayLength: () => make('u', [1]),
  select(no: Value, yes: Value, choice: Value) {
    const kind = kindOf([no, yes]);
    return make(
      kind === 'a' ? 'i' : kind,
      eachLane([no, yes, choice], (a, b, isYes) => (isYes ? b : a)),
    );
  },
  dot(a: Value, b: Value) {
    const { kind, lanes } = operate('*', a, b);
    return lanes.map((lane) => make(kind, [lane])).reduce((sum, term) => operate('+', sum, term));
  },
};

const laneOf = (letter: string): number => 'xyzwrgba'.indexOf(letter) % 4;
const clamped = (index: Value, length: number): number => Math.min(index.lanes[0] >>> 0, length - 1);

/** A member, a swizzle or an element. */
export function part(whole, key: string | Value) {
  if (typeof key !== 'string') {
    return whole.lanes ? make(whole.kind, [whole.lanes[key.lanes[0]]]) : whole[clamped(key, whole.length)];
  }
  return whole.lanes
    ? make(
        whole.kind,
        [...key].map((letter) => whole.lanes[laneOf(letter)]),
      )
    : whole[key];
}

/** A copy of `whole` with the part at `path` replaced. */
export function withPart(whole, [key, ...path]: (string | Value)[], value) {
  if (key === undefined) return whole.lanes ? make(whole.kind, value.lanes) : value;
  const changed = withPart(part(whole, key), path, value);
  const isName = typeof key === 'string';
  if (whole.lanes) return make(whole.kind, whole.lanes.with(isName ? laneOf(key) : key.lanes[0], changed.lanes[0]));
  return isName ? { ...whole, [key]: changed } : whole.with(clamped(key, whole.length), changed);
}
