// The calls for shaders, programs and uniforms (OpenGL 2.1, section 2.15).
import { describe, expect, test } from 'vitest';
import { cpuContext } from '../cpu-context.js';
import { ask, numberOf, rows, run } from '../gl-script.js';
import { programOf, shaderOf } from '../glsl/build.js';

const VERTEX = `#version 120
  struct Lamp { vec3 color; int steps[2]; };
  uniform Lamp lamps[2];
  uniform mat2x3 turn;
  uniform bvec2 flags = bvec2(false, true);
  uniform float weights[3] = float[](1.0, 2.0, 3.0), unused;
  attribute mat2 twist;
  attribute vec2 place, idle;
  attribute float size;
  void main() { gl_Position = vec4(turn * (twist * place) + lamps[1].color, weights[0] * size * float(flags) * gl_NormalScale); }`;
const FRAGMENT = `uniform sampler2D flatMap; uniform samplerCube cubeMap;
  void main() { gl_FragColor = texture2D(flatMap, vec2(0)) + textureCube(cubeMap, vec3(1)); }`;

/** Program 1 is in use, and has the shaders 2 and 3. In a script, `@name` is a uniform's location. */
function using() {
  const made = cpuContext();
  const { gl } = made;
  gl.useProgram(programOf(gl, [VERTEX], [FRAGMENT]));
  const located = (script: string) => script.replace(/@(\S+)/g, (_, name) => `${gl.getUniformLocation(1, name)}`);
  const uniformOf = (name: string) => ask(gl, located(`getUniformfv 1 @${name}`));
  return { ...made, call: (script: string) => run(gl, located(script)), uniformOf };
}

describe('uniforms', () => {
  test('are listed with structures taken apart, and the built-in ones last', () => {
    const { gl } = using();
    const list = Array.from({ length: Number(gl.getProgramParameter(1, gl.ACTIVE_UNIFORMS)) }, (_, i) =>
      gl.getActiveUniform(1, i),
    );
    const expected = rows(`
      lamps[0].color → 1 → FLOAT_VEC3
      lamps[0].steps[0] → 2 → INT
      lamps[1].color → 1 → FLOAT_VEC3
      lamps[1].steps[0] → 2 → INT
      turn → 1 → FLOAT_MAT2x3
      flags → 1 → BOOL_VEC2
      weights[0] → 3 → FLOAT
      flatMap → 1 → SAMPLER_2D
      cubeMap → 1 → SAMPLER_CUBE
      gl_NormalScale → 1 → FLOAT`);
    expect(list).toEqual(expected.map(([name, size, type]) => ({ name, size: Number(size), type: numberOf(type) })));
    expect(ask(gl, 'getProgramiv 1 ACTIVE_UNIFORM_MAX_LENGTH')).toEqual([18]);
  });

  test.each(['unused', 'lamps', 'lamps[0]', 'weights[3]', 'weights[01]', 'turn[0]', 'gl_NormalScale', 'constructor'])(
    '%s has no location',
    (name) => expect(using().gl.getUniformLocation(1, name)).toBe(-1),
  );

  test.each(
    rows(`
      → flags → 0,1
      → weights[2] → 3
      → lamps[1].color → 0,0,0
      uniform3f @lamps[1].color 0.5 2 -3 → lamps[1].color → 0.5,2,-3
      uniform1iv @lamps[0].steps 2 [7,-8] → lamps[0].steps[1] → -8
      uniform1iv @lamps[0].steps[1] 9 [7,8,8,8,8,8,8,8,8] → lamps[1].color → 0,0,0
      uniform1fv @weights[1] 2 [5,6] → weights[2] → 6
      uniform2f @flags 0.25 0 → flags → 1,0
      uniform2i @flags -4 0 → flags → 1,0
      uniformMatrix2x3fv @turn 1 0 [1,2,3,4,5,6] → turn → 1,2,3,4,5,6
      uniformMatrix2x3fv @turn 1 1 [1,2,3,4,5,6] → turn → 1,3,5,2,4,6
      uniform1i @cubeMap 7 → cubeMap → 7
      uniform1f -1 5 → weights → 1
      uniform1f @weights 5; linkProgram 1 → weights → 1
      newList 1 COMPILE; uniform1f @weights 5; endList → weights → 1
      newList 1 COMPILE; useProgram 1; uniform1fv @weights 2 [5,6]; endList; useProgram 0; callList 1 → weights[1] → 6`),
  )('after "%s", %s is %s', (script, name, value) => {
    const { gl, call, uniformOf } = using();
    call(script);
    expect([uniformOf(name).join(), gl.getError()]).toEqual([value, 0]);
  });

  test('a change comes after the primitives that are held, and the same value again is no change', () => {
    const { call, context } = using();
    call('uniform1i @cubeMap 1; begin POINTS; vertex2f 0 0; end; uniform1f @weights 4');
    expect(context.immediate.isHolding).toBe(false);
    const { version } = context.state.program;
    call('uniform1f @weights 4');
    expect(context.state.program.version).toBe(version);
  });
});

test.each(
  rows(`
    createShader TEXTURE_2D → INVALID_ENUM
    compileShader 9 → INVALID_VALUE
    compileShader 1 → INVALID_OPERATION
    shaderSource 2 null → INVALID_VALUE
    linkProgram 2 → INVALID_OPERATION
    attachShader 1 2 → INVALID_OPERATION
    createProgram; detachShader 4 2 → INVALID_OPERATION
    createProgram; useProgram 4 → INVALID_OPERATION
    useProgram 9 → INVALID_VALUE
    deleteProgram 9 → INVALID_VALUE
    getShaderiv 2 LINK_STATUS [0] → INVALID_ENUM
    getActiveAttrib 1 3 → INVALID_VALUE
    getUniformfv 1 -1 [0] → INVALID_OPERATION
    useProgram 0; uniform1f -1 1 → INVALID_OPERATION
    uniform1f 99 1 → INVALID_OPERATION
    uniform1i @weights 7 → INVALID_OPERATION
    uniform2f @weights 7 7 → INVALID_OPERATION
    uniform1fv @weights -1 [7] → INVALID_VALUE
    uniform1fv @weights 2 [7] → INVALID_OPERATION
    uniform2iv @flags 2 [1,1,1,1] → INVALID_OPERATION
    uniformMatrix3x2fv @turn 1 0 [1,2,3,4,5,6] → INVALID_OPERATION
    uniform1f @flatMap 1 → INVALID_OPERATION
    uniform1i @flatMap 8 → INVALID_VALUE
    begin POINTS; vertex2f 0 0; end → INVALID_OPERATION
    drawArrays POINTS 0 1 → INVALID_OPERATION`),
)('%s is %s', (script, error) => {
  const { gl, call, uniformOf, warnings } = using();
  call(script);
  expect([gl.getError(), warnings.filter((text) => !text.includes('incomplete')).length]).toEqual([numberOf(error), 1]);
  expect(uniformOf('weights')).toEqual([1]);
});

test('attributes take the locations that are bound, at the next link, and then the free ones', () => {
  const { gl } = using();
  const locations = () => ['twist', 'place', 'size', 'idle'].map((name) => gl.getAttribLocation(1, name));
  gl.bindAttribLocation(1, 1, 'size');
  expect(locations()).toEqual([0, 2, 3, -1]);
  gl.linkProgram(1);
  expect(locations()).toEqual([2, 0, 1, -1]);
  gl.bindAttribLocation(1, 15, 'twist');
  gl.linkProgram(1);
  expect(gl.getProgramInfoLog(1)).toContain('no room for the attribute twist');
});

test('a program stays in use after a link that fails, and is replaced by one that works', () => {
  const { gl, call, context } = using();
  const first = context.state.program;
  gl.attachShader(1, shaderOf(gl, 'vertex', 'wrong'));
  call('linkProgram 1');
  expect([gl.getProgramParameter(1, gl.LINK_STATUS), context.state.program === first]).toEqual([false, true]);
  call('detachShader 1 4; linkProgram 1');
  expect(context.state.program.id).toBeGreaterThan(first.id);
});

test('a deleted shader lasts while it is attached, and a deleted program while it is in use', () => {
  const { gl, call } = using();
  const alive = () => [gl.isProgram(1), gl.isShader(2), gl.isShader(3)];
  call('deleteShader 2; deleteProgram 1; deleteShader 0');
  expect([alive(), ask(gl, 'getShaderiv 2 DELETE_STATUS'), ask(gl, 'CURRENT_PROGRAM')]).toEqual([
    [true, true, true],
    [1],
    [1],
  ]);
  expect(ask(gl, 'getAttachedShaders 1 4 null')).toEqual([2, 3]);
  call('useProgram null');
  expect([alive(), gl.getError()]).toEqual([[false, false, true], 0]);
});

test('validateProgram finds samplers of two types on one unit', () => {
  const { gl, call } = using();
  call('validateProgram 1');
  expect([gl.getProgramParameter(1, gl.VALIDATE_STATUS), gl.getProgramInfoLog(1)]).toEqual([
    false,
    expect.stringContaining('unit 0'),
  ]);
  call('uniform1i @cubeMap 1; validateProgram 1');
  expect([gl.getProgramParameter(1, gl.VALIDATE_STATUS), gl.getProgramInfoLog(1)]).toEqual([true, '']);
});

test('lengths count bytes and the null, as C needs them', () => {
  const { gl } = cpuContext();
  const shader = shaderOf(gl, 'vertex', 'int a; // é');
  expect([
    ask(gl, `getShaderiv ${shader} SHADER_SOURCE_LENGTH`),
    ask(gl, `getShaderiv ${shader} INFO_LOG_LENGTH`),
  ]).toEqual([[13], [0]]);
});

test.each(
  rows(`
    Lights → LIGHTS
    ClipPlanes → CLIP_PLANES
    DrawBuffers → DRAW_BUFFERS
    TextureCoords → TEXTURE_COORDS
    VertexAttribs → VERTEX_ATTRIBS
    VaryingFloats → VARYING_FLOATS
    FragmentUniformComponents → FRAGMENT_UNIFORM_COMPONENTS
    VertexTextureImageUnits → VERTEX_TEXTURE_IMAGE_UNITS`),
)('gl_Max%s is MAX_%s', (name, query) => {
  const { gl } = cpuContext();
  const program = programOf(gl, [
    `#version 120\nuniform int n = gl_Max${name}; void main() { gl_Position = vec4(n); }`,
  ]);
  expect(ask(gl, `getUniformiv ${program} 0`)).toEqual(ask(gl, `MAX_${query}`));
});
