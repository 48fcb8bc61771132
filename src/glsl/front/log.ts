// The info log: for each mistake or warning its line, its cause and the line's text.

/** Ends compiling or linking. The first mistake is the only one reported, since later ones tend to follow from it. */
export class Mistake {
  constructor(
    readonly message: string,
    /** In the source as it was given, from 1. The linker's mistakes have none. */
    readonly line: number = 0,
  ) {}
}

export function refuse(message: string, line?: number): never {
  throw new Mistake(message, line);
}

const MAX_SHOWN = 240;
const MAX_WARNINGS = 20;

const shortened = (text: string): string => (text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text);

export class Log {
  text = '';
  private warnings = 0;
  /** What each `#line` says: from which line on, what to add to a line's number, and the source string's number. */
  readonly renumberings: [from: number, shift: number, file: number][] = [[0, 0, 0]];

  constructor(private readonly source: string) {}

  /** The source string's number and the line's, as the shader counts them. */
  placeOf(line: number): [file: number, line: number] {
    let last = this.renumberings.length - 1;
    while (this.renumberings[last][0] > line) last--;
    const [, shift, file] = this.renumberings[last];
    return [file, line + shift];
  }

  warn(message: string, line: number): void {
    if (this.warnings++ < MAX_WARNINGS) this.add('WARNING', message, line);
  }

  /** The first line has the form that tools look for: `ERROR: 0:12: cause`. */
  add(severity: string, message: string, line: number): void {
    const text = this.source.split('\n', line)[line - 1] ?? '';
    this.text += `${severity}: ${this.placeOf(line).join(':')}: ${shortened(message)}\n    ${shortened(text.trim())}\n`;
  }
}
