// Writes a program as a WebAssembly module (WebAssembly 2.0, chapter 5) that imports its memory and one
// function, and exports `run`.
import { type Locals, localsOf } from './locals.js';
import { reserve, reservedPages } from './memory.js';
import { LOAD, type ValueType } from './operations.js';
import { type Instruction, PARAMETER_COUNT, type Program } from './program.js';

const TYPE_CODES: Record<ValueType, number> = { int: 0x7f, float: 0x7c, vector: 0x7b };
// biome-ignore format: a table
export const CODE = {
  BLOCK: 0x02, LOOP: 0x03, IF: 0x04, ELSE: 0x05, END: 0x0b, BR: 0x0c, BR_IF: 0x0d, RETURN: 0x0f, NO_RESULT: 0x40,
  LOCAL_GET: 0x20, LOCAL_SET: 0x21, I32_CONST: 0x41, F64_CONST: 0x44, I32_EQZ: 0x45, SIMD: 0xfd, V128_CONST: 0x0c,
};
export const SECTION = { TYPE: 1, IMPORT: 2, FUNCTION: 3, EXPORT: 7, CODE: 10, DATA: 11 };

/** Engines build a vector constant from its halves wherever it is used. Loading it from memory is one instruction. */
const POOL_SIZE = 256;
const VECTOR_BYTES = 16;
const POOL = reserve(POOL_SIZE * VECTOR_BYTES);
/** Every module agrees on these addresses. */
const pooled = new Map<number, number>();

function unsigned(value: number): number[] {
  const bytes = [value & 0x7f];
  for (let rest = value >>> 7; rest > 0; rest >>>= 7) {
    bytes[bytes.length - 1] |= 0x80;
    bytes.push(rest & 0x7f);
  }
  return bytes;
}

export function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

const bytesOfDoubles = (...values: number[]): number[] => [...new Uint8Array(Float64Array.from(values).buffer)];
export const sized = (bytes: number[]): number[] => unsigned(bytes.length).concat(bytes);
export const list = (items: number[][]): number[] => unsigned(items.length).concat(...items);
export const name = (text: string): number[] => sized(Array.from(text, (letter) => letter.charCodeAt(0)));
export const section = (id: number, items: number[][]): number[] => [id].concat(sized(list(items)));
/** No alignment is promised. */
export const place = (offset: number): number[] => [0].concat(unsigned(offset));

/** Adds the pool's entries that it uses to `used`. */
function constant(type: ValueType, value: number, used: Set<number>): number[] {
  if (type === 'int') return [CODE.I32_CONST].concat(signed(value | 0));
  if (type === 'float') return [CODE.F64_CONST, ...bytesOfDoubles(value)];
  if (value !== 0 && !pooled.has(value) && pooled.size < POOL_SIZE)
    pooled.set(value, POOL + pooled.size * VECTOR_BYTES);
  const address = pooled.get(value);
  if (address === undefined) return [CODE.SIMD, CODE.V128_CONST, ...bytesOfDoubles(value, value)];
  used.add(value);
  return [CODE.I32_CONST, 0].concat(LOAD.pair.wasm, place(address));
}

const CONTROL: Partial<Record<Instruction['kind'], number[]>> = {
  if: [CODE.IF, CODE.NO_RESULT],
  else: [CODE.ELSE],
  endIf: [CODE.END],
  loop: [CODE.BLOCK, CODE.NO_RESULT, CODE.LOOP, CODE.NO_RESULT],
  exitUnless: [CODE.I32_EQZ, CODE.BR_IF, 1],
  endLoop: [CODE.BR, 0, CODE.END, CODE.END],
  return: [CODE.RETURN],
};

/** It runs before the engine has optimised it, while a page waits for its first picture, so it makes few arrays. */
function bodyOf({ types, instructions }: Program, locals: Locals, used: Set<number>): number[] {
  const body = list(locals.types.slice(PARAMETER_COUNT).map((type) => [1, TYPE_CODES[type]]));
  function add(bytes: readonly number[] = []): void {
    for (let i = 0; i < bytes.length; i++) body.push(bytes[i]);
  }
  function local(code: number, register: number): void {
    const number = locals.numbers[register];
    if (number < 0x80) body.push(code, number);
    else body.push(code, ...unsigned(number));
  }
  instructions.forEach((instruction) => {
    if (instruction.kind === 'operation') {
      const { operation, operands } = instruction;
      for (let i = 0; i < operands.length; i++) local(CODE.LOCAL_GET, operands[i]);
      add(operation.wasm);
      if (operation.accessesMemory) add(place(instruction.offset));
      add(operation.suffix);
    } else if (instruction.kind === 'constant') add(constant(types[instruction.to], instruction.value, used));
    else {
      if ('from' in instruction) local(CODE.LOCAL_GET, instruction.from);
      add(CONTROL[instruction.kind]);
    }
    if ('to' in instruction && instruction.to >= 0) local(CODE.LOCAL_SET, instruction.to);
  });
  body.push(CODE.END);
  return body;
}

/** Past these, an engine may refuse a function, or have no stack for it. */
const MAX_LOCALS = 10_000;
const MAX_INSTRUCTIONS = 400_000;

/** Undefined for a program that is too large. */
export function wasmOf(program: Program): Uint8Array<ArrayBuffer> | undefined {
  const locals = localsOf(program);
  if (locals.types.length > MAX_LOCALS || program.instructions.length > MAX_INSTRUCTIONS) return undefined;
  const used = new Set<number>();
  const body = bodyOf(program, locals, used);
  const integers = (count: number): number[] => sized(new Array(count).fill(TYPE_CODES.int));
  const poolEntry = (value: number): number[] => [
    0,
    CODE.I32_CONST,
    ...signed(pooled.get(value) as number),
    CODE.END,
    ...sized(bytesOfDoubles(value, value)),
  ];
  return new Uint8Array(
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(SECTION.TYPE, [
        [0x60, ...integers(PARAMETER_COUNT), ...integers(1)],
        [0x60, ...integers(1), 0],
      ]),
      section(SECTION.IMPORT, [
        // An engine that checks each access leaves out the checks of fixed addresses below this least size.
        [...name('host'), ...name('memory'), 2, 0, ...unsigned(reservedPages())],
        [...name('host'), ...name('call'), 0, 1],
      ]),
      section(SECTION.FUNCTION, [[0]]),
      section(SECTION.EXPORT, [[...name('run'), 0, 1]]),
      section(SECTION.CODE, [sized(body)]),
      section(SECTION.DATA, Array.from(used, poolEntry)),
    ),
  );
}
