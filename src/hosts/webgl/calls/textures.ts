// Texture objects and their parameters (WebGL 1.0, section 5.14.8).
import * as C from '../../../core/constants.js';
import { invalidOperation, nameOf, oneOf } from '../../../core/errors.js';
import { unitNumber } from '../../../state/capabilities.js';
import { holdsDepth } from '../../../texture/internal-format.js';
import { type Calls, call } from '../call.js';
import type { Layer } from '../layer.js';
import { exists, liveName, markDeleted, Texture } from '../objects.js';
import { CUBE_FACES, isSrgb, S3TC_FORMATS } from './formats.js';
import { detach } from './framebuffers.js';
import { hasPowerOfTwoSides, reviewSampling } from './sampling.js';

const TARGETS = [C.TEXTURE_2D, C.TEXTURE_CUBE_MAP];
const WRAPS = [C.TEXTURE_WRAP_S, C.TEXTURE_WRAP_T];
const PARAMETERS = [C.TEXTURE_MIN_FILTER, C.TEXTURE_MAG_FILTER, ...WRAPS];
const WRAP_MODES = [C.REPEAT, C.CLAMP_TO_EDGE, C.MIRRORED_REPEAT];

export function boundTexture(w: Layer, target: number): Texture {
  const texture = w.textures[oneOf('target', target, TARGETS)][w.unit];
  if (!texture) throw invalidOperation(`no texture is bound to ${nameOf(target)}; call bindTexture first`);
  return texture;
}

const checkParameter = (w: Layer, pname: number): number =>
  oneOf(
    'pname',
    pname,
    w.has('EXT_texture_filter_anisotropic') ? [...PARAMETERS, C.TEXTURE_MAX_ANISOTROPY] : PARAMETERS,
  );

function texParameter(w: Layer, target: number, pname: number, param: number): void {
  const texture = boundTexture(w, target);
  if (WRAPS.includes(checkParameter(w, pname))) oneOf('param', param, WRAP_MODES);
  w.gl.texParameterf(target, pname, param);
  reviewSampling(w, texture);
}

function generateMipmap(w: Layer, target: number): void {
  const texture = boundTexture(w, target);
  const { base } = texture;
  if (base && !hasPowerOfTwoSides(base)) {
    throw invalidOperation(`level 0 is ${base.width}×${base.height}; mipmaps need sides that are powers of two`);
  }
  if (base && (holdsDepth(base.format) || isSrgb(base.format) || S3TC_FORMATS.includes(base.format))) {
    throw invalidOperation(`mipmaps cannot be made of ${nameOf(base.format)}`);
  }
  if (!w.succeeds(() => w.gl.generateMipmap(target)) || !base) return;
  for (let level = 1; Math.max(base.width, base.height) >> level; level++) {
    const image = { ...base, width: base.width >> level || 1, height: base.height >> level || 1 };
    for (const face of target === C.TEXTURE_2D ? [target] : CUBE_FACES) texture.setImage(face, level, image);
  }
}

export const textureCalls: Calls = {
  createTexture: call('', (w) => new Texture(w, 'Texture', w.gl.createTexture()).handle, null),
  isTexture: call('Texture?', exists, false),
  deleteTexture: call('Texture?', (w, texture: Texture | null) => {
    if (!markDeleted(w, texture)) return;
    detach(w, texture);
    w.gl.deleteTexture(texture.name);
    w.unsampled.delete(texture);
    for (const target of TARGETS)
      w.textures[target] = w.textures[target].map((bound) => (bound === texture ? null : bound));
  }),
  activeTexture: call('enum', (w, texture: number) => {
    w.unit = unitNumber('texture', texture);
    w.gl.activeTexture(texture);
  }),
  bindTexture: call('enum Texture?', (w, target: number, texture: Texture | null) => {
    const name = liveName(w, texture);
    w.gl.bindTexture(oneOf('target', target, TARGETS), name);
    if (texture) texture.target ||= target;
    if (!texture || texture.target === target) w.textures[target][w.unit] = texture;
  }),
  texParameterf: call('enum*2 float', texParameter),
  texParameteri: call('enum*2 int', texParameter),
  getTexParameter: call(
    'enum*2',
    (w, target: number, pname: number) => {
      boundTexture(w, target);
      checkParameter(w, pname);
      return w.ask((answer) => w.gl.getTexParameterfv(target, pname, answer));
    },
    null,
  ),
  generateMipmap: call('enum', generateMipmap),
};
