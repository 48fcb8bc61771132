// Pixel buffer objects (OpenGL 2.1, sections 3.6.4 and 4.3.2). A call's signature says where its pixels are, so the
// offset becomes memory here, and the calls themselves know nothing of buffers.

import { invalidOperation } from '../../core/errors.js';
import type { BufferObject } from '../../state/client-state.js';
import { bytesOfElement } from '../../texture/pixel-format.js';
import { requireIdle, requireUnmapped } from '../calls/buffers.js';
import type { Call } from './call.js';
import { formOf, type Signature } from './signature.js';

/** The pixel maps take vectors. */
const VECTORS = { float: Float32Array, uint: Uint32Array, ushort: Uint16Array };

/** The arguments, with each offset replaced by the buffer's contents from there on. */
function withContents(buffer: BufferObject, signature: Signature, args: unknown[]): unknown[] {
  let elementBytes = 1;
  return formOf(signature, args.length).map((argument, i) => {
    const given = args[i] ?? 0;
    if (argument.kind === 'scalar' && argument.type === 'enum') elementBytes = bytesOfElement(given as number);
    if (!('length' in argument)) return args[i];
    const View = argument.kind === 'vector' ? VECTORS[argument.type as keyof typeof VECTORS] : Uint8Array;
    const step = Math.max(elementBytes, View.BYTES_PER_ELEMENT);
    if (typeof given !== 'number' || given < 0 || given % step !== 0) {
      throw invalidOperation(
        `pixel buffer ${buffer.name} is bound, so the pixels must be a byte offset that is a multiple of ${step}`,
      );
    }
    const { bytes } = requireUnmapped(buffer);
    const count = Math.floor((bytes.length - given) / View.BYTES_PER_ELEMENT);
    return count > 0 ? new View(bytes.buffer as ArrayBuffer, given, count) : new View();
  });
}

/** For a call that unpacks, with the buffer that is bound for that, if there is one. */
export const unpackedArguments = (
  buffer: BufferObject | undefined,
  signature: Signature,
  args: unknown[],
): unknown[] => (buffer ? withContents(requireIdle(buffer), signature, args) : args);

export const unpacking =
  (run: Call['run'], signature: Signature): Call['run'] =>
  (c, ...args) =>
    run(c, ...unpackedArguments(c.client.pixelStore.unpack.buffer, signature, args));

/** Until a read from the GPU has landed in a buffer, only other reads may use that. */
export const packing =
  (run: Call['run'], signature: Signature): Call['run'] =>
  (c, ...args) => {
    const { buffer } = c.client.pixelStore.pack;
    if (!buffer) return run(c, ...args);
    const result = run(c, ...withContents(signature.isAsynchronous ? buffer : requireIdle(buffer), signature, args));
    if (!signature.isAsynchronous) return result;
    const { reads } = buffer;
    reads.add(result);
    return (result as Promise<void>).finally(() => reads.delete(result));
  };
