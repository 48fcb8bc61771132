// Finding one's way in the text of our own WGSL, which has no comments left in it.

/** The index after the bracket that closes the one at `open`. */
export function endOfBracket(source: string, open: number): number {
  const [opener, closer] = source[open] === '{' ? '{}' : '()';
  for (let i = open, depth = 0; ; i++) {
    if (source[i] === opener) depth++;
    else if (source[i] === closer && --depth === 0) return i + 1;
  }
}

/** Splits at each `separator` that is outside all brackets. */
export function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '(') i = endOfBracket(text, i) - 1;
    else if (text.startsWith(separator, i)) {
      parts.push(text.slice(start, i));
      start = i + separator.length;
      i = start - 1;
    }
  }
  return [...parts, text.slice(start)];
}

const DECLARATION = /^(?:@.*?\s+)?(?:fn|struct|const|alias|var(?:<[^>]*>)?) +(\w+)/gm;

/** The text of each declaration at the top level, by its name. Each starts a line. */
export function declarationsOf(source: string): Map<string, string> {
  const starts = [...source.matchAll(DECLARATION)];
  return new Map(starts.map((match, i) => [match[1], source.slice(match.index, starts[i + 1]?.index)]));
}
