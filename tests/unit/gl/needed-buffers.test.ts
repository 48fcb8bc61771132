// Pixel calls on a frame buffer object that has only depths.
import { expect, test } from 'vitest';
import { ask, contextAfter, numberOf, rows, run } from '../gl-script.js';

const DEPTHS_ONLY = `texImage2D TEXTURE_2D 0 RGB 3 3 0 RGB BYTE null; bindFramebuffer FRAMEBUFFER 1
  bindRenderbuffer RENDERBUFFER 1; renderbufferStorage RENDERBUFFER DEPTH_COMPONENT24 4 4
  framebufferRenderbuffer FRAMEBUFFER DEPTH_ATTACHMENT RENDERBUFFER 1; drawBuffer NONE; readBuffer NONE`;

test.each(
  rows(`
    readPixels 0 0 1 1 DEPTH_COMPONENT FLOAT #4 → NO_ERROR
    readPixels 0 0 1 1 STENCIL_INDEX BYTE #4 → INVALID_OPERATION
    drawPixels 1 1 DEPTH_STENCIL UNSIGNED_INT_24_8 #4 → INVALID_OPERATION
    copyPixels 0 0 1 1 STENCIL → INVALID_OPERATION
    copyTexImage2D TEXTURE_2D 0 RGB 0 0 2 2 0 → INVALID_OPERATION
    copyTexImage2D TEXTURE_2D 0 DEPTH24_STENCIL8 0 0 2 2 0 → INVALID_OPERATION
    bindFramebuffer FRAMEBUFFER 2; copyTexImage2D TEXTURE_2D 0 RGB 0 0 2 2 0 → INVALID_FRAMEBUFFER_OPERATION`),
)('%s sets %s, and leaves the texture alone', (script, error) => {
  const gl = contextAfter(DEPTHS_ONLY);
  run(gl, script);
  expect([gl.getError(), ask(gl, 'getTexLevelParameteriv TEXTURE_2D 0 TEXTURE_WIDTH')]).toEqual([numberOf(error), [3]]);
});
