// Two rewrites of WGSL that keep its meaning. A compiler could do both itself, but they inline every call first,
// which takes seconds for the whole rasterizer, and SwiftShader never unrolls, which leaves arrays in memory.

export type Constants = Record<string, number | boolean>;

/** The index after the bracket that closes the one at `open`. */
function endOfBracket(source: string, open: number): number {
  const [opener, closer] = source[open] === '{' ? '{}' : '()';
  for (let i = open, depth = 0; ; i++) {
    if (source[i] === opener) depth++;
    else if (source[i] === closer && --depth === 0) return i + 1;
  }
}

/** Keeps only the live branch of each `if (CONSTANT)`, and drops each `if (FALSE_CONSTANT && …)`. */
function dropDeadBranches(source: string, constants: Constants): string {
  const condition = /if \(([A-Z_\d]+)(\)| &&)/g;
  let text = source;
  for (let match = condition.exec(text); match; match = condition.exec(text)) {
    const value = constants[match[1]];
    if (typeof value !== 'boolean' || (value && match[2] !== ')')) continue;
    const thenStart = text.indexOf('{', endOfBracket(text, match.index + 3));
    const thenEnd = endOfBracket(text, thenStart);
    const elseStart = text.startsWith(' else {', thenEnd) ? thenEnd + ' else '.length : thenEnd;
    const end = elseStart > thenEnd ? endOfBracket(text, elseStart) : thenEnd;
    const live = value ? text.slice(thenStart, thenEnd) : text.slice(elseStart, end);
    text = text.slice(0, match.index) + live + text.slice(end);
    condition.lastIndex = match.index;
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

/** Declares the constants, and applies them to the source's branches and loops. */
export function specialise(source: string, constants: Constants, keepsLoops = false): string {
  const code = dropDeadBranches(source.replace(/\/\/.*/g, ''), constants);
  return declareConstants(constants) + (keepsLoops ? code : unrollLoops(code, constants));
}
