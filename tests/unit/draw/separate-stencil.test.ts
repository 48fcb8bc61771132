import { expect, test } from 'vitest';
import { ask, contextAfter, numbersOf, rows } from '../gl-script.js';

test.each(
  rows(`
    stencilFuncSeparate BACK LESS 300 7 → FUNC → ALWAYS,LESS
    stencilFuncSeparate BACK LESS 300 7 → REF → 0,255
    stencilFuncSeparate FRONT LESS 3 7 → VALUE_MASK → 7,255
    stencilOp ZERO INCR DECR; stencilOpSeparate FRONT KEEP KEEP KEEP → PASS_DEPTH_FAIL → KEEP,INCR
    stencilMaskSeparate BACK 1; stencilMask 2 → WRITEMASK → 2,2
    stencilMaskSeparate BACK 1; pushAttrib STENCIL_BUFFER_BIT; stencilMask 2; popAttrib → WRITEMASK → 255,1
    newList 1 COMPILE; stencilOpSeparate BACK ZERO KEEP KEEP; endList → FAIL → KEEP,KEEP
    newList 1 COMPILE; stencilOpSeparate BACK ZERO KEEP KEEP; endList; callList 1 → FAIL → KEEP,ZERO`),
)('after %s, the front and back %s are %s', (script, name, values) => {
  const gl = contextAfter(script);
  expect([...ask(gl, `STENCIL_${name}`), ...ask(gl, `STENCIL_BACK_${name}`)]).toEqual(numbersOf(values));
});

test.each(['stencilMaskSeparate LEFT 1', 'stencilFuncSeparate BACK KEEP 0 0', 'stencilOpSeparate BACK KEEP LESS KEEP'])(
  '%s is refused',
  (script) => {
    const gl = contextAfter(script);
    expect(gl.getError()).toBe(gl.INVALID_ENUM);
  },
);
