// The groups are those of the state tables in section 6.2.
import { expect, test } from 'vitest';
import { ask, contextAfter, drawingOf, run, stateOf, words } from '../gl-script.js';

/** For each group, calls that change state of that group alone, and the switches that it shares with ENABLE_BIT. */
const GROUPS: Record<string, [calls: string, switches?: string]> = {
  CURRENT_BIT: [
    'color3f 1 0 0; secondaryColor3f 0 1 0; normal3f 1 0 0; texCoord2f 1 2; fogCoordf 3; edgeFlag 0; windowPos2i 1 2',
  ],
  POINT_BIT: [
    'pointSize 2; pointParameterf POINT_SIZE_MIN 2; texEnvi POINT_SPRITE COORD_REPLACE 1',
    'POINT_SMOOTH POINT_SPRITE',
  ],
  LINE_BIT: ['lineWidth 2; lineStipple 2 1', 'LINE_SMOOTH LINE_STIPPLE'],
  POLYGON_BIT: [
    'cullFace FRONT; frontFace CW; polygonMode BACK LINE; polygonOffset 1 1',
    'CULL_FACE POLYGON_SMOOTH POLYGON_STIPPLE POLYGON_OFFSET_FILL POLYGON_OFFSET_LINE POLYGON_OFFSET_POINT',
  ],
  POLYGON_STIPPLE_BIT: ['polygonStipple #256'],
  PIXEL_MODE_BIT: ['pixelZoom 2 2; pixelTransferf RED_BIAS 1; pixelTransferi MAP_COLOR 1; readBuffer LEFT'],
  LIGHTING_BIT: [
    'shadeModel FLAT; lightf LIGHT1 SPOT_CUTOFF 9; materialf BACK SHININESS 9; lightModeli LIGHT_MODEL_TWO_SIDE 1',
    'LIGHTING LIGHT0 LIGHT7',
  ],
  FOG_BIT: ['fogi FOG_MODE LINEAR; fogf FOG_END 9; fogfv FOG_COLOR [1,0,0,1]', 'FOG COLOR_SUM'],
  DEPTH_BUFFER_BIT: ['depthFunc EQUAL; depthMask 0; clearDepth 0', 'DEPTH_TEST'],
  STENCIL_BUFFER_BIT: ['stencilFunc LESS 1 1; stencilOp INCR INCR INCR; stencilMask 1; clearStencil 1', 'STENCIL_TEST'],
  VIEWPORT_BIT: ['viewport 1 2 3 4; depthRange 0 0.5'],
  TRANSFORM_BIT: ['matrixMode TEXTURE; clipPlane CLIP_PLANE1 [1,2,3,4]', 'NORMALIZE RESCALE_NORMAL CLIP_PLANE5'],
  COLOR_BUFFER_BIT: [
    'alphaFunc LESS 1; blendFunc ONE ONE; blendEquation MAX; blendColor 1 1 1 1; logicOp XOR; colorMask 0 0 0 0; ' +
      'clearColor 1 1 1 1; drawBuffer NONE',
    'ALPHA_TEST BLEND COLOR_LOGIC_OP FRAMEBUFFER_SRGB',
  ],
  HINT_BIT: ['hint FOG_HINT NICEST; hint GENERATE_MIPMAP_HINT NICEST'],
  EVAL_BIT: ['', 'AUTO_NORMAL MAP1_VERTEX_3'],
  LIST_BIT: ['listBase 5'],
  TEXTURE_BIT: [
    'texParameteri TEXTURE_2D TEXTURE_WRAP_S CLAMP; bindTexture TEXTURE_3D 1; ' +
      'texEnvi TEXTURE_ENV TEXTURE_ENV_MODE ADD; texGeni S TEXTURE_GEN_MODE SPHERE_MAP',
    'TEXTURE_2D TEXTURE_CUBE_MAP TEXTURE_GEN_Q',
  ],
  SCISSOR_BIT: ['scissor 1 2 3 4', 'SCISSOR_TEST'],
  MULTISAMPLE_BIT: ['sampleCoverage 0.5 1', 'SAMPLE_COVERAGE SAMPLE_ALPHA_TO_ONE'],
};

/** Changes every group but those in `restored`. */
function changes(restored: string[] = []): string {
  return Object.entries(GROUPS)
    .filter(([bit]) => !restored.includes(bit))
    .flatMap(([, [calls, switches]]) => [
      calls,
      ...(switches && !restored.includes('ENABLE_BIT') ? words(switches).map((name) => `enable ${name}`) : []),
    ])
    .join(';');
}

const stateAfter = (script: string) => {
  const gl = contextAfter(script);
  expect(gl.getError()).toBe(0);
  return stateOf(gl);
};

test.each([...Object.keys(GROUPS), 'ENABLE_BIT', 'ACCUM_BUFFER_BIT', 'FOG_BIT|ENABLE_BIT|POINT_BIT'])(
  '%s puts back its own state and no other',
  (mask) => {
    expect(stateAfter(`pushAttrib ${mask}; ${changes()}; popAttrib`)).toEqual(stateAfter(changes(mask.split('|'))));
  },
);

test('ALL_ATTRIB_BITS puts back everything, level by level', () => {
  const gl = contextAfter(`pushAttrib ALL_ATTRIB_BITS; ${changes()}`);
  const changed = stateOf(gl);
  run(gl, 'pushAttrib ALL_ATTRIB_BITS; lineWidth 7; activeTexture TEXTURE2; disable FOG; popAttrib');
  expect(stateOf(gl)).toEqual(changed);
  gl.popAttrib();
  expect(stateOf(gl)).toEqual(stateAfter(''));
});

test.each(['TEXTURE_BIT', 'ENABLE_BIT'])('%s covers every unit', (bit) => {
  const gl = contextAfter(`pushAttrib ${bit}; activeTexture TEXTURE6; enable TEXTURE_1D; popAttrib`);
  gl.activeTexture(gl.TEXTURE6);
  expect(gl.isEnabled(gl.TEXTURE_1D)).toBe(false);
});

test('matrices, texture images and pixel maps are not attributes', () => {
  const calls = 'scalef 2 2 2; texImage2D TEXTURE_2D 0 RGB 2 2 0 RGB BYTE null; pixelMapfv PIXEL_MAP_R_TO_R 2 [0,1]';
  expect(stateAfter(`pushAttrib ALL_ATTRIB_BITS; ${calls}; popAttrib`)).toEqual(stateAfter(calls));
});

test('a light comes back in eye space, whatever the modelview is by then', () => {
  const gl = contextAfter('lightfv LIGHT0 POSITION [1,2,3,1]; pushAttrib LIGHTING_BIT; translatef 5 5 5; popAttrib');
  expect(ask(gl, 'getLightfv LIGHT0 POSITION')).toEqual([1, 2, 3, 1]);
});

test('LIGHTING_BIT undoes what colour material did', () => {
  const gl = contextAfter('pushAttrib LIGHTING_BIT; enable COLOR_MATERIAL; color3f 1 0 0; popAttrib');
  expect([ask(gl, 'getMaterialfv FRONT DIFFUSE'), ask(gl, 'COLOR_MATERIAL')]).toEqual([[0.8, 0.8, 0.8, 1], [0]]);
});

test('an object that was deleted in the meantime does not come back', () => {
  const gl = contextAfter(`bindTexture TEXTURE_2D 3; bindBuffer ARRAY_BUFFER 3
    pushAttrib TEXTURE_BIT; pushClientAttrib CLIENT_VERTEX_ARRAY_BIT
    deleteTextures 1 [3]; deleteBuffers 1 [3]; popAttrib; popClientAttrib`);
  expect([ask(gl, 'TEXTURE_BINDING_2D'), ask(gl, 'ARRAY_BUFFER_BINDING')]).toEqual([[0], [0]]);
});

test('drawing follows the state that was put back', () => {
  const [before, after] = [
    'enable FOG; enable BLEND; viewport 0 0 9 9; color3f 1 0 0; rectf 0 0 1 1',
    'rectf -1 -1 0 0',
  ];
  const undone = 'disable FOG; disable BLEND; viewport 0 0 64 64; color3f 1 1 1';
  expect(drawingOf(`pushAttrib ALL_ATTRIB_BITS; ${before}; popAttrib; ${after}`)).toEqual(
    drawingOf(`${before}; ${undone}; ${after}`),
  );
});

const STORE = 'pixelStorei PACK_ALIGNMENT 1; pixelStorei UNPACK_ROW_LENGTH 9';
const ARRAYS = `bindBuffer ARRAY_BUFFER 1; bindBuffer ELEMENT_ARRAY_BUFFER 2; colorPointer 3 SHORT 8 4
  enableClientState COLOR_ARRAY; enableClientState INDEX_ARRAY; clientActiveTexture TEXTURE1; texCoordPointer 1 INT 0 0`;

test.each([
  ['CLIENT_PIXEL_STORE_BIT', ARRAYS],
  ['CLIENT_VERTEX_ARRAY_BIT', STORE],
  ['CLIENT_ALL_ATTRIB_BITS', ''],
])('%s puts back its own state and no other', (mask, left) => {
  expect(stateAfter(`pushClientAttrib ${mask}; ${STORE}; ${ARRAYS}; popClientAttrib`)).toEqual(stateAfter(left));
});
