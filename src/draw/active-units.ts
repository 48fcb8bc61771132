import * as C from '../core/constants.js';
import type { Diagnostics } from '../core/diagnostics.js';
import { nameOf } from '../core/errors.js';
import { MAX_UNITS } from '../layout/state-layout.js';
import { TEXTURE_TARGETS } from '../state/capabilities.js';
import type { TextureUnit } from '../state/server-state.js';
import { sampledImages } from '../texture/completeness.js';
import type { ActiveUnit } from '../texture/sampler.js';
import type { Texture } from '../texture/texture.js';

/** The units whose textures apply. The entries are reused, so whoever keeps one must copy it. */
export class ActiveUnits {
  list: ActiveUnit[] = [];
  /** A bit for each. */
  mask = 0;
  private entries: ActiveUnit[] = [];
  /** By length: the first entries. */
  private lists: ActiveUnit[][] = [];

  /** Section 3.8.10: a unit whose texture is incomplete is as if disabled. */
  find(units: TextureUnit[], diagnostics: Diagnostics): void {
    let count = 0;
    this.mask = 0;
    for (let unit = 0; unit < MAX_UNITS; unit++) {
      const texture = enabledTexture(units[unit]);
      if (!texture) continue;
      const images = sampledImages(texture);
      if (typeof images === 'string') {
        diagnostics.warn(
          `unit ${unit} is off, because ${nameOf(texture.target)} ${texture.name} is incomplete: ${images}`,
        );
        continue;
      }
      const { environment } = units[unit];
      this.entries[count] ??= { unit, texture, images, environment };
      const entry = this.entries[count++];
      entry.unit = unit;
      entry.texture = texture;
      entry.images = images;
      entry.environment = environment;
      this.mask |= 1 << unit;
    }
    this.lists[count] ??= this.entries.slice(0, count);
    this.list = this.lists[count];
  }

  forget(): void {
    [this.list, this.entries, this.lists] = [[], [], []];
  }
}

export function enabledTexture({ enabled, bound }: TextureUnit): Texture | undefined {
  if (enabled.size === 1 && enabled.has(C.TEXTURE_2D)) return bound.get(C.TEXTURE_2D);
  for (let i = 0; enabled.size > 0 && i < TEXTURE_TARGETS.length; i++) {
    if (enabled.has(TEXTURE_TARGETS[i])) return bound.get(TEXTURE_TARGETS[i]);
  }
  return undefined;
}
