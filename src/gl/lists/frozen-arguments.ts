// Copies of a call's arguments, so that what a program changes after the call does not change a list.

import { bytesOf } from '../../core/argument-types.js';
import type { Diagnostics } from '../../core/diagnostics.js';
import type { ImageSource } from '../../texture/source-pixels.js';
import { readSourcePixels } from '../../texture/source-pixels.js';
import type { Context } from '../context.js';
import type { Argument, Signature } from '../table/signature.js';
import { formOf, measured } from '../table/signature.js';

/** An argument that is too short or of the wrong kind stays so, and the call refuses it when it runs. */
function freeze(argument: Argument, value: unknown, length: number, diagnostics: Diagnostics): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (argument.kind === 'source') {
    const pixels = readSourcePixels(value as ImageSource, (message) => diagnostics.warn(message));
    return typeof pixels === 'string' ? value : { ...pixels, data: new Uint8Array(pixels.data) };
  }
  if (argument.kind === 'memory' && ArrayBuffer.isView(value)) return bytesOf(value).slice(0, length);
  const isArrayLike = 'length' in value && (argument.kind !== 'memory' || Array.isArray(value));
  return isArrayLike ? Array.prototype.slice.call(value, 0, length) : value;
}

/** Only as much of a vector or of memory is copied as the call reads. */
export function frozenArguments(c: Context, signature: Signature, args: unknown[]): unknown[] {
  const form = formOf(signature, args.length);
  const given = args.slice(0, form.length);
  return given.map((value, i) => {
    const argument = form[i];
    return freeze(
      argument,
      value,
      'length' in argument ? measured(argument.length, given, c) : Infinity,
      c.diagnostics,
    );
  });
}
