// How the tables of state variables are written.
import type { ServerState } from '../../state/server-state.js';
import type { Context } from '../context.js';

export type Value = number | boolean | readonly (number | boolean)[];
export type Getter = (state: ServerState, c: Context) => Value;
export type Entry = [name: number, get: Getter];
export const itemsOf = (names: number[], list: (state: ServerState) => number[]): Entry[] =>
  names.map((name, i) => [name, (state) => list(state)[i]]);
