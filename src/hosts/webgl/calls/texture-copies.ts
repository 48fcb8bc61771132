// Copying from the frame buffer to a texture (WebGL 1.0, sections 5.14.8 and 6.26).
import * as C from '../../../core/constants.js';
import { invalidOperation, nameOf, oneOf } from '../../../core/errors.js';
import { holdsDepth } from '../../../texture/internal-format.js';
import { type Calls, call } from '../call.js';
import type { Layer } from '../layer.js';
import { openForReading } from './completeness.js';
import { bindingOf, formatsOf, isSrgb, S3TC_FORMATS } from './formats.js';
import { defineLevel, levelToChange } from './texture-levels.js';
import { boundTexture } from './textures.js';

type Area = [x: number, y: number, width: number, height: number];

function prepareCopy(w: Layer, target: number, level: number, format: number): void {
  const texture = boundTexture(w, bindingOf(target));
  const hasAlpha = openForReading(w);
  if (holdsDepth(format) || isSrgb(format) || S3TC_FORMATS.includes(format)) {
    throw invalidOperation(`a copy cannot make ${nameOf(format)}`);
  }
  if (!hasAlpha && format !== C.RGB && format !== C.LUMINANCE) {
    throw invalidOperation(`${nameOf(format)} has alpha, and the frame buffer has none`);
  }
  const source = w.framebuffer?.attachments.get(C.COLOR_ATTACHMENT0);
  if (source?.object === texture && source.target === target && level === 0) {
    throw invalidOperation('the image is both the source and the destination');
  }
}

export const textureCopyCalls: Calls = {
  copyTexImage2D: call(
    'enum int enum int*5',
    (w, target: number, level: number, format: number, ...[x, y, width, height, border]: [...Area, number]) => {
      oneOf('internalformat', format, formatsOf(w));
      defineLevel(w, target, level, border, { width, height, format, type: C.UNSIGNED_BYTE }, () => {
        prepareCopy(w, target, level, format);
        w.gl.copyTexImage2D(target, level, format, x, y, width, height, 0);
      });
    },
  ),
  copyTexSubImage2D: call('enum int*7', (w, target: number, level: number, x: number, y: number, ...area: Area) => {
    prepareCopy(w, target, level, levelToChange(w, target, level).format);
    w.gl.copyTexSubImage2D(target, level, x, y, ...area);
  }),
};
