// Collects flat code. As in src/codegen, `add(a, b)` computes nothing: it records a value in the current block.
import { isSameList } from '../../core/series.js';
import type { Scalar } from '../types.js';
import type { Instruction, Operation, Value } from './code.js';
import { toSingle } from './folding.js';

/** A stage that is valid GLSL, and past a limit of ours. */
export class TooComplex extends Error {}

const MAX_VALUES = 100_000;
/** Work that folds away leaves no values, and must end too. */
const MAX_STEPS = 2_000_000;

/** The values that have one hash, newest first. */
interface Known {
  value: Value;
  previous: Known | undefined;
}

export class Recorder {
  block: Instruction[] = [];
  /** How many blocks are open around this one. */
  depth = 0;
  private valueCount = 0;
  private steps = 0;
  private readonly constants: Record<Scalar, Map<number, Value>> = {
    float: new Map(),
    int: new Map(),
    bool: new Map(),
  };
  /** The values in reach, by a hash of their arguments, so that nothing is computed twice. */
  private readonly known = new Map<number, Known | undefined>();
  private readonly keys: number[] = [];

  /** Without `isExact`, transcendental functions are left to the GPU. */
  constructor(readonly isExact: boolean) {}

  constant(type: Scalar, given: number): Value {
    const immediate = type === 'float' ? toSingle(given) : given | 0;
    let value = this.constants[type].get(immediate);
    if (!value) {
      value = this.make(type, 'constant', [], immediate);
      this.constants[type].set(immediate, value);
    }
    return value;
  }

  /** Adds a value that depends on nothing but its arguments, unless it is there already. */
  share(type: Scalar, operation: Operation, operands: Value[], immediate: number = 0, name?: string): Value {
    let key = immediate;
    for (let i = 0; i < operands.length; i++) key = (key * 1009 + operands[i].id + 1) & 0xfffffff;
    const previous = this.known.get(key);
    for (let entry = previous; entry; entry = entry.previous) {
      const { value } = entry;
      const isAlike = value.operation === operation && value.immediate === immediate && value.name === name;
      if (isAlike && isSameList(value.operands, operands)) return value;
    }
    const value = this.add(type, operation, operands, immediate);
    value.name = name;
    this.known.set(key, { value, previous });
    this.keys.push(key);
    return value;
  }

  add(type: Scalar, operation: Operation, operands: Value[], immediate: number = 0): Value {
    const value = this.make(type, operation, operands, immediate);
    this.block.push(value);
    return value;
  }

  /** Returns what `write` records, as a block of its own. */
  nested(write: () => void): Instruction[] {
    const { block: outer, keys } = this;
    const keyCount = keys.length;
    const inner: Instruction[] = [];
    this.block = inner;
    this.depth++;
    write();
    this.depth--;
    this.block = outer;
    for (const key of keys.splice(keyCount)) this.known.set(key, this.known.get(key)?.previous);
    return inner;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS || this.valueCount > MAX_VALUES) {
      throw new TooComplex(`with every call written out, it has over ${MAX_VALUES} operations on scalars`);
    }
  }

  private make(type: Scalar, operation: Operation, operands: Value[], immediate: number): Value {
    this.spend(1);
    return {
      kind: 'value',
      id: this.valueCount++,
      type,
      operation,
      operands,
      immediate,
      name: undefined,
      read: undefined,
    };
  }
}

let recorder: Recorder;

export const current = (): Recorder => recorder;

export function record<Result>(isExact: boolean, write: () => Result): Result {
  const outer = recorder;
  recorder = new Recorder(isExact);
  try {
    return write();
  } finally {
    recorder = outer;
  }
}
