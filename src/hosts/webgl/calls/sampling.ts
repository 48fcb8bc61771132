// WebGL's rules for the textures that a draw samples.
import * as C from '../../../core/constants.js';
import { invalidOperation } from '../../../core/errors.js';
import { series } from '../../../core/series.js';
import type { Layer } from '../layer.js';
import type { Framebuffer, Image, Program, Texture } from '../objects.js';
import { activeUniforms } from './programs.js';

export const hasPowerOfTwoSides = ({ width, height }: Pick<Image, 'width' | 'height'>): boolean =>
  !(width & (width - 1)) && !(height & (height - 1));

/** OpenGL ES 2.0, section 3.8.2: other sizes are sampled only without mipmaps and repeats. Call with it bound. */
export function reviewSampling(w: Layer, texture: Texture): void {
  const { base, target } = texture;
  const parameter = (pname: number): number | null => w.ask((answer) => w.gl.getTexParameteriv(target, pname, answer));
  const isSampled =
    !base ||
    hasPowerOfTwoSides(base) ||
    ([C.NEAREST, C.LINEAR].some((filter) => filter === parameter(C.TEXTURE_MIN_FILTER)) &&
      [C.TEXTURE_WRAP_S, C.TEXTURE_WRAP_T].every((wrap) => parameter(wrap) === C.CLAMP_TO_EDGE));
  if (isSampled) w.unsampled.delete(texture);
  else w.unsampled.add(texture);
}

/** Texture 0 has no image, so it reads as opaque black. It stands in for the unsampled ones during a draw. */
export function switchUnsampled(w: Layer, areBound: boolean): void {
  if (w.unsampled.size === 0) return;
  for (const { target, name } of w.unsampled) {
    w.textures[target].forEach((texture, unit) => {
      if (texture?.name !== name) return;
      w.gl.activeTexture(C.TEXTURE0 + unit);
      w.gl.bindTexture(target, areBound ? name : 0);
      w.warn(
        `texture ${name} is black: a side that is no power of two needs CLAMP_TO_EDGE, and a filter with no mipmaps`,
      );
    });
  }
  w.gl.activeTexture(C.TEXTURE0 + w.unit);
}

function samplersOf(w: Layer, program: Program): [target: number, location: number][] {
  program.samplers ??= activeUniforms(w, program).flatMap(({ name, size, type }) => {
    if (type !== C.SAMPLER_2D && type !== C.SAMPLER_CUBE) return [];
    const target = type === C.SAMPLER_2D ? C.TEXTURE_2D : C.TEXTURE_CUBE_MAP;
    return series(w.gl.getUniformLocation(program.name, name), size).map((at): [number, number] => [target, at]);
  });
  return program.samplers;
}

/** Section 6.26. */
export function requireNoFeedback(w: Layer, program: Program, { attachments }: Framebuffer): void {
  for (const { object } of attachments.values()) {
    if (!w.textures[object.target]?.includes(object as Texture) || w.unsampled.has(object as Texture)) continue;
    for (const [target, location] of samplersOf(w, program)) {
      const unit = w.ask((answer) => w.gl.getUniformiv(program.name, location, answer)) ?? 0;
      if (w.textures[target][unit] !== object) continue;
      throw invalidOperation(`the texture of unit ${unit} is sampled, and is also attached to the frame buffer`);
    }
  }
}
