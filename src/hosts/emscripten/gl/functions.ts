// The OpenGL functions that need more than a line of ./stubs.ts.
import type { Library } from '../runtime/calls.js';
import { marshalled } from './marshal.js';
import { nameInC, plainCalls } from './table.js';
import { writtenCalls } from './written.js';

export default Object.fromEntries([
  ...plainCalls().map(({ name, signature }) => [nameInC(name), marshalled(name, signature)]),
  ...Object.entries(writtenCalls).map(([name, [, run]]) => [name, run]),
]) as Library;
