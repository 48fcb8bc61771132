// Records flat code into a routine that runs it for four vertices at once, one in each lane.
//
// The lanes take every branch that any of them wants, and a mask says which of them an assignment reaches.
import { callHost, repeat, when } from '../../codegen/control.js';
import { reserveStruct } from '../../codegen/memory.js';
import { onQuads, Quad } from '../../codegen/quad.js';
import { INTEGERS } from '../../codegen/quad-operations.js';
import { Int } from '../../codegen/values.js';
import { series } from '../../core/series.js';
import { type Code, type Instruction, OUT_OF_TURNS, type Value } from '../flat/code.js';
import { compute } from './computations.js';

/**
 * A `sample` leaves its operands here, four lanes of each, and calls the host with its id. That writes four lanes of
 * each channel. `uniforms` holds the address of the program's words.
 */
export const SHADER = reserveStruct(4, { operands: 40, channels: 16, uniforms: 1 });
/** What the host is called with when a loop was cut short. */
export const RAN_OUT_OF_TURNS = -1;

/** Gives a scalar of an attribute. */
export type InputSource = (name: string, offset: number) => Quad;

const NEVER_HOISTED = ['input', 'variable', 'copy', 'sample', 'channel'];

const both = (mask: Quad | undefined, truth: Quad): Quad => (mask ? onQuads(INTEGERS.and, mask, truth) : truth);

export class ShaderRun {
  private readonly quads = new Map<Value, Quad>();
  private readonly channels = new Map<Value, Quad[]>();
  private readonly uniforms = Int.load(SHADER.uniforms);
  private input!: InputSource;

  /** Works out what is the same for all vertices, so make it before the loop over them. */
  constructor(readonly code: Code) {
    for (const value of code.body) {
      if (value.kind !== 'value' || NEVER_HOISTED.includes(value.operation)) continue;
      if (value.operands.every((operand) => operand.operation === 'constant' || this.quads.has(operand)))
        this.define(value);
    }
  }

  run(input: InputSource): void {
    this.input = input;
    this.block(this.code.body, undefined);
    for (const ranOut of this.code.outputs.get(OUT_OF_TURNS) ?? [])
      when(this.quadOf(ranOut).any(), () => callHost(RAN_OUT_OF_TURNS));
  }

  /** After `run`, this gives the outputs. */
  quadOf(value: Value): Quad {
    const { operation, type, immediate } = value;
    if (operation !== 'constant') return this.quads.get(value) as Quad;
    return type === 'float' ? Quad.ofSingle(immediate) : Quad.ofInt(type === 'bool' ? -immediate : immediate);
  }

  /** Without a mask, every lane runs it. */
  private block(body: Instruction[], mask: Quad | undefined): void {
    for (const step of body) {
      if (step.kind === 'value') this.define(step);
      else if (step.kind === 'assign') {
        const [variable, value] = [this.quadOf(step.variable), this.quadOf(step.value)];
        variable.set(mask ? mask.select(value, variable) : value);
      } else if (step.kind === 'if') {
        const truth = this.quadOf(step.condition).variable();
        const lanes = [both(mask, truth), both(mask, onQuads(INTEGERS.not, truth))];
        for (const [i, branch] of [step.ifTrue, step.ifFalse].entries())
          if (branch.length > 0) when(lanes[i].any(), () => this.block(branch, lanes[i]));
      } else {
        const looping = (mask ?? Quad.ofInt(-1)).variable();
        repeat(() => {
          this.block(step.body, looping);
          looping.set(both(looping, this.quadOf(step.condition)));
          return looping.any();
        });
      }
    }
  }

  private define(value: Value): void {
    if (value.operation === 'sample') this.sample(value);
    else if (!this.quads.has(value)) this.quads.set(value, this.evaluate(value));
  }

  private evaluate(value: Value): Quad {
    const { operation, immediate } = value;
    if (operation === 'channel') return (this.channels.get(value.operands[0]) as Quad[])[immediate];
    const operands = value.operands.map((operand) => this.quadOf(operand));
    if (operation === 'input') return this.input(value.name as string, immediate);
    if (operation === 'uniform') return this.uniform(value, operands[0]);
    return operation === 'variable' || operation === 'copy' ? operands[0].variable() : compute(value, operands);
  }

  private uniform({ type, immediate }: Value, index: Quad | undefined): Quad {
    const { uniforms } = this;
    const offset = 4 * immediate;
    const addresses = index?.ints().map((word) => word.shl(2).add(uniforms));
    if (type === 'float') return addresses ? Quad.gather(addresses, offset) : Quad.loadSplat(uniforms, offset);
    const ints = addresses
      ? Quad.ofInts(addresses.map((address) => Int.load(address, offset)))
      : Quad.ofInt(Int.load(uniforms, offset));
    return type === 'bool' ? onQuads(INTEGERS.negate, ints) : ints;
  }

  private sample(value: Value): void {
    for (const [i, operand] of value.operands.entries()) this.quadOf(operand).store(SHADER.operands + 16 * i);
    callHost(value.id);
    this.channels.set(
      value,
      series(0, 4).map((channel) => Quad.load(SHADER.channels + 16 * channel)),
    );
  }
}
