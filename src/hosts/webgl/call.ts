// A row of WebGL's table of calls, and the method that is made from it.
import type { GL } from '../../gl/api.js';
import type { Layer } from './layer.js';
import { convertersOf } from './signatures.js';

export interface Call {
  /** In the notation of ./signatures.ts. Overloads, which differ in length, are parted by `|`, the longest first. */
  signature: string;
  run(w: Layer, ...args: never): unknown;
  /** The result after an error. */
  refused: unknown;
  whileLost: unknown;
}

export type Calls = Record<string, Call>;

export const call = (signature: string, run: Call['run'], refused?: unknown, whileLost: unknown = refused): Call => ({
  signature,
  run,
  refused,
  whileLost,
});

/** Calls whose rules are OpenGL's, by signature. */
export function passedOn(names: Record<string, string>): Calls {
  const forward =
    (name: string) =>
    (w: Layer, ...args: unknown[]): void =>
      void (w.gl[name as keyof GL] as (...args: unknown[]) => unknown)(...args);
  return Object.fromEntries(
    Object.entries(names).flatMap(([signature, list]) =>
      list.split(' ').map((name) => [name, call(signature, forward(name))]),
    ),
  );
}

export function defineMethod(prototype: object, name: string, length: number, method: object): void {
  Object.defineProperties(method, { name: { value: name }, length: { value: length } });
  Object.defineProperty(prototype, name, { value: method, enumerable: true, writable: true, configurable: true });
}

/** `layerOf` gives nothing while the context is lost. */
export function defineCalls(prototype: object, calls: Calls, layerOf: (self: object) => Layer | undefined): void {
  for (const [name, { signature, run, refused, whileLost }] of Object.entries(calls)) {
    const overloads = signature.split('|').map(convertersOf);
    const labels = overloads[0].map((_, i) => `tilegl: ${name}: argument ${i + 1}`);
    const least = overloads[overloads.length - 1].length;
    defineMethod(prototype, name, least, function (this: object, ...args: unknown[]): unknown {
      if (args.length < least) throw new TypeError(`tilegl: ${name} takes ${least} arguments, not ${args.length}`);
      const converters = overloads[args.length < overloads[0].length ? 1 : 0];
      if (args.length > converters.length) args.length = converters.length;
      for (let i = 0; i < args.length; i++) args[i] = converters[i](args[i], labels[i]);
      const w = layerOf(this);
      if (!w) return whileLost;
      try {
        return (run as (w: Layer, ...args: unknown[]) => unknown)(w, ...args);
      } catch (error) {
        w.report(name, error);
        return refused;
      }
    });
  }
}
