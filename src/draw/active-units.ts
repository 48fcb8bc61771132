import * as C from '../core/constants.js';
import type { Diagnostics } from '../core/diagnostics.js';
import { nameOf } from '../core/errors.js';
import type { TextureRead } from '../glsl/flat/code.js';
import { MAX_UNITS } from '../layout/state-layout.js';
import { TEXTURE_TARGETS } from '../state/capabilities.js';
import type { TextureUnit } from '../state/server-state.js';
import { sampledImages } from '../texture/completeness.js';
import type { Environment } from '../texture/environment.js';
import type { ActiveUnit } from '../texture/sampler.js';
import type { Texture } from '../texture/texture.js';

/** The units whose textures apply. The entries are reused, so whoever keeps one must copy it. */
export class ActiveUnits {
  list: ActiveUnit[] = [];
  /** A bit for each. */
  mask = 0;
  private count = 0;
  private entries: ActiveUnit[] = [];
  /** By length: the first entries. */
  private lists: ActiveUnit[][] = [];

  /** Section 3.8.10: a unit whose texture is incomplete is as if disabled. */
  find(units: TextureUnit[], diagnostics: Diagnostics): void {
    this.count = this.mask = 0;
    for (let unit = 0; unit < MAX_UNITS; unit++) {
      const texture = enabledTexture(units[unit]);
      if (texture && this.add(unit, texture, units[unit].environment, 'is off', diagnostics)) this.mask |= 1 << unit;
    }
    this.finish();
  }

  /** Section 3.11.2: each sampler reads the texture of its type on its unit, enabled or not. `mask` is by sampler. */
  findForSamplers(samplers: TextureRead[], words: Int32Array, units: TextureUnit[], diagnostics: Diagnostics): void {
    this.count = this.mask = 0;
    for (let i = 0; i < samplers.length; i++) {
      const unit = words[samplers[i].word];
      const { bound, environment } = units[unit];
      const texture = bound.get(samplers[i].type.target) as Texture;
      if (this.add(unit, texture, environment, 'reads as black', diagnostics)) this.mask |= 1 << i;
    }
    this.finish();
  }

  forget(): void {
    [this.list, this.entries, this.lists] = [[], [], []];
  }

  /** Returns false, and warns of the `consequence`, for an incomplete texture. */
  private add(
    unit: number,
    texture: Texture,
    environment: Environment,
    consequence: string,
    diagnostics: Diagnostics,
  ): boolean {
    const images = sampledImages(texture);
    if (typeof images === 'string') {
      diagnostics.warn(
        `unit ${unit} ${consequence}, because ${nameOf(texture.target)} ${texture.name} is incomplete: ${images}`,
      );
      return false;
    }
    this.entries[this.count] ??= { unit, texture, images, environment };
    const entry = this.entries[this.count++];
    entry.unit = unit;
    entry.texture = texture;
    entry.images = images;
    entry.environment = environment;
    return true;
  }

  private finish(): void {
    this.lists[this.count] ??= this.entries.slice(0, this.count);
    this.list = this.lists[this.count];
  }
}

export function enabledTexture({ enabled, bound }: TextureUnit): Texture | undefined {
  if (enabled.size === 1 && enabled.has(C.TEXTURE_2D)) return bound.get(C.TEXTURE_2D);
  for (let i = 0; enabled.size > 0 && i < TEXTURE_TARGETS.length; i++) {
    if (enabled.has(TEXTURE_TARGETS[i])) return bound.get(TEXTURE_TARGETS[i]);
  }
  return undefined;
}
