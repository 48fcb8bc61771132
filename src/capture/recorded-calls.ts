// Which calls of the table a capture holds, and their arguments as its values.
import { bytesOf } from '../core/argument-types.js';
import type { Context } from '../gl/context.js';
import type { Call } from '../gl/table/call.js';
import { unpackedArguments } from '../gl/table/pixel-buffers.js';
import { type Argument, formOf, type Signature } from '../gl/table/signature.js';
import { type DecodedImage, type ImageSource, readSourcePixels } from '../texture/source-pixels.js';
import { copyOfBytes, type Value } from './capture.js';

/**
 * A display list holds the calls that change what is drawn, and so does a capture. These it leaves out, since it has
 * their effects instead (lists, evaluators, imaging tables), or since they change no pixel (names, queries).
 */
const LEFT_OUT =
  /^(callLists?|listBase|rect|eval\w+|map(Grid)?[12][fd]|(copyC|c)olor(Sub)?Table|\w+Filter[12]D|(reset)?([hH]istogram|[mM]inmax)|\w+Names?|passThrough|\w+Query|prioritizeTextures)$/;

/** And these it holds, though a list does not. */
const ALSO_HELD =
  /^(bind(Frame|Render)buffer|delete(Textures?|Framebuffers|Renderbuffers)|framebuffer\w+|renderbufferStorage\w*|renderMode|setPaletteColor|pixelStorei|resize|swapBuffers|flush)$/;

export const isHeld = ({ name, isCompiled }: Call): boolean =>
  isCompiled ? isCompiled !== 'by itself' && !LEFT_OUT.test(name) : ALSO_HELD.test(name);

function copyOf(argument: Argument, given: unknown, length: () => number): Value {
  if (argument.kind === 'text') return String(given);
  if (typeof given !== 'object' || given === null) return argument.kind === 'memory' ? null : Number(given);
  if (argument.kind === 'scalar') return Number(given);
  if (argument.kind === 'source') {
    const { width, height, data } = readSourcePixels(given as ImageSource) as DecodedImage;
    return [width, height, copyOfBytes(data)];
  }
  if (argument.kind === 'memory' && ArrayBuffer.isView(given)) return bytesOf(given).slice(0, length());
  return Array.from(Array.prototype.slice.call(given, 0, length()), Number);
}

/** Of a call that has just been accepted. Only as much of a vector or of memory is copied as it read. */
export function valuesOf(c: Context, call: Call, args: unknown[]): Value[] {
  const signature = call.signature as Signature;
  const form = formOf(signature, args.length);
  const buffer = call.unpacks ? c.client.pixelStore.unpack.buffer : undefined;
  const given = unpackedArguments(buffer, signature, args).slice(0, form.length);
  return given.map((value, i) => {
    const argument = form[i];
    const length = (): number => ('length' in argument ? Math.ceil(argument.length(given as number[], c)) : Infinity);
    return copyOf(argument, value, length);
  });
}
