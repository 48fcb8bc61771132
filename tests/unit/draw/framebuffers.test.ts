import { expect, test } from 'vitest';
import { cpuContext } from '../cpu-context.js';
import { ask, contextAfter, numberOf, numbersOf, rows, run } from '../gl-script.js';

/** Texture 1 is RGBA, 2 depth and 3 a volume. Renderbuffer 1 is packed, 2 stencil, 3 sRGB, and 4 has no storage. */
const OBJECTS = `
  bindTexture TEXTURE_2D 2; texImage2D TEXTURE_2D 0 DEPTH_COMPONENT 4 4 0 DEPTH_COMPONENT FLOAT null
  bindTexture TEXTURE_2D 1; texImage2D TEXTURE_2D 0 RGBA 8 4 0 RGBA FLOAT null
  bindTexture TEXTURE_3D 3; texImage3D TEXTURE_3D 0 RGB 4 4 2 0 RGB FLOAT null
  bindRenderbuffer RENDERBUFFER 4
  bindRenderbuffer RENDERBUFFER 3; renderbufferStorage RENDERBUFFER SRGB8_ALPHA8 4 4
  bindRenderbuffer RENDERBUFFER 2; renderbufferStorage RENDERBUFFER STENCIL_INDEX8 4 4
  bindRenderbuffer RENDERBUFFER 1; renderbufferStorage RENDERBUFFER DEPTH24_STENCIL8 5 6
  bindFramebuffer FRAMEBUFFER 1`;

/** `T point name level` attaches a 2D texture, and `R point name` a renderbuffer. */
const expand = (script: string) =>
  script
    .replace(/\bT (\w+)/g, 'framebufferTexture2D FRAMEBUFFER $1 TEXTURE_2D')
    .replace(/\bR (\w+)/g, 'framebufferRenderbuffer FRAMEBUFFER $1 RENDERBUFFER')
    .replace(/\bC(\d)\b/g, 'COLOR_ATTACHMENT$1');

test.each(
  rows(`
    T C0 1 0; R DEPTH_STENCIL_ATTACHMENT 1 → COMPLETE
    T DEPTH_ATTACHMENT 2 0 → COMPLETE
    R STENCIL_ATTACHMENT 2 → COMPLETE
    T C0 1 0; T C0 0 0 → INCOMPLETE_MISSING_ATTACHMENT → nothing is attached
    T C0 1 0; deleteTexture 1 → INCOMPLETE_MISSING_ATTACHMENT → nothing is attached
    T C0 1 0; bindFramebuffer FRAMEBUFFER 0; deleteTexture 1; bindFramebuffer FRAMEBUFFER 1 → COMPLETE
    T C0 1 1 → INCOMPLETE_ATTACHMENT → level 1 of texture 1, at COLOR_ATTACHMENT0, has no pixels
    T C0 1 0; clear COLOR_BUFFER_BIT; texImage2D TEXTURE_2D 0 RGB 0 0 0 RGB FLOAT null → INCOMPLETE_ATTACHMENT → no pixels
    framebufferTexture3D FRAMEBUFFER C1 TEXTURE_3D 3 0 2 → INCOMPLETE_ATTACHMENT → slice 2 of level 0 of texture 3
    R C0 4 → INCOMPLETE_ATTACHMENT → renderbuffer 4
    T C0 2 0 → INCOMPLETE_ATTACHMENT → is DEPTH_COMPONENT
    T STENCIL_ATTACHMENT 2 0 → INCOMPLETE_ATTACHMENT → at STENCIL_ATTACHMENT
    T DEPTH_ATTACHMENT 2 0; R STENCIL_ATTACHMENT 2 → UNSUPPORTED → DEPTH24_STENCIL8
    T C0 1 0; R C1 3; drawBuffers 2 [C0,C1] → UNSUPPORTED → sRGB`).map(([script, status, reason]) => ({
    script,
    status,
    reason,
  })),
)('$script is $status', ({ script, status, reason }) => {
  const { gl, warnings, batches } = cpuContext();
  run(gl, expand(`${OBJECTS}; ${script}`));
  expect([gl.checkFramebufferStatus(gl.FRAMEBUFFER), gl.getError()]).toEqual([numberOf(`FRAMEBUFFER_${status}`), 0]);
  expect(warnings).toEqual(reason ? [expect.stringContaining(reason)] : []);
  for (const call of [
    'clear DEPTH_BUFFER_BIT',
    'begin POINTS; vertex2f -1 -1; end',
    'rectf -1 -1 1 1',
    'readPixels 0 0 1 1 RGBA UNSIGNED_BYTE #4',
    'drawPixels 1 1 RGBA UNSIGNED_BYTE #4',
    'blitFramebuffer 0 0 1 1 0 0 1 1 COLOR_BUFFER_BIT NEAREST',
  ]) {
    run(gl, call);
    expect(gl.getError(), call).toBe(reason ? gl.INVALID_FRAMEBUFFER_OPERATION : 0);
  }
  // What was refused is not drawn later.
  run(gl, 'bindFramebuffer FRAMEBUFFER 0; begin POINTS; end; flush');
  expect(batches.length > 0).toBe(!reason);
});

test.each(
  rows(`
    bindFramebuffer RENDERBUFFER 1 → INVALID_ENUM
    bindFramebuffer FRAMEBUFFER 0; T C0 1 0 → INVALID_OPERATION
    T C4 1 0 → INVALID_ENUM
    T C0 9 0 → INVALID_OPERATION
    T C0 3 0 → INVALID_OPERATION
    T C0 1 14 → INVALID_VALUE
    R C0 9 → INVALID_OPERATION
    renderbufferStorage RENDERBUFFER 4 1 1 → INVALID_ENUM
    renderbufferStorage RENDERBUFFER COMPRESSED_RGB 1 1 → INVALID_ENUM
    renderbufferStorage RENDERBUFFER RGBA8 8193 1 → INVALID_VALUE
    renderbufferStorage RENDERBUFFER RGBA8 8192 8192 → OUT_OF_MEMORY
    deleteRenderbuffers 1 [1]; renderbufferStorage RENDERBUFFER RGBA8 1 1 → INVALID_OPERATION
    drawBuffer BACK → INVALID_OPERATION
    readBuffer C4 → INVALID_OPERATION
    bindFramebuffer FRAMEBUFFER 0; drawBuffer C0 → INVALID_OPERATION
    drawBuffers 2 [C1,C1] → INVALID_OPERATION
    drawBuffers 1 [FRONT_AND_BACK] → INVALID_ENUM
    drawBuffers 5 [0,0,0,0,0] → INVALID_VALUE
    blitFramebuffer 0 0 1 1 0 0 1 1 DEPTH_BUFFER_BIT LINEAR → INVALID_OPERATION
    blitFramebuffer 0 0 1 1 0 0 1 1 ACCUM_BUFFER_BIT NEAREST → INVALID_VALUE
    R C0 3; getFramebufferAttachmentParameteriv FRAMEBUFFER C0 FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL [0] → INVALID_ENUM`),
)('%s sets %s', (script, error) => {
  expect(contextAfter(expand(`${OBJECTS}; ${script}`)).getError()).toBe(numberOf(error));
});

const ATTACHED = 'getFramebufferAttachmentParameteriv FRAMEBUFFER C1 FRAMEBUFFER_ATTACHMENT';

test.each(
  rows(`
    bindFramebuffer READ_FRAMEBUFFER 2 → READ_FRAMEBUFFER_BINDING → 2
    bindFramebuffer READ_FRAMEBUFFER 2 → FRAMEBUFFER_BINDING → 1
    deleteFramebuffers 1 [1] → DRAW_BUFFER → BACK
    T C0 1 0 → DEPTH_BITS → 0
    R DEPTH_ATTACHMENT 1 → STENCIL_BITS → 0
    framebufferTexture3D FRAMEBUFFER C0 TEXTURE_3D 3 0 1 → ALPHA_BITS → 0
    framebufferTexture3D FRAMEBUFFER C1 TEXTURE_3D 3 0 1 → ${ATTACHED}_TEXTURE_LAYER → 1
    R C1 3 → ${ATTACHED}_OBJECT_TYPE → RENDERBUFFER
    R C1 3 → ${ATTACHED}_ALPHA_SIZE → 8
    R C1 3; deleteRenderbuffers 1 [3] → ${ATTACHED}_OBJECT_NAME → 0
    flush → getRenderbufferParameteriv RENDERBUFFER RENDERBUFFER_HEIGHT → 6
    flush → getRenderbufferParameteriv RENDERBUFFER RENDERBUFFER_STENCIL_SIZE → 8
    drawBuffers 2 [NONE,C2]; bindFramebuffer FRAMEBUFFER 0; bindFramebuffer FRAMEBUFFER 1 → DRAW_BUFFER1 → C2
    pushAttrib COLOR_BUFFER_BIT; drawBuffer C1; popAttrib → DRAW_BUFFER → C0
    pushAttrib COLOR_BUFFER_BIT; bindFramebuffer FRAMEBUFFER 0; popAttrib → DRAW_BUFFER → BACK
    pushAttrib PIXEL_MODE_BIT; bindFramebuffer FRAMEBUFFER 0; popAttrib → READ_BUFFER → BACK
    newList 1 COMPILE; drawBuffers 1 [C3]; bindFramebuffer FRAMEBUFFER 2; endList; callList 1 → DRAW_BUFFER0 → C3
    newList 1 COMPILE; drawBuffers 1 [C3]; endList → DRAW_BUFFER0 → C0`),
)('after %s, %s is %s', (script, query, value) => {
  const gl = contextAfter(expand(`${OBJECTS}; ${script}`));
  expect([...ask(gl, expand(query)), gl.getError()]).toEqual([...numbersOf(expand(value)), 0]);
});
