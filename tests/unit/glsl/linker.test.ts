import { expect, test } from 'vitest';
import { cpuContext } from '../cpu-context.js';
import { rows } from '../gl-script.js';
import { programOf, repeated } from './build.js';

const { gl } = cpuContext();

/** `/` parts a stage's shaders, and `V(x)` and `F(x)` are a main that gives x as its result. */
function logOf(vertex: string, fragment: string, head = '#version 120\n', webgl?: string[]): string {
  const [vertices, fragments] = [vertex, fragment].map((text) =>
    (text ? text.split(' / ') : []).map(
      (source) =>
        head +
        source
          .replace(/V(\(.*\))$/, 'void main() { gl_Position = vec4$1; }')
          .replace(/F(\(.*\))$/, 'void main() { gl_FragColor = vec4$1; }'),
    ),
  );
  const program = programOf(gl, vertices, fragments, webgl);
  const log = gl.getProgramInfoLog(program);
  expect(gl.getProgramParameter(program, gl.LINK_STATUS)).toBe(log === '');
  return log;
}

test.each(
  rows(`
    V(1) → →
    → varying float a; F(a) →
    float f(); V(f()) / float f() { return 1.0; } → →
    void f(); void main() { if (1 > 2) f(); gl_Position = vec4(1); } → →
    float a[]; V(a[1]) / float a[3]; → →
    uniform float a = 1.0; V(a) / uniform float a; → uniform float a = 1.0; F(a) →
    varying float a; V(1) → varying float b; F(1) →
    struct s { int a; }; uniform s u; V(u.a) → struct s { int a; }; uniform s u; F(u.a) →
    int a; → → no vertex shader defines main()
    void main() {} → → does not write gl_Position
    V(1) / V(1) → → main() is defined in two vertex shaders
    float f(int a); V(f(1)) → → f(int) is called, and no vertex shader defines it
    float f(); V(f()) / int f() { return 1; } → → two different ways
    float f(); float g() { return f(); } V(g()) / float g(); float f() { return g(); } → → no recursion
    float a; V(a) / int a; → → a is float in one shader, and int in the next
    float a[]; V(a[3]) / float a[3]; → → a is float[4] in one shader
    float a = 1.0; V(a) / float a = 2.0; → → different values
    uniform float a = 1.0; V(a) → uniform float a = 2.0; F(a) → different values
    struct s { int a; }; uniform s u; V(u.a) → struct s { int b; }; uniform s u; F(u.b) → another s
    varying vec2 a; V(1) → varying float a; F(1) → a is vec2 in one shader
    V(1) → varying float a; F(a) → does not declare
    varying float a; V(1) → varying float a; F(a) → does not write
    invariant varying float a; V(a = 1.0) → varying float a; F(a) → invariance
    → void f() { gl_FragData[0] = vec4(1); } / F(1) → both gl_FragColor and gl_FragData
    uniform vec4 a[1024]; V(a[0]) → varying vec4 b; uniform sampler2D s[8]; F(texture2D(s[0], vec2(0))) →
    uniform vec4 a[1025]; V(a[0]) → → the limit is 4096
    → uniform sampler2D s[9]; F(texture2D(s[0], vec2(0))) → the limit is 8
    → varying vec4 a[17]; F(a[0]) → the limit is 64
    attribute mat4 a, b, c, d; V(a * b * c * d * gl_Vertex) → → no room for the attribute d`),
)('%s | %s: %s', (vertex, fragment, cause) => {
  expect(logOf(vertex, fragment)).toEqual(cause ? expect.stringContaining(cause) : '');
});

test('GLSL ES needs both stages in GLSL ES, with one precision for a uniform', () => {
  const es = '#version 100\n';
  expect(logOf('V(1)', '', es)).toContain('needs a fragment shader');
  expect(logOf(`${es}V(1)`, 'F(1)', '')).toContain('cannot be linked with others');
  expect(logOf('uniform int a; V(a)', 'uniform int a; F(a)', es)).toContain('precision of a');
  expect(logOf('uniform int a; V(a)', 'uniform highp int a; F(a)', es)).toBe('');
});

test.each(
  rows(`
    vec3 a[16]; float b[16] → true
    vec2 a[8]; vec2 b[16]; vec4 c[1] → false
    vec2 a[8]; vec2 b[15]; vec4 c[1]; float d[7] → true
    float a[17] → false
    mat2 a[8]; float b[1] → false`),
)('WebGL packs the varyings %s: %s', (list, fits) => {
  const declarations = list.replace(/\w+ \w\[.*?\];?/g, (text) => `varying lowp ${text.replace(';', '')};`);
  const sum = list.match(/\w(?=\[)/g).map((name) => `float(${name}[0])`);
  expect(logOf(`${declarations} V(1)`, `${declarations} F(${sum.join('+')})`, '', []) === '').toBe(fits === 'true');
});

test('calls that multiply are refused when they are written out', () => {
  const functions = repeated(40, (i) => `float f${i + 1}(float x) { return f${i}(f${i}(x)); }`);
  const log = logOf(`float f0(float x) { return x * x + 1.0; } ${functions} V(f40(gl_Vertex.x))`, '');
  expect(log).toContain('the vertex stage is too large');
});

test.each([
  ['a chain of operators', `V(gl_Vertex${' + gl_Color'.repeat(1080)})`],
  ['a chain of conditions', `V(true${' && gl_Color.x < 1.0'.repeat(1080)})`],
  [
    'a chain of calls',
    `float f0() { return gl_Color.x; }${repeated(170, (i) => `float f${i + 1}() { return f${i}(); }`)} V(f170())`,
  ],
  [
    'a chain of branches',
    `void main() { ${repeated(240, (i) => `if (gl_Color.x < ${i}.) gl_Position.x = ${i}.; else`)} ; }`,
  ],
])('%s that is just within the limit links', (_, vertex) => {
  expect(logOf(vertex, '')).toBe('');
});
