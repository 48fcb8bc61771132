// GL calls as data. One list is both run and printed, so the code on the page is the code that drew the picture.
import type { GL } from 'tilegl';

type NamesOf<Kind> = { [Name in keyof GL]: GL[Name] extends Kind ? Name : never }[keyof GL];

export type Constant = NamesOf<number>;
/** A string names a constant, and bytes are printed as the variable `pixels` unless they have a name. */
export type Argument = Constant | number | number[] | Uint8Array | { name: string; data: Uint8Array };
export type Call = [name: NamesOf<(...values: never[]) => unknown>, ...values: Argument[]];
export type Language = 'JavaScript' | 'C';

export interface Section {
  title: string;
  calls: Call[];
}

export const when = (condition: boolean, ...calls: Call[]): Call[] => (condition ? calls : []);

/** Applied before a call is run as well as printed, so that a copy draws the very same bytes. */
const rounded = (value: number): number => Number(value.toFixed(4)) + 0;

export function runCalls(gl: GL, sections: Section[]): void {
  const resolve = (value: Argument): unknown => {
    if (typeof value === 'string') return gl[value];
    if (typeof value === 'number') return rounded(value);
    if (Array.isArray(value)) return value.map(rounded);
    return 'name' in value ? value.data : value;
  };
  for (const [name, ...values] of sections.flatMap(({ calls }) => calls)) {
    (gl[name] as (...values: unknown[]) => void)(...values.map(resolve));
  }
}

function printArgument(value: Argument, language: Language): string {
  if (typeof value === 'string') return (language === 'C' ? 'GL_' : 'gl.') + value;
  if (typeof value === 'number') return String(rounded(value));
  if (!Array.isArray(value)) return 'name' in value ? value.name : 'pixels';
  const list = value.map(rounded).join(', ');
  return language === 'C' ? `(GLfloat[]){${list}}` : `[${list}]`;
}

function printCall([name, ...values]: Call, language: Language): string {
  const callee = language === 'C' ? `gl${name[0].toUpperCase()}${name.slice(1)}` : `gl.${name}`;
  return `${callee}(${values.map((value) => printArgument(value, language)).join(', ')});`;
}

export function printCalls(sections: Section[], language: Language): string {
  return sections
    .filter(({ calls }) => calls.length > 0)
    .map(({ title, calls }) => [`// ${title}`, ...calls.map((call) => printCall(call, language))].join('\n'))
    .join('\n\n');
}
