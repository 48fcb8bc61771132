// Rewrites of WGSL that keep its meaning. A compiler could do them all itself, but it inlines every call first, which
// takes seconds for the whole rasterizer; and SwiftShader never unrolls, which leaves arrays in memory.
import { type Constants, constantValue } from './constant-value.js';
import { declarationsOf, endOfBracket } from './wgsl-text.js';

/** Keeps only the live branch of each `if` whose condition is constant. There is no `else if`. */
function dropDeadBranches(source: string, constants: Constants): string {
  let text = source;
  for (let at = text.indexOf('if ('); at >= 0; at = text.indexOf('if (', at + 1)) {
    const conditionEnd = endOfBracket(text, at + 3);
    const value = constantValue(text.slice(at + 4, conditionEnd - 1), constants);
    if (value === undefined) continue;
    const thenStart = text.indexOf('{', conditionEnd);
    const thenEnd = endOfBracket(text, thenStart);
    const elseStart = text.startsWith(' else {', thenEnd) ? thenEnd + ' else '.length : thenEnd;
    const end = elseStart > thenEnd ? endOfBracket(text, elseStart) : thenEnd;
    text = text.slice(0, at) + (value ? text.slice(thenStart, thenEnd) : text.slice(elseStart, end)) + text.slice(end);
    at--;
  }
  return text;
}

/** Writes out each `for (var i = 0; i < CONSTANT; i++)` that has no `break`. */
function unrollLoops(source: string, constants: Constants): string {
  const match = /for \(var (\w+) = 0; \1 < ([A-Z_]+); \1\+\+\) /.exec(source);
  if (!match) return source;
  const bodyStart = match.index + match[0].length;
  const end = endOfBracket(source, bodyStart);
  const body = unrollLoops(source.slice(bodyStart + 1, end), constants);
  const rest = unrollLoops(source.slice(end), constants);
  if (/\bbreak\b/.test(body)) return source.slice(0, bodyStart + 1) + body + rest;
  const copies = Array.from({ length: Number(constants[match[2]]) }, (_, i) => `{ const ${match[1]} = ${i};${body}\n`);
  return source.slice(0, match.index) + copies.join('') + rest;
}

export function prefixed(prefix: string, values: Constants): Constants {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [`${prefix}_${name}`, value]));
}

export function declareConstants(constants: Constants): string {
  return Object.entries(constants)
    .map(([name, value]) => `const ${name} = ${value};\n`)
    .join('');
}

export const withoutComments = (source: string): string => source.replace(/\/\/.*/g, '');

/**
 * The declarations and constants that the words of `roots` need, with the constants applied to their branches and,
 * unless `keepsLoops`, to their loops.
 */
export function specialise(source: string, roots: string, constants: Constants, keepsLoops = false): string {
  const declarations = declarationsOf(declareConstants(constants) + source);
  const kept: string[] = [];
  function keepAllIn(text: string): void {
    for (const name of text.match(/(?<![.\w])[A-Za-z]\w*/g) ?? []) {
      const declared = declarations.get(name);
      if (!declared) continue;
      declarations.delete(name);
      const live = dropDeadBranches(declared, constants);
      const specialised = keepsLoops ? live : unrollLoops(live, constants);
      kept.push(specialised);
      keepAllIn(specialised);
    }
  }
  keepAllIn(roots);
  return kept.join('');
}
