import { describe, expect, test } from 'vitest';
import { compile } from '../../../src/glsl/front/compile.js';
import { repeated } from './build.js';
import { INVALID, VALID } from './sources.js';

test.each(VALID)('compiles: $text', ({ source, stage, webgl }) => {
  expect(compile(source, stage, webgl).log).not.toContain('ERROR');
});

test.each(INVALID)('refuses: $text', ({ source, stage, webgl, cause }) => {
  const { shader, log } = compile(source, stage, webgl);
  expect(shader).toBeUndefined();
  expect(log.split('\n')[0]).toContain(cause);
});

describe('the info log', () => {
  const logOf = (source: string) => compile(source, 'fragment').log;

  test.each(['\n', '\r\n', '\r'])('gives the line, the cause and the text, with lines that end in %j', (end) => {
    const source = ['/* two', 'lines */', '#define RED \\', '  red', 'void main() {', '  gl_FragColor = RED;', '}'];
    expect(logOf(source.join(end))).toBe('ERROR: 0:6: no variable red is declared here\n    gl_FragColor = RED;\n');
  });

  test('puts a missing semicolon on the line that lacks it', () => {
    expect(logOf('int a\n\nint b;')).toBe('ERROR: 0:1: expected ";", and found "int"\n    int a\n');
  });

  test('numbers lines as #line says, which GLSL ES reads differently', () => {
    expect(logOf('#line 40 2\nwrong;')).toMatch(/^ERROR: 2:41: .*\n {4}wrong;/);
    expect(logOf('#version 100\n#line 40\nwrong;')).toMatch(/^ERROR: 0:40: /);
  });

  test('has warnings for a shader that compiles', () => {
    expect(logOf('#extension GL_a : enable\nint a;')).toMatch(/^WARNING: 0:1: the extension GL_a is not available/);
  });

  test('is short, however long the line', () => {
    expect(logOf(`${'a'.repeat(100_000)};`).length).toBeLessThan(600);
  });
});

test('constants have their values', () => {
  const { shader } = compile(
    `#version 120
    struct s { int a; vec2 b; };
    const s first = s(0x10 / 010, vec2(0.1, 2).yx);
    const mat2 turned = transpose(mat2(1, 2, 3, 4));
    const ivec2 whole = abs(ivec2(-2.5, true));`,
    'vertex',
  );
  expect(shader.globals.map(({ values }) => values)).toEqual([
    [2, 2, Math.fround(0.1)],
    [1, 3, 2, 4],
    [2, 1],
  ]);
});

test.each([
  ['characters', ' '.repeat(2 ** 20 + 1)],
  ['tokens', `#define a0 1\n${repeated(40, (i) => `#define a${i + 1} a${i} a${i}`)}\na40`],
  ['tokens', `#define a0\n${repeated(40, (i) => `#define a${i + 1} a${i} a${i}`)}\na40`],
  ['tokens', `#define j(a) a##a\n#define f(a) j(a)\n${'f('.repeat(40)}x${')'.repeat(40)}`],
  ['macros are nested', `#define f(a) a\n${'f('.repeat(300)}${')'.repeat(300)}`],
  ['nested', `#if ${'('.repeat(20_000)}\n#endif`],
  ['nested', `int a = ${'('.repeat(20_000)}`],
  ['nested', `int a = ${'- '.repeat(20_000)}`],
  ['nested', `int a; int b = ${'a = '.repeat(20_000)}`],
  ['nested', `void main() ${'{'.repeat(20_000)}`],
  ['nested', `void main() { ${'if (true) ; else '.repeat(1000)}`],
  ['nested', 'struct {'.repeat(1000)],
  ['structures are nested', `struct s0 { int a; };${repeated(300, (i) => `struct s${i + 1} { s${i} a; };`)}`],
  ['operations deep', `int a = 1${' + 1'.repeat(20_000)};`],
  ['operations deep', `vec2 a = vec2(1)${'.xy'.repeat(20_000)};`],
  ['calls and expressions', `void f0() {}${repeated(2000, (i) => `void f${i + 1}() { f${i}(); }`)}`],
  ['16384 numbers', 'mat4 a[2000000000];'],
  ['16384 numbers', `struct s0 { int a; };${repeated(40, (i) => `struct s${i + 1} { s${i} a, b; };`)}`],
  ['from 0 to 16383', 'int a[]; int b = a[2000000000];'],
  ['members', `struct s { int ${repeated(2000, (i) => `a${i}`, ',')}; };`],
  ['overloads', repeated(2000, (i) => `void f(int a[${i + 1}]);`)],
])('a shader past a limit is refused: %s (%#)', (cause, source) => {
  expect(compile(source, 'vertex').log.split('\n')[0]).toContain(cause);
});
