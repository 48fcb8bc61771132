// Runs the examples in a docs page, so that they cannot go stale.
import { readFileSync } from 'node:fs';
import type { Draw, Frame } from './fixtures.js';
import type { DrawOptions } from './kit.js';

/** One ```js block. A block in any other language, such as ```ts, is not run. */
export interface DocExample {
  /** The nearest heading above it. */
  heading: string;
  code: string;
}

/** The examples of `docs/<page>`, in order. */
export function docExamples(page: string): DocExample[] {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  const examples: DocExample[] = [];
  let heading = '';
  for (const [, title, language, code] of text.matchAll(/^#+ ([^\n]*)|^```(\w*)\r?\n(.*?)^```/gms)) {
    if (title) heading = title.trim();
    else if (language === 'js') examples.push({ heading, code });
  }
  if (examples.length === 0) throw new Error(`docs/${page} has no js examples`);
  return examples;
}

/** A function's body cannot hold import statements, and the page has no import map. */
function withDynamicImports(code: string): string {
  return code.replace(
    /^import \{([^}]*)\} from '(tilegl[\w/-]*)';/gm,
    (_, names: string, specifier: string) =>
      `const {${names.replaceAll(' as ', ': ')}} = await import('/@id/${specifier}');`,
  );
}

/**
 * Runs an example on a new context with `gl` and `glu` in scope, and returns its frame. `before` is code that makes
 * what the example takes for granted. `after` sees the example's variables, and may return the frame's `result`.
 */
export function runDocExample(
  draw: Draw,
  { heading, code }: DocExample,
  { before = '', after = '', ...options }: DrawOptions & { before?: string; after?: string } = {},
): Promise<Frame> {
  const body = `${withDynamicImports(before)}\n{\n${withDynamicImports(code)}\n${after}\n}`;
  return draw(
    { width: 64, height: 64, ...options },
    (gl, kit, source) => new Function('gl', 'glu', 'kit', `return (async () => {${source}})()`)(gl, kit.glu, kit),
    body,
  ).catch((error: Error) => {
    throw new Error(`The example under "${heading}" failed: ${error.message}`, { cause: error });
  });
}
