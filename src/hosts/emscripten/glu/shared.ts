// What the three parts of GLU's bindings have in common.
import type { GL } from 'tilegl';
import { diagnosticsOf } from '../../../core/diagnostics.js';
import { current } from '../runtime/contexts.js';
import { type ViewType, viewAt } from '../runtime/memory.js';
import { warn } from '../runtime/page.js';

/** Gives the calls for whichever context is current. */
export function forCurrentContext<Calls>(make: (gl: GL) => Calls): () => Calls {
  const made = new WeakMap<GL, Calls>();
  return () => {
    const { gl } = current;
    // Much of GLU needs no context, and may be called before there is one.
    if (!diagnosticsOf.has(gl)) diagnosticsOf.set(gl, { warn });
    const calls = made.get(gl) ?? make(gl);
    made.set(gl, calls);
    return calls;
  };
}

/** The numbers that stand in C for GLU's objects of one kind. */
export class Handles<Handle> {
  private readonly objects = new Map<number, Handle>();
  private last = 0;

  add(object: Handle): number {
    this.objects.set(++this.last, object);
    return this.last;
  }

  /** GLU itself refuses what this gives for a number that stands for nothing. */
  get(pointer: number): Handle {
    return this.objects.get(pointer) as Handle;
  }

  /** Gives the object, and forgets it. */
  take(pointer: number): Handle {
    const object = this.get(pointer);
    this.objects.delete(pointer);
    return object;
  }

  /** The C form of a call whose other arguments are all numbers. */
  bind(call: () => (object: Handle, ...values: number[]) => void): (pointer: number, ...values: number[]) => void {
    return (pointer, ...values) => call()(this.get(pointer), ...values);
  }
}

/** C does not say how long an array is. NULL has no values, so GLU refuses it by name. */
export const arrayAt = <View>(Type: ViewType<View>, address: number): View =>
  viewAt(Type, address, address ? undefined : 0);
