// The parts of scenes that have GLSL programs. `{ text }` is a string, `{ as }` names a call's result, and `{ ref }` is
// that result.
import { memory } from './dice.mjs';
import { ShaderWriter } from './shader-writer.mjs';
import * as states from './states.mjs';

const PROGRAM = { ref: 'program' };

/** A stage without a source stays fixed function. */
function program(vertex, fragment) {
  const shader = (stage, source) => [
    ['createShader', stage, { as: stage }],
    ['shaderSource', { ref: stage }, { text: `#version 120\n${source}` }],
    ['compileShader', { ref: stage }],
    ['attachShader', PROGRAM, { ref: stage }],
  ];
  return [
    ['createProgram', { as: 'program' }],
    ...(vertex ? shader('VERTEX_SHADER', vertex) : []),
    ...(fragment ? shader('FRAGMENT_SHADER', fragment) : []),
    ...['place', 'first', 'second'].map((text, index) => ['bindAttribLocation', PROGRAM, 7 * index, { text }]),
    ['linkProgram', PROGRAM],
    ['useProgram', PROGRAM],
  ];
}

const uniform = (call, text, ...values) => [
  ['getUniformLocation', PROGRAM, { text }, { as: text }],
  [call, { ref: text }, ...values],
];

const writersUniforms = (dice) => [
  ...uniform('uniform4fv', 'table', 3, dice.floats(12, -1, 1)),
  ...uniform('uniform1i', 'turns', dice.int(0, 4)),
  ...uniform('uniform1i', 'choice', dice.int(0, 1)),
];

const SIDE = 16;
const POINTS_HEAD = 'attribute vec2 place; attribute vec4 first, second;';
const PLACED = 'gl_Position = vec4(place, 0, 1);';

/** Points that tile the frame, so that each vertex's own result is seen. */
function pointGrid(dice) {
  const count = SIDE * SIDE;
  const places = dice.repeat(count, (i) => [i % SIDE, Math.floor(i / SIDE)].map((at) => (2 * at + 1) / SIDE - 1));
  return [
    ['vertexAttribPointer', 0, 2, 'FLOAT', 0, 0, memory(Float32Array.from(places))],
    ['vertexAttribPointer', 7, 4, 'FLOAT', 0, 0, memory(Float32Array.from(dice.floats(4 * count, -1, 1)))],
    ['vertexAttribPointer', 14, dice.int(2, 4), dice.pick('UNSIGNED_BYTE UNSIGNED_SHORT'), 1, 0, dice.bytes(8 * count)],
    ...[0, 7, 14].map((index) => ['enableVertexAttribArray', index]),
    ['pointSize', 4],
    ['drawArrays', 'POINTS', 0, count],
  ];
}

export const randomVertexShader = (dice) => [
  ...program(
    `${new ShaderWriter(dice).source()}\n${POINTS_HEAD}\nvoid main() { ${PLACED} gl_FrontColor = shade(first, second); }`,
  ),
  ...writersUniforms(dice),
  ...pointGrid(dice),
];

export function randomFragmentShader(dice) {
  const varyings = 'varying vec4 one, other;';
  const writer = new ShaderWriter(dice, {
    vec4: ['texture2D(picture, 0.3 * $vec2)'],
    vec2: ['gl_FragCoord.xy / 64.0'],
  });
  const discard = dice.chance(0.2) ? 'if (gl_FragColor.g > 0.613) discard;' : '';
  const corner = ([x, y]) => [
    ...[7, 14].map((index) => ['vertexAttrib4f', index, ...dice.floats(4, -1, 1)]),
    ['vertexAttrib2f', 0, x, y],
  ];
  return [
    ['texImage2D', 'TEXTURE_2D', 0, 'RGBA', 4, 4, 0, 'RGBA', 'UNSIGNED_BYTE', dice.bytes(64)],
    ['texParameteri', 'TEXTURE_2D', 'TEXTURE_MIN_FILTER', 'LINEAR'],
    ...program(
      `${POINTS_HEAD} ${varyings}\nvoid main() { ${PLACED} one = first; other = second; }`,
      `uniform sampler2D picture; ${varyings} ${writer.source()}\nvoid main() { gl_FragColor = shade(one, other); ${discard} }`,
    ),
    ...writersUniforms(dice),
    ['begin', 'TRIANGLE_STRIP'],
    ...[0, 1, 2, 3].flatMap((i) => corner([i & 1 ? 1 : -1, i & 2 ? 1 : -1])),
    ['end'],
  ];
}

const LOOK_UPS = {
  TEXTURE_1D: ['1D', 'texture1DLod(picture, at.x, level)', 'texture1DProj(picture, at)'],
  TEXTURE_2D: [
    '2D',
    'texture2DLod(picture, at.xy, level)',
    'texture2DProjLod(picture, at, level)',
    'texture2D(picture, at.xy)',
  ],
  TEXTURE_3D: ['3D', 'texture3DLod(picture, at.xyz, level)'],
  TEXTURE_CUBE_MAP: ['Cube', 'textureCubeLod(picture, first.xyz, level)'],
};

export function vertexTexture(dice) {
  const target = dice.pick(Object.keys(LOOK_UPS));
  const [kind, ...lookUps] = LOOK_UPS[target];
  const main = `vec4 at = vec4(1.5 * first.xyz + 0.5, 1.5 + first.w); float level = 5.0 * second.x - 1.0; gl_FrontColor = ${dice.pick(lookUps)};`;
  return [
    ...states.textureUnit(dice, 1, target),
    ['disable', target],
    ...program(`uniform sampler${kind} picture; ${POINTS_HEAD}\nvoid main() { ${PLACED} ${main} }`),
    ...uniform('uniform1i', 'picture', 1),
    ...pointGrid(dice),
  ];
}

const MATRIX_NAMES = ['ModelViewMatrix#', 'ProjectionMatrix#', 'ModelViewProjectionMatrix#', 'TextureMatrix#[0]'];

/** Something of the built-in state, as a vec4. */
function builtIn(dice) {
  const side = dice.pick('gl_Front gl_Back');
  const property = dice.pick('ambient diffuse specular');
  const light = `gl_LightSource[${dice.int(0, 2)}]`;
  const matrix = dice.pick(MATRIX_NAMES).replace('#', dice.pick(['', 'Inverse', 'Transpose', 'InverseTranspose']));
  return dice.pick([
    `gl_${matrix}[${dice.int(0, 3)}]`,
    `vec4(gl_NormalMatrix[${dice.int(0, 2)}], gl_DepthRange.diff)`,
    `${side}Material.${property} + ${side}Material.emission * ${side}Material.shininess / 50.0`,
    `vec4(${side}LightProduct[${dice.int(0, 2)}].${property}.rgb, 1)`,
    `${side}LightModelProduct.sceneColor + gl_LightModel.ambient`,
    `${light}.${property} + ${light}.position`,
    `vec4(${light}.halfVector.xyz, ${light}.spotExponent / 20.0)`,
    `vec4(${light}.spotCutoff / 99.0, ${light}.constantAttenuation, ${light}.linearAttenuation, ${light}.quadraticAttenuation)`,
    'gl_Fog.color + vec4(gl_Fog.density, gl_Fog.start, gl_Fog.end, gl_Fog.scale)',
    `gl_${dice.pick('Eye Object')}Plane${dice.pick('S T R Q')}[0] + gl_TextureEnvColor[0] + gl_ClipPlane[0]`,
  ]);
}

function vertexStage(dice, own) {
  return `${own} void main() {
    vec4 eye = gl_ModelViewMatrix * gl_Vertex;
    gl_Position = ${dice.pick(['ftransform()', 'gl_ProjectionMatrix * (eye + 0.1 * gl_Color.rgba * vec4(1, 1, 1, 0))'])};
    gl_ClipVertex = eye;
    gl_FrontColor = gl_Color + 0.3 * sin(${builtIn(dice)});
    gl_BackColor = gl_Color.abgr * 1.3;
    gl_FrontSecondaryColor = gl_BackSecondaryColor = vec4(gl_SecondaryColor.rgb, 0);
    gl_TexCoord[0] = gl_TextureMatrix[0] * gl_MultiTexCoord0;
    gl_TexCoord[1] = gl_MultiTexCoord1;
    gl_FogFragCoord = gl_FogCoord;
    gl_PointSize = floor(1.3 + gl_FogCoord);
    own = gl_Normal + 0.5;
  }`;
}

function fragmentStage(dice, own) {
  const term = () =>
    dice.pick([
      'gl_Color',
      'vec4(gl_SecondaryColor.rgb, 1)',
      `gl_TexCoord[${dice.int(0, 1)}].${dice.pick('stpq tsqp')}`,
      'vec4(abs(gl_FogFragCoord) / 5.0)',
      'vec4(gl_FragCoord.zw, gl_FrontFacing, 1)',
      `sin(${builtIn(dice)})`,
      own ? 'own.xyzx' : 'gl_Color.gbar',
    ]);
  return `${own} void main() { gl_FragColor = 0.5 * ${term()} + 0.4 * ${term()}; }`;
}

/** Either stage may stay fixed function. */
export function mixedStages(dice) {
  const stages = dice.pick(['vertex', 'fragment', 'both', 'both']);
  const own = `#extension GL_EXT_gpu_shader4 : enable\n${dice.pick(['', 'flat', 'noperspective'])} varying vec3 own;`;
  return [
    ...states.lightingState(dice),
    ...states.fogState(dice),
    ...states.textureUnit(dice, 0, 'TEXTURE_2D'),
    ...['VERTEX_PROGRAM_TWO_SIDE', 'VERTEX_PROGRAM_POINT_SIZE', 'COLOR_SUM'].map((name) => [
      dice.pick('enable disable'),
      name,
    ]),
    // Against section 3.9, Mesa fogs a sum of colours that it has not clamped.
    ['disable', dice.pick('FOG COLOR_SUM')],
    ['shadeModel', dice.pick('SMOOTH SMOOTH FLAT')],
    ['clipPlane', 'CLIP_PLANE0', [...dice.floats(3, -1, 1), 0.4]],
    [dice.pick('enable disable disable'), 'CLIP_PLANE0'],
    // Section 2.15.4 leaves a shader's materials undefined while they change from vertex to vertex.
    ['disable', 'COLOR_MATERIAL'],
    // Mesa has no half vector for a light that was never placed. Against section 3.9, it also lets LIGHTING switch on
    // the colour sum after a vertex shader.
    ...[0, 1, 2].map((light) => ['lightfv', `LIGHT${light}`, 'POSITION', [...dice.floats(3, -2, 2), dice.int(0, 1)]]),
    ...(stages === 'vertex' ? [['disable', 'LIGHTING']] : []),
    ...program(
      stages !== 'fragment' && vertexStage(dice, own),
      stages !== 'vertex' && fragmentStage(dice, stages === 'both' ? own : ''),
    ),
  ];
}
