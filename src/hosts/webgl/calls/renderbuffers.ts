// Renderbuffer objects (WebGL 1.0, section 5.14.7).
import * as C from '../../../core/constants.js';
import { invalidOperation, oneOf } from '../../../core/errors.js';
import { series } from '../../../core/series.js';
import { type Calls, call } from '../call.js';
import type { Layer } from '../layer.js';
import { exists, liveName, markDeleted, Renderbuffer } from '../objects.js';
import { storedFormat } from './formats.js';
import { detach } from './framebuffers.js';

const FORMATS = [C.RGBA4, C.RGB565, C.RGB5_A1, C.DEPTH_COMPONENT16, C.STENCIL_INDEX8, C.DEPTH_STENCIL];
const SIZES = [C.RENDERBUFFER_WIDTH, C.RENDERBUFFER_HEIGHT, ...series(C.RENDERBUFFER_RED_SIZE, 6)];

function boundRenderbuffer(w: Layer, target: number): Renderbuffer {
  oneOf('target', target, [C.RENDERBUFFER]);
  if (!w.renderbuffer) throw invalidOperation('no renderbuffer is bound; call bindRenderbuffer first');
  return w.renderbuffer;
}

export const renderbufferCalls: Calls = {
  createRenderbuffer: call(
    '',
    (w) => new Renderbuffer(w, 'Renderbuffer', w.ask((names) => w.gl.genRenderbuffers(1, names)) ?? 0).handle,
    null,
  ),
  isRenderbuffer: call('Renderbuffer?', exists, false),
  deleteRenderbuffer: call('Renderbuffer?', (w, renderbuffer: Renderbuffer | null) => {
    if (!markDeleted(w, renderbuffer)) return;
    detach(w, renderbuffer);
    w.gl.deleteRenderbuffers(1, [renderbuffer.name]);
    if (w.renderbuffer === renderbuffer) w.renderbuffer = null;
  }),
  bindRenderbuffer: call('enum Renderbuffer?', (w, target: number, renderbuffer: Renderbuffer | null) => {
    w.gl.bindRenderbuffer(oneOf('target', target, [C.RENDERBUFFER]), liveName(w, renderbuffer));
    w.renderbuffer = renderbuffer;
    if (renderbuffer) renderbuffer.target = target;
  }),
  renderbufferStorage: call('enum*2 int*2', (w, target: number, format: number, width: number, height: number) => {
    const renderbuffer = boundRenderbuffer(w, target);
    oneOf('internalformat', format, w.has('EXT_sRGB') ? [...FORMATS, C.SRGB8_ALPHA8] : FORMATS);
    if (!w.succeeds(() => w.gl.renderbufferStorage(target, storedFormat(format), width, height))) return;
    renderbuffer.image = { width, height, format, isFresh: true };
  }),
  getRenderbufferParameter: call(
    'enum*2',
    (w, target: number, pname: number) => {
      const { image } = boundRenderbuffer(w, target);
      if (pname === C.RENDERBUFFER_INTERNAL_FORMAT) return image.format;
      oneOf('pname', pname, SIZES);
      return w.ask((answer) => w.gl.getRenderbufferParameteriv(target, pname, answer));
    },
    null,
  ),
};
