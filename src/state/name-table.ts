import type { Output } from '../core/argument-types.js';
import { inRange, requireLength, sizeOf } from '../core/errors.js';

/** Objects by name. A name is in use from when it is generated or first bound until it is deleted. */
export class NameTable<T> {
  /** A generated name has no object until it is bound. */
  private readonly objects = new Map<number, T | undefined>();
  private next = 1;

  get(name: number): T | undefined {
    return this.objects.get(name);
  }

  set(name: number, object: T): T {
    this.objects.set(name, object);
    return object;
  }

  delete(name: number): T | undefined {
    const object = this.objects.get(name);
    this.objects.delete(name);
    return object;
  }

  names(): number[] {
    return [...this.objects.keys()];
  }

  clear(): void {
    this.objects.clear();
  }

  /** Takes `count` consecutive names that are not in use, and returns the first. */
  generate(count: number): number {
    let first = this.next;
    for (let name = first; name < first + count; name++) if (this.objects.has(name)) first = name + 1;
    this.next = first + count;
    for (let name = first; name < this.next; name++) this.objects.set(name, undefined);
    return first;
  }
}

/** A GLuint name. WebGL's null is 0. */
export const objectName = (argument: string, name: number | null): number =>
  name === null ? 0 : Math.trunc(inRange(argument, name, 0, 0xffffffff));

export function generateNames(table: NameTable<unknown>, n: number, argument: string, names: Output): void {
  const count = sizeOf('n', n);
  requireLength(argument, names, count);
  const first = table.generate(count);
  for (let i = 0; i < count; i++) names[i] = first + i;
}
