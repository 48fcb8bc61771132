// The imaging subset's tables and their modes (OpenGL 2.1, section 3.6.3). Each is made when it is first wanted.
import * as C from '../core/constants.js';
import type { Table, TableModes } from '../texture/imaging.js';
import { type InternalFormat, internalFormat } from '../texture/internal-format.js';
import type { ServerState } from './server-state.js';

const MAX_FLOAT = 3.4028234e38;

/** A histogram with no counts, minmax with no pixels seen, or any other table in black. */
export function blankTable(
  target: number,
  width: number = 0,
  format: InternalFormat = internalFormat(C.RGBA),
  sinks?: boolean,
): Table {
  const values =
    target === C.MINMAX ? new Float32Array(8).fill(MAX_FLOAT).fill(-MAX_FLOAT, 4) : new Float32Array(4 * width);
  return { format, width: values.length / 4, height: values.length && 1, values, sinks };
}

export function tableOf({ tables }: ServerState, target: number): Table {
  tables[target] ??= blankTable(target);
  return tables[target];
}

export function modesOf({ pixel: { tableModes } }: ServerState, target: number): TableModes {
  tableModes[target] ??= { scale: [1, 1, 1, 1], bias: [0, 0, 0, 0], borderMode: C.REDUCE, borderColor: [0, 0, 0, 0] };
  return tableModes[target];
}
