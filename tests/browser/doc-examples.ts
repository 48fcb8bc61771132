// Runs the examples in a docs page, so that they cannot go stale.
import { readdirSync, readFileSync } from 'node:fs';
import type { Draw, Frame } from './fixtures.js';
import type { DrawOptions } from './kit.js';

const ROOT = new URL('../../', import.meta.url);

export interface DocExample {
  /** The nearest heading above it. */
  heading: string;
  code: string;
}

export interface CodeBlock extends DocExample {
  language: string;
  /** Such as `docs/gltf.md:6`. */
  place: string;
  /** From `<!-- given: … -->` on the line before: code that makes what the block takes for granted. */
  given?: string;
  /** From `<!-- run by: … -->` on the line before: the path of the test that runs it. */
  runBy?: string;
}

export const readFromRoot = (path: string): string => readFileSync(new URL(path, ROOT), 'utf8');

export const DOC_PATHS = [
  'README.md',
  ...readdirSync(new URL('docs', ROOT))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const HEADING_OR_BLOCK = /^#+ (.*)|^(?:<!-- (given|run by): (.*) -->\s+)?```(\w*)\r?\n([\s\S]*?)^```/gm;

export function codeBlocks(path: string): CodeBlock[] {
  const text = readFromRoot(path);
  const blocks: CodeBlock[] = [];
  let heading = '';
  for (const { 1: title, 2: kind, 3: note, 4: language, 5: code, index } of text.matchAll(HEADING_OR_BLOCK)) {
    const place = `${path}:${text.slice(0, index).split('\n').length}`;
    if (title) heading = title.trim();
    else blocks.push({ heading, code, language, place, [kind === 'given' ? 'given' : 'runBy']: note });
  }
  return blocks;
}

/** The ```js blocks of `docs/<page>`, in order. */
export function docExamples(page: string): DocExample[] {
  const examples = codeBlocks(`docs/${page}`).filter(({ language }) => language === 'js');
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
 * Runs an example on a new context with `gl` in scope, and returns its frame. `before` is code that makes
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
    (gl, kit, source) => new Function('gl', 'kit', `return (async () => {${source}})()`)(gl, kit),
    body,
  ).catch((error: Error) => {
    throw new Error(`The example under "${heading}" failed: ${error.message}`, { cause: error });
  });
}
