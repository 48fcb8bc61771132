// The kernels' comments and spacing are for readers of the source; they would be half of the shipped WGSL.
import type { Plugin } from 'vite';

/** Text that src/gpu/kernels/specialise.ts looks for, spaces and all, and locals, which must not start a line. */
const MATCHED_TEXT = /(if \([A-Z_\d]+ &&|if \(| else \{| (?:var|const) |for \(var \w+ = 0; \w+ < [A-Z_]+; \w+\+\+\) )/;

/** A space is needed between two words, and between two operators that could be read as one. */
const dropSpaces = (text: string): string =>
  text.replace(/ (?=[(){}[\],;:])|(?<=[(){}[\],;:]) |(?<=\w) (?=[^\w.])|(?<=[^\w.]) (?=\w)/g, '');

/** The same tokens in less room. Each declaration still starts a line, which is how function-source.ts finds them. */
export function minifyWgsl(source: string): string {
  const lines = source
    .replace(/\/\/.*/g, '')
    .replace(/\s*\n(?:[ \t]+|(?=[})]))/g, ' ')
    .replace(/\s*\n/g, '\n')
    .replace(/ +/g, ' ');
  return lines
    .split(MATCHED_TEXT)
    .map((part, i) => (i % 2 ? part : dropSpaces(part)))
    .join('')
    .replace(/^((?:@.*?)?(?:var<[^>]*>))(?=\w)/gm, '$1 ')
    .replace(/^(@.*?\))(?=fn |var)/gm, '$1 ');
}

/** Applies `minifyWgsl` to each imported `.wgsl` file. A piece becomes part of a user's own code, and stays readable. */
export const minifiedWgsl: Plugin = {
  name: 'minify-wgsl',
  transform(code, id) {
    if (!id.endsWith('.wgsl?raw') || id.includes('/wgsl/pieces/')) return undefined;
    const source: string = JSON.parse(code.slice(code.indexOf('"'), code.lastIndexOf('"') + 1));
    return `export default ${JSON.stringify(minifyWgsl(source))}`;
  },
};
