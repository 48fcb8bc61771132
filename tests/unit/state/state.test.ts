// State and its queries (section 6). Expected values follow from the specification's formulas.
import { describe, expect, test } from 'vitest';
import { cpuContext } from '../cpu-context.js';
import { ask, contextAfter, numberOf, numbersOf, rounded, rows, run, words } from '../gl-script.js';
import { AS_IN_MESA, OUR_OWN } from './initial-state.js';

/** Rows of calls, a query, and its answer. */
function testAnswers(table: string): void {
  test.each(rows(table))('%s → %s', (calls, query, answer) => {
    const gl = contextAfter(calls);
    expect([ask(gl, query), gl.getError()]).toEqual([numbersOf(answer).map(rounded), 0]);
  });
}

describe('initial values', () => {
  test.each([...Object.entries(AS_IN_MESA), ...Object.entries(OUR_OWN)])('%s', (value, names) => {
    const { gl } = cpuContext();
    const values = numbersOf(value);
    for (const name of words(names)) {
      expect(ask(gl, name), name).toEqual(values.map(rounded));
      expect(ask(gl, `getFloatv ${name}`), name).toEqual(values.map(rounded));
      expect(ask(gl, `getBooleanv ${name}`), name).toEqual(values.map((number) => (number ? 1 : 0)));
    }
    expect(gl.getError()).toBe(0);
  });

  test.each(
    rows(`
      getLightfv LIGHT0 → AMBIENT=0,0,0,1 DIFFUSE=1,1,1,1 SPECULAR=1,1,1,1 POSITION=0,0,1,0 SPOT_DIRECTION=0,0,-1
      getLightfv LIGHT7 → DIFFUSE=0,0,0,1 SPECULAR=0,0,0,1 SPOT_EXPONENT=0 SPOT_CUTOFF=180
      getLightiv LIGHT7 → CONSTANT_ATTENUATION=1 LINEAR_ATTENUATION=0 QUADRATIC_ATTENUATION=0
      getMaterialfv BACK → AMBIENT=0.2,0.2,0.2,1 DIFFUSE=0.8,0.8,0.8,1 SPECULAR=0,0,0,1 EMISSION=0,0,0,1
      getMaterialiv FRONT → SHININESS=0 COLOR_INDEXES=0,1,1
      getTexGenfv S → TEXTURE_GEN_MODE=EYE_LINEAR OBJECT_PLANE=1,0,0,0 EYE_PLANE=1,0,0,0
      getTexGendv T → OBJECT_PLANE=0,1,0,0 EYE_PLANE=0,1,0,0
      getTexGeniv Q → OBJECT_PLANE=0,0,0,0 EYE_PLANE=0,0,0,0
      getTexEnvfv TEXTURE_ENV → TEXTURE_ENV_MODE=MODULATE TEXTURE_ENV_COLOR=0,0,0,0 RGB_SCALE=1 ALPHA_SCALE=1
      getTexEnviv TEXTURE_ENV → COMBINE_RGB=MODULATE SRC0_RGB=TEXTURE SRC1_RGB=PREVIOUS SRC2_RGB=CONSTANT
      getTexEnviv TEXTURE_ENV → COMBINE_ALPHA=MODULATE SRC0_ALPHA=TEXTURE SRC1_ALPHA=PREVIOUS SRC2_ALPHA=CONSTANT
      getTexEnviv TEXTURE_ENV → OPERAND0_RGB=SRC_COLOR OPERAND1_RGB=SRC_COLOR OPERAND2_RGB=SRC_ALPHA
      getTexEnviv TEXTURE_ENV → OPERAND0_ALPHA=SRC_ALPHA OPERAND1_ALPHA=SRC_ALPHA OPERAND2_ALPHA=SRC_ALPHA
      getTexParameteriv TEXTURE_1D → TEXTURE_MIN_FILTER=NEAREST_MIPMAP_LINEAR TEXTURE_MAG_FILTER=LINEAR
      getTexParameteriv TEXTURE_3D → TEXTURE_WRAP_S=REPEAT TEXTURE_WRAP_T=REPEAT TEXTURE_WRAP_R=REPEAT
      getTexParameterfv TEXTURE_2D → TEXTURE_BORDER_COLOR=0,0,0,0 TEXTURE_PRIORITY=1 TEXTURE_RESIDENT=1
      getTexParameterfv TEXTURE_2D → TEXTURE_MIN_LOD=-1000 TEXTURE_MAX_LOD=1000 TEXTURE_LOD_BIAS=0 GENERATE_MIPMAP=0
      getTexParameterfv TEXTURE_CUBE_MAP → TEXTURE_BASE_LEVEL=0 TEXTURE_MAX_LEVEL=1000 TEXTURE_MAX_ANISOTROPY=1
      getTexParameteriv TEXTURE_2D → DEPTH_TEXTURE_MODE=LUMINANCE TEXTURE_COMPARE_MODE=NONE TEXTURE_COMPARE_FUNC=LEQUAL`),
  )('%s: %s', (query, pairs) => {
    const { gl } = cpuContext();
    for (const [name, value] of words(pairs).map((pair) => pair.split('='))) {
      expect(ask(gl, `${query} ${name}`), name).toEqual(numbersOf(value));
    }
  });
});

const CAPABILITIES = words(`ALPHA_TEST AUTO_NORMAL BLEND CLIP_PLANE0 CLIP_PLANE5 COLOR_LOGIC_OP COLOR_MATERIAL COLOR_SUM
  CULL_FACE DEPTH_TEST DITHER FOG FRAMEBUFFER_SRGB INDEX_LOGIC_OP LIGHT0 LIGHT7 LIGHTING LINE_SMOOTH LINE_STIPPLE
  MAP1_VERTEX_3 MAP2_VERTEX_4 MULTISAMPLE NORMALIZE POINT_SMOOTH POINT_SPRITE POLYGON_OFFSET_FILL POLYGON_OFFSET_LINE
  POLYGON_OFFSET_POINT POLYGON_SMOOTH POLYGON_STIPPLE RESCALE_NORMAL SAMPLE_ALPHA_TO_COVERAGE SAMPLE_ALPHA_TO_ONE
  SAMPLE_COVERAGE SCISSOR_TEST STENCIL_TEST TEXTURE_1D TEXTURE_2D TEXTURE_3D TEXTURE_CUBE_MAP TEXTURE_CUBE_MAP_SEAMLESS
  TEXTURE_GEN_S TEXTURE_GEN_T TEXTURE_GEN_R TEXTURE_GEN_Q`);
const ARRAYS = words('VERTEX NORMAL COLOR SECONDARY_COLOR INDEX FOG_COORD TEXTURE_COORD EDGE_FLAG');

test('isEnabled and the get calls follow each switch', () => {
  const { gl } = cpuContext();
  const switches = [
    ...CAPABILITIES.map((name) => ['', name]),
    ...ARRAYS.map((kind) => ['ClientState', `${kind}_ARRAY`]),
  ];
  for (const [suffix, name] of switches) {
    for (const isOn of [true, false]) {
      run(gl, `${isOn ? 'enable' : 'disable'}${suffix} ${name}`);
      expect([gl.isEnabled(numberOf(name)), ask(gl, `getIntegerv ${name}`)], name).toEqual([isOn, [Number(isOn)]]);
    }
  }
});

test.each(
  rows(`
    pointSize 2.5 → POINT_SIZE
    lineWidth 3 → LINE_WIDTH
    lineStipple 3 0xf0f0 → LINE_STIPPLE_REPEAT LINE_STIPPLE_PATTERN
    cullFace FRONT → CULL_FACE_MODE
    frontFace CW → FRONT_FACE
    polygonOffset 1.5 -2 → POLYGON_OFFSET_FACTOR POLYGON_OFFSET_UNITS
    shadeModel FLAT → SHADE_MODEL
    colorMaterial BACK EMISSION → COLOR_MATERIAL_FACE COLOR_MATERIAL_PARAMETER
    matrixMode TEXTURE → MATRIX_MODE
    viewport -1 2 3 4 → VIEWPORT
    depthRange 0.75 0.25 → DEPTH_RANGE
    scissor -1 2 3 4 → SCISSOR_BOX
    sampleCoverage 0.5 1 → SAMPLE_COVERAGE_VALUE SAMPLE_COVERAGE_INVERT
    alphaFunc GREATER 0.5 → ALPHA_TEST_FUNC ALPHA_TEST_REF
    stencilFunc EQUAL 3 15 → STENCIL_FUNC STENCIL_REF STENCIL_VALUE_MASK
    stencilOp INCR INVERT ZERO → STENCIL_FAIL STENCIL_PASS_DEPTH_FAIL STENCIL_PASS_DEPTH_PASS
    stencilMask 7 → STENCIL_WRITEMASK
    depthFunc GEQUAL → DEPTH_FUNC
    depthMask 0 → DEPTH_WRITEMASK
    blendFunc SRC_ALPHA_SATURATE ONE → BLEND_SRC BLEND_DST
    blendFuncSeparate DST_COLOR ONE ZERO SRC_ALPHA → BLEND_SRC_RGB BLEND_DST_RGB BLEND_SRC_ALPHA BLEND_DST_ALPHA
    blendEquationSeparate MIN MAX → BLEND_EQUATION_RGB BLEND_EQUATION_ALPHA
    blendColor 0.25 0.5 0.75 1 → BLEND_COLOR
    logicOp XOR → LOGIC_OP_MODE
    colorMask 1 0 0 1 → COLOR_WRITEMASK
    drawBuffer NONE → DRAW_BUFFER
    readBuffer FRONT_AND_BACK → READ_BUFFER
    clearColor 0.25 0.5 0.75 1 → COLOR_CLEAR_VALUE
    clearDepth 0.5 → DEPTH_CLEAR_VALUE
    clearStencil 9 → STENCIL_CLEAR_VALUE
    pixelZoom 2 -0.5 → ZOOM_X ZOOM_Y
    activeTexture TEXTURE5 → ACTIVE_TEXTURE
    clientActiveTexture TEXTURE5 → CLIENT_ACTIVE_TEXTURE
    listBase 7 → LIST_BASE
    newList 7 COMPILE_AND_EXECUTE → LIST_INDEX LIST_MODE`),
)('%s reads back from %s', (call, queries) => {
  const gl = contextAfter(call);
  expect(words(queries).flatMap((query) => ask(gl, query))).toEqual(words(call).slice(1).map(numberOf));
});

test.each(
  rows(`
    fog → getFloatv → FOG_MODE=EXP2 FOG_DENSITY=2 FOG_START=3 FOG_END=4 FOG_INDEX=5 FOG_COORD_SRC=FOG_COORD
    pointParameter → getFloatv → POINT_SIZE_MIN=2 POINT_SIZE_MAX=9 POINT_FADE_THRESHOLD_SIZE=3
    pointParameter → getFloatv → POINT_DISTANCE_ATTENUATION=1,2,3 POINT_SPRITE_COORD_ORIGIN=LOWER_LEFT
    lightModel → getFloatv → LIGHT_MODEL_TWO_SIDE=1 LIGHT_MODEL_LOCAL_VIEWER=1
    lightModel → getFloatv → LIGHT_MODEL_COLOR_CONTROL=SEPARATE_SPECULAR_COLOR
    light LIGHT2 → getLightfv LIGHT2 → POSITION=1,2,3,4 SPOT_DIRECTION=1,2,3 SPOT_EXPONENT=128 SPOT_CUTOFF=90
    light LIGHT2 → getLightiv LIGHT2 → CONSTANT_ATTENUATION=2 LINEAR_ATTENUATION=3 QUADRATIC_ATTENUATION=4
    material BACK → getMaterialfv BACK → SHININESS=9 COLOR_INDEXES=1,2,3
    texGen R → getTexGendv R → TEXTURE_GEN_MODE=NORMAL_MAP OBJECT_PLANE=1,2,3,4 EYE_PLANE=4,3,2,1
    texEnv TEXTURE_ENV → getTexEnviv TEXTURE_ENV → TEXTURE_ENV_MODE=COMBINE COMBINE_RGB=DOT3_RGB COMBINE_ALPHA=SUBTRACT
    texEnv TEXTURE_ENV → getTexEnviv TEXTURE_ENV → SRC1_RGB=TEXTURE2 SRC2_ALPHA=PRIMARY_COLOR RGB_SCALE=2 ALPHA_SCALE=4
    texEnv TEXTURE_ENV → getTexEnvfv TEXTURE_ENV → OPERAND2_RGB=SRC_COLOR OPERAND1_ALPHA=ONE_MINUS_SRC_ALPHA
    texEnv TEXTURE_FILTER_CONTROL → getTexEnvfv TEXTURE_FILTER_CONTROL → TEXTURE_LOD_BIAS=-2
    texEnv POINT_SPRITE → getTexEnviv POINT_SPRITE → COORD_REPLACE=1
    texParameter TEXTURE_3D → getTexParameteriv TEXTURE_3D → TEXTURE_MIN_FILTER=LINEAR TEXTURE_MAG_FILTER=NEAREST
    texParameter TEXTURE_3D → getTexParameteriv TEXTURE_3D → TEXTURE_WRAP_S=CLAMP TEXTURE_WRAP_R=MIRRORED_REPEAT
    texParameter TEXTURE_2D → getTexParameterfv TEXTURE_2D → TEXTURE_MIN_LOD=-1 TEXTURE_MAX_LOD=3 TEXTURE_LOD_BIAS=2
    texParameter TEXTURE_2D → getTexParameterfv TEXTURE_2D → TEXTURE_BASE_LEVEL=1 TEXTURE_MAX_LEVEL=2 GENERATE_MIPMAP=1
    texParameter TEXTURE_1D → getTexParameterfv TEXTURE_1D → DEPTH_TEXTURE_MODE=ALPHA TEXTURE_COMPARE_FUNC=LESS`),
)('%s, in each form, reads back from %s: %s', (setter, query, pairs) => {
  const [stem, ...lead] = words(setter);
  for (const form of words(stem === 'texGen' ? 'i f d iv fv dv' : 'i f iv fv')) {
    const { gl } = cpuContext();
    for (const [name, value] of words(pairs).map((pair) => pair.split('='))) {
      const isVector = form.endsWith('v');
      if (!isVector && value.includes(',')) continue;
      run(gl, `${stem}${form} ${lead.join(' ')} ${name} ${isVector ? `[${value}]` : value}`);
      expect(ask(gl, `${query} ${name}`), `${stem}${form} ${name}`).toEqual(numbersOf(value));
    }
  }
});

test('pixelStore, pixelTransfer and hint read back', () => {
  const stored = words('ROW_LENGTH IMAGE_HEIGHT SKIP_PIXELS SKIP_ROWS SKIP_IMAGES ALIGNMENT SWAP_BYTES LSB_FIRST');
  const scales = words('RED GREEN BLUE ALPHA DEPTH').flatMap((channel) => [`${channel}_SCALE`, `${channel}_BIAS`]);
  const calls = [
    ...stored.flatMap((name) => [`pixelStorei PACK_${name} 1`, `pixelStoref UNPACK_${name} 1`]),
    ...scales.map((name, i) => `pixelTransferf ${name} ${i + 0.5}`),
    ...words('MAP_COLOR MAP_STENCIL INDEX_SHIFT INDEX_OFFSET').map((name) => `pixelTransferi ${name} 1`),
    ...words(AS_IN_MESA.DONT_CARE).map((name) => `hint ${name} FASTEST`),
  ];
  for (const call of calls) {
    const [, name, value] = words(call);
    expect(ask(contextAfter(call), name), call).toEqual([numberOf(value)]);
  }
});

describe('conversions and limits on values', () => {
  testAnswers(`
    lineWidth 2.6 → getIntegerv LINE_WIDTH → 3
    clearColor 1 0 0 1 → getIntegerv COLOR_CLEAR_VALUE → 0x7fffffff,0,0,0x7fffffff
    depthRange -1 2 → getIntegerv DEPTH_RANGE → 0,0x7fffffff
    clearColor 2 -1 0.5 1 → COLOR_CLEAR_VALUE → 1,0,0.5,1
    color4f 2 -1 0.5 1 → CURRENT_COLOR → 2,-1,0.5,1
    alphaFunc LESS 7 → ALPHA_TEST_REF → 1
    stencilFunc LESS 300 1 → STENCIL_REF → 255
    lineStipple 999 1 → LINE_STIPPLE_REPEAT → 256
    polygonMode BACK LINE → POLYGON_MODE → FILL,LINE
    fogiv FOG_COLOR [0x7fffffff,0x40000000,0,0] → FOG_COLOR → 1,0.5,0,0
    lightModeliv LIGHT_MODEL_AMBIENT [0,0x40000000,0,0] → LIGHT_MODEL_AMBIENT → 0,0.5,0,0
    lightfv LIGHT1 SPECULAR [2,-1,0,1] → getLightfv LIGHT1 SPECULAR → 2,-1,0,1
    texEnvfv TEXTURE_ENV TEXTURE_ENV_COLOR [2,0.5,-1,1] → getTexEnvfv TEXTURE_ENV TEXTURE_ENV_COLOR → 1,0.5,0,1
    materialfv FRONT_AND_BACK AMBIENT_AND_DIFFUSE [1,2,3,4] → getMaterialfv BACK AMBIENT → 1,2,3,4
    materialfv FRONT EMISSION [1,2,3,4] → getMaterialfv BACK EMISSION → 0,0,0,1
    pixelMapusv PIXEL_MAP_R_TO_R 3 [0,13107,65535] → getPixelMapfv PIXEL_MAP_R_TO_R → 0,0.2,1
    pixelMapfv PIXEL_MAP_I_TO_A 2 [0.2,7] → getPixelMapusv PIXEL_MAP_I_TO_A → 13107,65535
    pixelMapuiv PIXEL_MAP_I_TO_I 2 [5,300] → getPixelMapfv PIXEL_MAP_I_TO_I → 5,300
    pixelMapfv PIXEL_MAP_G_TO_G 2 [0,1] → getPixelMapuiv PIXEL_MAP_G_TO_G → 0,0xffffffff
    pixelMapfv PIXEL_MAP_B_TO_B 3 [0,0,0] → PIXEL_MAP_B_TO_B_SIZE → 3`);
});

describe('matrices, and what they fix in eye space', () => {
  const COUNT = '[1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16]';
  testAnswers(`
    translatef 1 2 3; scaled 2 3 4 → MODELVIEW_MATRIX → 2,0,0,0,0,3,0,0,0,0,4,0,1,2,3,1
    scalef 2 3 4; translated 1 2 3 → TRANSPOSE_MODELVIEW_MATRIX → 2,0,0,2,0,3,0,6,0,0,4,12,0,0,0,1
    rotatef 90 0 0 5 → MODELVIEW_MATRIX → 0,1,0,0,-1,0,0,0,0,0,1,0,0,0,0,1
    rotated 120 1 1 1 → MODELVIEW_MATRIX → 0,1,0,0,0,0,1,0,1,0,0,0,0,0,0,1
    matrixMode PROJECTION; frustum 0 2 -1 3 1 3 → PROJECTION_MATRIX → 1,0,0,0,0,0.5,0,0,1,0.5,-2,-1,0,0,-3,0
    matrixMode PROJECTION; ortho 0 2 -1 3 1 3 → PROJECTION_MATRIX → 1,0,0,0,0,0.5,0,0,0,0,-1,0,-1,-0.5,-2,1
    loadMatrixd ${COUNT}; pushMatrix; loadIdentity; popMatrix → MODELVIEW_MATRIX → ${COUNT.slice(1, -1)}
    loadTransposeMatrixd ${COUNT} → TRANSPOSE_MODELVIEW_MATRIX → ${COUNT.slice(1, -1)}
    scalef 2 1 1; multMatrixf ${COUNT} → MODELVIEW_MATRIX → 2,2,3,4,10,6,7,8,18,10,11,12,26,14,15,16
    scalef 2 1 1; multTransposeMatrixf ${COUNT} → MODELVIEW_MATRIX → 2,5,9,13,4,6,10,14,6,7,11,15,8,8,12,16
    translatef 1 2 3; lightfv LIGHT0 POSITION [1,1,1,1]; loadIdentity → getLightfv LIGHT0 POSITION → 2,3,4,1
    translatef 1 2 3; scalef 2 2 2; lightfv LIGHT0 SPOT_DIRECTION [1,0,0] → getLightfv LIGHT0 SPOT_DIRECTION → 2,0,0
    translatef 3 0 0; scalef 2 1 1; clipPlane CLIP_PLANE1 [1,0,0,0] → getClipPlane CLIP_PLANE1 → 0.5,0,0,-1.5
    translatef 3 0 0; texGenfv S EYE_PLANE [1,0,0,0]; loadIdentity → getTexGenfv S EYE_PLANE → 1,0,0,-3
    translatef 3 0 0; texGenfv S OBJECT_PLANE [2,0,0,0] → getTexGenfv S OBJECT_PLANE → 2,0,0,0`);
});

describe('each unit has its own state', () => {
  testAnswers(`
    enable TEXTURE_2D; activeTexture TEXTURE1 → TEXTURE_2D → 0
    bindTexture TEXTURE_2D 4; activeTexture TEXTURE1 → TEXTURE_BINDING_2D → 0
    matrixMode TEXTURE; pushMatrix; activeTexture TEXTURE1 → TEXTURE_STACK_DEPTH → 1
    activeTexture TEXTURE1; texCoord2f 1 2 → CURRENT_TEXTURE_COORDS → 0,0,0,1
    texGeni S TEXTURE_GEN_MODE SPHERE_MAP; activeTexture TEXTURE1 → getTexGeniv S TEXTURE_GEN_MODE → EYE_LINEAR
    enableClientState TEXTURE_COORD_ARRAY; activeTexture TEXTURE1 → TEXTURE_COORD_ARRAY → 1
    enableClientState TEXTURE_COORD_ARRAY; clientActiveTexture TEXTURE1 → TEXTURE_COORD_ARRAY → 0`);
});

describe('colour material', () => {
  const RED = 'enable COLOR_MATERIAL; color3f 1 0 0';
  testAnswers(`
    ${RED} → getMaterialfv BACK AMBIENT → 1,0,0,1
    ${RED}; disable COLOR_MATERIAL; color3f 0 1 0 → getMaterialfv FRONT DIFFUSE → 1,0,0,1
    ${RED}; colorMaterial FRONT EMISSION; color3f 0 1 0 → getMaterialfv FRONT DIFFUSE → 1,0,0,1
    ${RED}; colorMaterial FRONT EMISSION; color3f 0 1 0 → getMaterialfv FRONT EMISSION → 0,1,0,1
    color3f 0 0 1; enable COLOR_MATERIAL; disable COLOR_MATERIAL → getMaterialfv FRONT DIFFUSE → 0,0,1,1`);
});

describe('the raster position', () => {
  const LIT = 'enable LIGHTING; enable LIGHT0; materialfv FRONT SPECULAR [0.5,0,0,1]';
  const SEPARATE = 'lightModeli LIGHT_MODEL_COLOR_CONTROL SEPARATE_SPECULAR_COLOR';
  testAnswers(`
    viewport 8 0 32 16; depthRange 0.5 1; rasterPos3f 0.5 -0.5 0 → CURRENT_RASTER_POSITION → 32,4,0.75,1
    rasterPos2f 1 -1 → CURRENT_RASTER_POSITION_VALID → 1
    rasterPos2f 1.01 0 → CURRENT_RASTER_POSITION_VALID → 0
    rasterPos3f 0 0 -1.01 → CURRENT_RASTER_POSITION_VALID → 0
    clipPlane CLIP_PLANE0 [1,0,0,0]; enable CLIP_PLANE0; rasterPos2f -0.5 0 → CURRENT_RASTER_POSITION_VALID → 0
    rasterPos2f 9 9; windowPos2i -5 900 → CURRENT_RASTER_POSITION_VALID → 1
    depthRange 0.25 0.5; windowPos3f -5 900 7 → CURRENT_RASTER_POSITION → -5,900,0.5,1
    rasterPos3f 0 0 -0.5 → CURRENT_RASTER_DISTANCE → 0.5
    rasterPos3f 0 0 0.5 → CURRENT_RASTER_DISTANCE → 0.5
    fogi FOG_COORD_SRC FOG_COORD; fogCoordf 7; rasterPos2f 0 0 → CURRENT_RASTER_DISTANCE → 7
    fogi FOG_COORD_SRC FOG_COORD; fogCoordf 7; windowPos2f 0 0 → CURRENT_RASTER_DISTANCE → 7
    color4f 1 0.5 0 0.25; rasterPos2f 0 0; color3f 0 0 1 → CURRENT_RASTER_COLOR → 1,0.5,0,0.25
    color4f 2 0.5 -1 1; enable LIGHTING; windowPos2f 0 0 → CURRENT_RASTER_COLOR → 1,0.5,0,1
    secondaryColor3f 0 0.5 1; rasterPos2f 0 0 → CURRENT_RASTER_SECONDARY_COLOR → 0,0.5,1,1
    ${LIT}; rasterPos2f 0 0 → CURRENT_RASTER_COLOR → 1,0.84,0.84,1
    ${LIT}; ${SEPARATE}; rasterPos2f 0 0 → CURRENT_RASTER_SECONDARY_COLOR → 0.5,0,0,1
    matrixMode TEXTURE; scalef 2 3 4; texCoord3f 1 1 1; rasterPos2f 0 0 → CURRENT_RASTER_TEXTURE_COORDS → 2,3,4,1
    matrixMode TEXTURE; scalef 2 3 4; texCoord3f 1 1 1; windowPos2f 0 0 → CURRENT_RASTER_TEXTURE_COORDS → 1,1,1,1
    activeTexture TEXTURE2; enable TEXTURE_GEN_T; rasterPos2f 0 0.5 → CURRENT_RASTER_TEXTURE_COORDS → 0,0.5,0,1
    windowPos2i 1 2; bitmap 0 0 0 0 -10.5 4 null → CURRENT_RASTER_POSITION → -9.5,6,0,1
    rasterPos2f 9 9; bitmap 0 0 0 0 1 1 null → CURRENT_RASTER_POSITION_VALID → 0`);
});

test('the polygon stipple goes through the unpack and pack state', () => {
  const gl = contextAfter('pixelStorei UNPACK_LSB_FIRST 1; pixelStorei UNPACK_SKIP_ROWS 1');
  gl.polygonStipple(Uint8Array.from({ length: 132 }, (_, i) => (i === 4 ? 0x03 : 0)));
  const mask = new Uint8Array(128).fill(9);
  gl.getPolygonStipple(mask);
  expect([...mask]).toEqual([0xc0, ...new Array(127).fill(0)]);
});

test("WebGL's getParameter returns numbers, booleans and arrays", () => {
  const { gl } = cpuContext();
  const answers = [gl.DEPTH_FUNC, gl.DITHER, gl.VIEWPORT, gl.RGBA].map((name) => gl.getParameter(name));
  expect(answers).toEqual([gl.LESS, true, [0, 0, 64, 64], null]);
});
