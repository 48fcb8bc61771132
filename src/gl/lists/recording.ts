// Compiles a display list (OpenGL 2.1, section 5.4): a call becomes a step that holds copies of its arguments.

import { bytesOf } from '../../core/argument-types.js';
import { VertexInput } from '../../state/vertex-input.js';
import type { ImageSource } from '../../texture/source-pixels.js';
import { readSourcePixels } from '../../texture/source-pixels.js';
import type { Context } from '../context.js';
import { type Call, execute, reportFailure } from '../dispatch.js';
import { type Boundary, recordedVertices } from './recorded-vertices.js';

export type ListStep = (c: Context) => void;

/** What a program changes after the call must not change the list. */
function freeze(argument: unknown): unknown {
  if (typeof argument !== 'object' || argument === null) return argument;
  if (argument instanceof DataView) return bytesOf(argument).slice();
  // Not slice, which on Node's Buffer shares the memory.
  if (ArrayBuffer.isView(argument)) return Uint8Array.prototype.slice.call(argument);
  if ('length' in argument) return Array.from(argument as ArrayLike<unknown>);
  const pixels = readSourcePixels(argument as ImageSource);
  return typeof pixels === 'string' ? argument : { ...pixels, data: new Uint8Array(pixels.data) };
}

function stepOf(c: Context, call: Call, args: unknown[]): ListStep {
  const frozen = args.map(freeze);
  if (!call.unpacks) return (context) => void execute(context, call, frozen);
  const unpack = { ...c.client.pixelStore.unpack };
  return (context) => {
    const { pixelStore } = context.client;
    const present = pixelStore.unpack;
    pixelStore.unpack = unpack;
    try {
      execute(context, call, frozen);
    } finally {
      pixelStore.unpack = present;
    }
  };
}

export class ListRecorder {
  /** Takes the vertex calls. They gather here until some other call comes, and then become one step. */
  readonly input = new VertexInput();
  private boundaries: Boundary[] = [];
  private readonly steps: ListStep[] = [];

  constructor(
    private readonly c: Context,
    readonly name: number,
    readonly alsoExecutes: boolean,
  ) {
    this.input.restart(true);
  }

  /** A begin or an end. */
  addBoundary(mode: number | undefined, isBegin: boolean): void {
    this.boundaries.push({ vertex: this.input.count, mode, isBegin });
  }

  /** Records the call if it is one that lists hold, and otherwise executes it. */
  take(call: Call, args: unknown[]): unknown {
    const isCompiled = typeof call.isCompiled === 'function' ? call.isCompiled(args[0]) : call.isCompiled;
    if (isCompiled) return this.add(stepOf(this.c, call, args));
    // A query must see the effect of the vertex calls before it.
    if (this.alsoExecutes) this.closeVertices();
    return execute(this.c, call, args);
  }

  add(step: ListStep): void {
    this.closeVertices();
    this.append(step);
  }

  finish(): ListStep[] {
    this.closeVertices();
    return this.steps;
  }

  /** Makes a step of the vertex calls so far. */
  closeVertices(): void {
    const { input, boundaries } = this;
    if (input.count === 0 && input.given === 0 && boundaries.length === 0) return;
    const step = recordedVertices(input, boundaries);
    input.restart(true);
    this.boundaries = [];
    this.append(step);
  }

  private append(step: ListStep): void {
    this.steps.push(step);
    if (this.alsoExecutes) step(this.c);
  }
}

/** A step that reports a refusal under `name`. */
export function guardedStep(name: string, run: ListStep): ListStep {
  return (c) => {
    try {
      run(c);
    } catch (error) {
      reportFailure(c, name, error);
    }
  };
}
