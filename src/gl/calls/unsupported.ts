// The parts of OpenGL 1.5 that tilegl leaves out. Each call exists, and says by name that it is not supported.
import { invalidOperation } from '../../core/errors.js';
import type { Context } from '../context.js';

/** These would change the picture or return something, so they set INVALID_OPERATION. */
// biome-ignore format: lists
const REFUSED = {
  'the accumulation buffer': ['accum'],
  'occlusion queries': ['genQueries', 'deleteQueries', 'isQuery', 'beginQuery', 'endQuery', 'getQueryiv',
    'getQueryObjectiv', 'getQueryObjectuiv'],
} as const;

/** In an RGBA frame that is being rendered, real GL ignores these too. So they only warn, and the program runs on. */
// biome-ignore format: lists
const IGNORED = {
  'the accumulation buffer': ['clearAccum'],
  'colour-index frame buffers': ['indexs', 'indexsv', 'indexi', 'indexiv', 'indexf', 'indexfv', 'indexd', 'indexdv',
    'indexub', 'indexubv', 'indexPointer', 'indexMask', 'clearIndex'],
} as const;

type Name = (typeof REFUSED)[keyof typeof REFUSED][number] | (typeof IGNORED)[keyof typeof IGNORED][number];
type Stub = (c: Context, ...args: unknown[]) => number;

function stubs(features: Record<string, readonly string[]>, isError: boolean): [string, Stub][] {
  return Object.entries(features).flatMap(([feature, names]) =>
    names.map((name): [string, Stub] => [
      name,
      (c) => {
        const message = `this call is not supported, because tilegl leaves out ${feature}`;
        if (isError) throw invalidOperation(message);
        c.diagnostics.warn(`${name}: ${message}; it is ignored`);
        return 0;
      },
    ]),
  );
}

export const unsupportedCalls = Object.fromEntries([...stubs(REFUSED, true), ...stubs(IGNORED, false)]) as Record<
  Name,
  Stub
>;
