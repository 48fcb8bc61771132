// The codes are the specification's. Mesa gives the same, except that it lets through a scalar call for a vector
// parameter, and a draw from a mapped buffer.
import { describe, expect, test, vi } from 'vitest';
import { createGlu } from '../../../src/toolkit/glu/index.js';
import { cpuContext } from '../cpu-context.js';
import { contextAfter, numberOf, rows, run, stateOf } from '../gl-script.js';

const IMAGE = 'texImage2D TEXTURE_2D 0 RGBA 4 4 0 RGBA UNSIGNED_BYTE null';
const BUFFER = 'bindBuffer ARRAY_BUFFER 1; bufferData ARRAY_BUFFER 16 null STATIC_DRAW';
const MAPPED = `${BUFFER}; mapBuffer ARRAY_BUFFER READ_ONLY`;
const POINTS = 'enableClientState VERTEX_ARRAY; vertexPointer 2 FLOAT 0 #16';

/** Each row is a bad call, after any calls that prepare for it. */
const MISUSES = {
  INVALID_ENUM: `
    begin 15
    enable RGBA
    disable TEXTURE_MIN_FILTER
    isEnabled LINE_WIDTH
    enableClientState LIGHTING
    hint FOG NICEST
    hint FOG_HINT LINEAR
    matrixMode TEXTURE_2D
    clipPlane LIGHT0 [1,0,0,0]
    getClipPlane LIGHT0 [0,0,0,0]
    shadeModel LINEAR
    frontFace FRONT
    cullFace CW
    polygonMode LEFT LINE
    polygonMode FRONT LINES
    lightf 0x4008 SPOT_CUTOFF 10
    lightf LIGHT1 DIFFUSE 1
    lightfv LIGHT1 EMISSION [1,1,1,1]
    lightModelf LIGHT_MODEL_AMBIENT 1
    lightModeli LIGHT_MODEL_COLOR_CONTROL FLAT
    materialfv LEFT DIFFUSE [1,1,1,1]
    materialfv FRONT POSITION [1,1,1,1]
    getMaterialfv FRONT_AND_BACK DIFFUSE [0,0,0,0]
    getMaterialfv FRONT AMBIENT_AND_DIFFUSE [0,0,0,0]
    colorMaterial FRONT SHININESS
    fogi FOG_MODE NEAREST
    fogi FOG_COORD_SRC FOG
    pointParameterf POINT_SIZE 1
    alphaFunc KEEP 0.5
    depthFunc KEEP
    stencilFunc KEEP 1 1
    stencilOp INCR DECR LESS
    blendFunc SRC_ALPHA LESS
    blendFuncSeparate DST_COLOR ONE ONE LESS
    blendEquation ADD
    blendEquationSeparate MIN ADD
    logicOp KEEP
    drawBuffer RGBA
    readBuffer RGBA
    activeTexture TEXTURE_2D
    clientActiveTexture TEXTURE8
    bindTexture TEXTURE_CUBE_MAP_POSITIVE_X 1
    texParameteri TEXTURE_2D TEXTURE_MAG_FILTER LINEAR_MIPMAP_LINEAR
    texParameteri TEXTURE_2D TEXTURE_WRAP_S LINEAR
    texParameteri TEXTURE_2D TEXTURE_WIDTH 1
    texParameterf TEXTURE_2D TEXTURE_BORDER_COLOR 1
    texParameteri PROXY_TEXTURE_2D TEXTURE_MIN_FILTER LINEAR
    texEnvi TEXTURE_2D TEXTURE_ENV_MODE DECAL
    texEnvi TEXTURE_ENV TEXTURE_ENV_MODE LINEAR
    texEnvi TEXTURE_ENV COMBINE_ALPHA DOT3_RGB
    texEnvi TEXTURE_ENV OPERAND0_ALPHA SRC_COLOR
    texGeni R TEXTURE_GEN_MODE SPHERE_MAP
    texGeni Q TEXTURE_GEN_MODE NORMAL_MAP
    texGeni TEXTURE_GEN_S TEXTURE_GEN_MODE EYE_LINEAR
    texImage2D TEXTURE_3D 0 RGBA 1 1 0 RGBA UNSIGNED_BYTE #4
    texImage2D TEXTURE_CUBE_MAP 0 RGBA 1 1 0 RGBA UNSIGNED_BYTE #4
    texImage2D TEXTURE_2D 0 RGBA 1 1 0 RGBA8 UNSIGNED_BYTE #4
    texImage2D TEXTURE_2D 0 RGBA 1 1 0 RGBA DOUBLE #32
    texImage2D TEXTURE_2D 0 RGBA 1 1 0 RGBA BITMAP #4
    texSubImage2D PROXY_TEXTURE_2D 0 0 0 1 1 RGBA UNSIGNED_BYTE #4
    copyTexImage2D TEXTURE_2D 0 3 0 0 1 1 0
    copyTexImage2D TEXTURE_2D 0 FOG 0 0 1 1 0
    getTexLevelParameteriv TEXTURE_CUBE_MAP 0 TEXTURE_WIDTH [0]
    getTexLevelParameteriv TEXTURE_2D 0 TEXTURE_MIN_FILTER [0]
    pixelStorei RED_SCALE 1
    pixelTransferf PACK_ALIGNMENT 1
    pixelMapfv RED_SCALE 1 [0]
    drawPixels 1 1 RGB BITMAP #4
    copyPixels 0 0 1 1 RGBA
    vertexPointer 3 UNSIGNED_BYTE 0 #16
    normalPointer UNSIGNED_BYTE 0 #16
    fogCoordPointer INT 0 #16
    interleavedArrays RGBA 0 #16
    drawArrays 15 0 1
    drawElements POINTS 1 SHORT #2
    bindBuffer TEXTURE_2D 1
    ${BUFFER} → bufferData ARRAY_BUFFER 4 null READ_ONLY
    ${BUFFER} → mapBuffer ARRAY_BUFFER STATIC_DRAW
    newList 1 RENDER
    callLists 1 DOUBLE #8
    getIntegerv RGBA [0]
    getString RGBA`,
  INVALID_VALUE: `
    viewport 1 1 -1 1
    scissor 1 1 1 -1
    clear 1
    pointSize 0
    lineWidth -1
    pointParameterf POINT_SIZE_MIN -1
    frustum -1 1 -1 1 0 1
    frustum 1 1 -1 1 1 2
    ortho 0 1 0 1 2 2
    lightf LIGHT1 SPOT_CUTOFF 91
    lightf LIGHT1 SPOT_EXPONENT 129
    lightf LIGHT1 LINEAR_ATTENUATION -1
    materialf FRONT_AND_BACK SHININESS 129
    fogf FOG_DENSITY -1
    texEnvf TEXTURE_ENV RGB_SCALE 3
    texParameteri TEXTURE_2D TEXTURE_BASE_LEVEL -1
    texParameterf TEXTURE_2D TEXTURE_MAX_ANISOTROPY 0.5
    genTextures -1 [0]
    deleteTextures -1 [0]
    areTexturesResident 1 [9] [0]
    texImage2D TEXTURE_2D -1 RGBA 1 1 0 RGBA UNSIGNED_BYTE #4
    texImage2D TEXTURE_2D 20 RGBA 1 1 0 RGBA UNSIGNED_BYTE #4
    texImage2D TEXTURE_2D 0 5 1 1 0 RGBA UNSIGNED_BYTE #4
    texImage2D TEXTURE_2D 0 RGBA -1 1 0 RGBA UNSIGNED_BYTE #4
    texImage2D TEXTURE_2D 0 RGBA 6 6 2 RGBA UNSIGNED_BYTE null
    texImage2D TEXTURE_2D 0 RGBA 1 1 1 RGBA UNSIGNED_BYTE null
    texImage2D TEXTURE_2D 0 RGBA 32768 1 0 RGBA UNSIGNED_BYTE null
    texImage2D TEXTURE_CUBE_MAP_POSITIVE_X 0 RGBA 2 1 0 RGBA UNSIGNED_BYTE null
    ${IMAGE} → texSubImage2D TEXTURE_2D 0 -1 0 1 1 RGBA UNSIGNED_BYTE #4
    ${IMAGE} → texSubImage2D TEXTURE_2D 0 0 3 1 2 RGBA UNSIGNED_BYTE #8
    ${IMAGE} → copyTexSubImage2D TEXTURE_2D 0 3 0 0 0 2 2
    getTexLevelParameteriv TEXTURE_2D -1 TEXTURE_WIDTH [0]
    pixelStorei UNPACK_ALIGNMENT 3
    pixelStorei PACK_ROW_LENGTH -1
    pixelMapfv PIXEL_MAP_I_TO_R 3 [0,0,0]
    pixelMapfv PIXEL_MAP_R_TO_R 0 [0]
    bitmap -1 1 0 0 1 1 #4
    drawPixels 1 -1 RGBA UNSIGNED_BYTE #4
    copyPixels 0 0 -1 1 COLOR
    readPixels 0 0 -1 1 RGBA UNSIGNED_BYTE #4
    vertexPointer 1 FLOAT 0 #16
    vertexPointer 2 FLOAT -4 #16
    colorPointer 2 FLOAT 0 #16
    texCoordPointer 5 FLOAT 0 #16
    interleavedArrays V2F -1 #16
    drawArrays POINTS 0 -1
    drawRangeElements POINTS 2 1 1 UNSIGNED_BYTE #1
    multiDrawArrays POINTS [0] [-1] 1
    ${BUFFER} → bufferData ARRAY_BUFFER -1 null STATIC_DRAW
    ${BUFFER} → bufferSubData ARRAY_BUFFER 12 8 #8
    ${BUFFER} → getBufferSubData ARRAY_BUFFER -1 4 #4
    newList 0 COMPILE
    genLists -1
    deleteLists 1 -1
    callLists -1 BYTE #1`,
  INVALID_OPERATION: `
    end
    endList
    newList 1 COMPILE → newList 2 COMPILE
    drawBuffer FRONT_RIGHT
    bindTexture TEXTURE_1D 1 → bindTexture TEXTURE_2D 1
    texImage2D TEXTURE_2D 0 RGB 1 1 0 RGBA UNSIGNED_SHORT_5_6_5 #4
    texImage2D TEXTURE_2D 0 RGB 1 1 0 RGB UNSIGNED_SHORT_4_4_4_4 #4
    texImage2D TEXTURE_2D 0 RGBA 1 1 0 DEPTH_COMPONENT FLOAT #4
    texImage2D TEXTURE_2D 0 DEPTH_COMPONENT 1 1 0 RGBA UNSIGNED_BYTE #4
    texImage3D TEXTURE_3D 0 DEPTH_COMPONENT 1 1 1 0 DEPTH_COMPONENT FLOAT #4
    texSubImage2D TEXTURE_2D 0 0 0 1 1 RGBA UNSIGNED_BYTE #4
    copyTexSubImage2D TEXTURE_2D 0 0 0 0 0 1 1
    ${IMAGE} → getTexImage TEXTURE_2D 0 DEPTH_COMPONENT FLOAT #64
    ${IMAGE} → getTexLevelParameteriv TEXTURE_2D 0 TEXTURE_COMPRESSED_IMAGE_SIZE [0]
    readPixels 0 0 1 1 COLOR_INDEX UNSIGNED_BYTE #4
    bufferData ARRAY_BUFFER 4 null STATIC_DRAW
    getBufferParameteriv ARRAY_BUFFER BUFFER_SIZE [0]
    ${BUFFER} → unmapBuffer ARRAY_BUFFER
    ${MAPPED} → mapBuffer ARRAY_BUFFER READ_ONLY
    ${MAPPED} → bufferSubData ARRAY_BUFFER 0 4 #4
    ${MAPPED}; enableClientState VERTEX_ARRAY; vertexPointer 2 FLOAT 0 0 → drawArrays POINTS 0 1`,
  STACK_UNDERFLOW: `
    popMatrix
    popAttrib
    popClientAttrib`,
};

/** C would read or write out of bounds here. */
const SHORT_MEMORY = `
  color3fv [1,0]
  loadMatrixf [1,0,0]
  lightfv LIGHT1 DIFFUSE [1,1,1]
  getIntegerv VIEWPORT [0]
  genTextures 2 [0]
  polygonStipple #127
  bitmap 8 2 0 0 1 1 #4
  texImage2D TEXTURE_2D 0 RGB 1 2 0 RGB UNSIGNED_BYTE #6
  texImage2D TEXTURE_2D 0 RGB 1 1 0 RGB UNSIGNED_BYTE [1,2]
  ${IMAGE} → getTexImage TEXTURE_2D 0 RGBA UNSIGNED_BYTE #63
  drawPixels 2 2 RGBA FLOAT #63
  readPixels 0 0 2 2 RGBA UNSIGNED_BYTE #15
  interleavedArrays C4UB_V2F 0 [0,0,0]
  ${POINTS} → drawArrays POINTS 1 2
  ${POINTS} → drawElements POINTS 2 UNSIGNED_SHORT #3
  ${POINTS} → arrayElement 2
  ${POINTS} → multiDrawArrays POINTS [0,2] [1,1] 2
  ${BUFFER} → bufferData ARRAY_BUFFER 8 #4 STATIC_DRAW
  callLists 2 SHORT #3`;

function expectRefusal(code: string, row: string[]): void {
  const [call, prelude = ''] = [...row].reverse();
  const { gl, warnings, batches } = cpuContext();
  run(gl, prelude);
  const before = stateOf(gl);
  expect(gl.getError()).toBe(0);
  run(gl, call);
  expect(gl.getError()).toBe(numberOf(code));
  expect(stateOf(gl)).toEqual(before);
  gl.flush();
  expect(batches).toEqual([]);
  expect(warnings).toEqual([expect.stringMatching(`^tilegl: ${call.split(' ')[0]}: .+ \\(${code}\\)$`)]);
}

const named = (table: string) => rows(table).map((row) => [row.at(-1), row] as const);

describe.each(Object.entries(MISUSES))('%s, one warning and no change', (code, table) => {
  test.each(named(table))('%s', (_, row) => expectRefusal(code, row));
});

describe('memory that is too short is INVALID_OPERATION', () => {
  test.each(named(SHORT_MEMORY))('%s', (_, row) => expectRefusal('INVALID_OPERATION', row));
});

test.each(
  rows(`
    pushMatrix → MAX_MODELVIEW_STACK_DEPTH → MODELVIEW_STACK_DEPTH
    matrixMode PROJECTION; pushMatrix → MAX_PROJECTION_STACK_DEPTH → PROJECTION_STACK_DEPTH
    matrixMode TEXTURE; pushMatrix → MAX_TEXTURE_STACK_DEPTH → TEXTURE_STACK_DEPTH
    pushAttrib FOG_BIT → MAX_ATTRIB_STACK_DEPTH → ATTRIB_STACK_DEPTH
    pushClientAttrib CLIENT_PIXEL_STORE_BIT → MAX_CLIENT_ATTRIB_STACK_DEPTH → CLIENT_ATTRIB_STACK_DEPTH`),
)('%s overflows at %s', (push, limit, depth) => {
  const { gl } = cpuContext();
  const get = (name: string) => gl.getParameter(numberOf(name)) as number;
  for (let pushes = get(limit) - get(depth); pushes > 0; pushes--) run(gl, push);
  expect(gl.getError()).toBe(0);
  run(gl, push);
  expect([gl.getError(), get(depth)]).toEqual([gl.STACK_OVERFLOW, get(limit)]);
});

test.each(
  rows(`
    genTextures 0 null
    deleteTextures 0 null
    deleteBuffers 0 null
    callLists 0 BYTE null
    multiDrawElements POINTS null UNSIGNED_BYTE null 0
    readPixels 0 0 0 0 RGBA UNSIGNED_BYTE null
    drawPixels 0 4 RGBA UNSIGNED_BYTE null
    ${BUFFER}; bufferSubData ARRAY_BUFFER 0 0 null`),
)('%s is no error, because it needs no memory', (calls) => {
  expect(contextAfter(calls).getError()).toBe(0);
});

test('the first error stays until it is read', () => {
  const gl = contextAfter('lineWidth 0; enable RGBA');
  expect([gl.getError(), gl.getError()]).toEqual([gl.INVALID_VALUE, gl.NO_ERROR]);
});

test('a refused call between begin and end changes nothing, and the primitive is still drawn', () => {
  const { gl, batches } = cpuContext();
  run(gl, 'begin POINTS; vertex2f 0 0; enable FOG; begin LINES; end; flush');
  expect([gl.getError(), gl.isEnabled(gl.FOG), batches.length]).toEqual([gl.INVALID_OPERATION, false, 1]);
});

test('what there is no room for is OUT_OF_MEMORY', () => {
  const gl = contextAfter('texImage3D TEXTURE_3D 0 RGBA 2048 2048 2048 0 RGBA UNSIGNED_BYTE null');
  expect(gl.getError()).toBe(gl.OUT_OF_MEMORY);
  run(gl, 'bindBuffer ARRAY_BUFFER 1; bufferData ARRAY_BUFFER 4e9 null STATIC_DRAW');
  expect(gl.getError()).toBe(gl.OUT_OF_MEMORY);
});

describe('warnings', () => {
  test.each(
    rows(`
      texParameteri TEXTURE_2D TEXTURE_MAG_FILTER REPEAT → param is REPEAT; it must be one of NEAREST, LINEAR
      lightf LIGHT0 DIFFUSE 1 → DIFFUSE has 4 values; use the call that ends in v
      materialf FRONT SHININESS 200 → is 200; it must be from 0 to 128
      enable → is a constant misspelt?
      texImage2D TEXTURE_2D 0 RGB 3 3 0 RGB UNSIGNED_BYTE #27 → UNPACK_ALIGNMENT pads to 12 bytes, holds 27 bytes
      ${POINTS}; drawArrays POINTS 0 3 → the vertex array has 16 bytes, and element 2 ends at byte 24
      drawArrays POINTS 0 3 → enableClientState(VERTEX_ARRAY)`),
  )('%s says "%s", once', (calls, cause) => {
    const { gl, warnings } = cpuContext();
    run(gl, `${calls}; ${calls}`);
    expect(warnings).toEqual([expect.stringContaining(cause)]);
  });

  test('stop coming when there are too many, and errors go on', () => {
    const { gl, warnings } = cpuContext();
    for (let i = 0; i < 1000; i++) gl.lineWidth(-i);
    expect([warnings.length, warnings.at(-1)]).toEqual([201, expect.stringContaining('too many warnings')]);
    gl.getError();
    gl.enable(gl.RGBA);
    expect(gl.getError()).toBe(gl.INVALID_ENUM);
  });

  test("from GLU go to the context's onWarning, and set no GL error", () => {
    const { gl, warnings } = cpuContext();
    for (const glu of [createGlu(gl), createGlu(gl)]) glu.lookAt(1, 1, 1, 1, 1, 1, 0, 1, 0);
    expect([warnings, gl.getError()]).toEqual([[expect.stringMatching(/^tilegl: glu\.lookAt: /)], 0]);
  });
});

test('a draw that the system has no memory for is OUT_OF_MEMORY, and the next one draws', () => {
  const { gl, batches } = cpuContext();
  gl.interleavedArrays(gl.V2F, 0, new Float32Array(20_000));
  gl.drawArrays(gl.POINTS, 0, 1);
  const refuse = () => {
    throw new RangeError('Array buffer allocation failed');
  };
  vi.stubGlobal('Float64Array', new Proxy(Float64Array, { construct: refuse }));
  try {
    gl.drawArrays(gl.TRIANGLE_FAN, 0, 10_000);
  } finally {
    vi.unstubAllGlobals();
  }
  expect(gl.getError()).toBe(gl.OUT_OF_MEMORY);
  gl.rectf(-1, -1, 1, 1);
  gl.flush();
  expect([gl.getError(), batches.length, gl.takeStatistics().triangles]).toEqual([0, 1, 3]);
});
