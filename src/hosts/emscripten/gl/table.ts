// Which of the table's calls C has, and what they are called there.
import { vertexCalls } from '../../../gl/calls/vertex.js';
import { CALLS } from '../../../gl/table/calls.js';
import type { Signature } from '../../../gl/table/signature.js';
import { signatureOf } from '../../../gl/table/signatures.js';

/** tilegl's own calls and WebGL's, of those whose arguments C could pass. */
const NOT_IN_C =
  /^(destroy|resize|swapBuffers|kernelsReady|(create|delete)(Texture|Buffer)|.etPaletteColor|attrib.*|.*ableAttribArray|.*FragmentFunction)$/;

const JAVASCRIPT_ONLY = ['text', 'source', 'object', 'memory'];

export const nameInC = (name: string): string => `gl${name[0].toUpperCase()}${name.slice(1)}`;

/** Whether the call's first form is C's, and its result a number. */
const isPlain = ({ forms: [form], result }: Signature): boolean =>
  !JAVASCRIPT_ONLY.includes(result) && form.every(({ kind }) => kind === 'memory' || !JAVASCRIPT_ONLY.includes(kind));

export interface TableCall {
  name: string;
  signature: Signature;
  /** Of a vertex call that takes a vector, the one that takes the same as numbers. */
  scalarTwin: string | undefined;
}

/** The calls whose C form follows from their signature alone. */
export function plainCalls(): TableCall[] {
  // Making the vertex calls runs none of them, so it needs no context.
  const vertexNames = Object.keys(vertexCalls(undefined as never, {} as never));
  return [...vertexNames, ...CALLS.map(({ name }) => name), 'getError'].flatMap((name) => {
    const signature = signatureOf(name);
    if (!signature || NOT_IN_C.test(name) || !isPlain(signature)) return [];
    return { name, signature, scalarTwin: vertexNames.find((twin) => `${twin}v` === name) };
  });
}
