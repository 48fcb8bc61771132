// enable, disable and hint.

import * as C from '../../core/constants.js';
import { invalidEnum, nameOf, notOneOf, oneOf } from '../../core/errors.js';
import type { Switches } from '../../core/switches.js';
import { STALE_BY_CAPABILITY } from '../../draw/stale.js';
import { UNIT_CAPABILITIES } from '../../state/capabilities.js';
import type { ServerState } from '../../state/server-state.js';
import { activeUnit } from '../../state/server-state.js';
import type { Context } from '../context.js';
import { applyColorMaterial } from './lighting.js';
import { ARRAY_ATTRIBUTES, arrayOf, switchArray } from './vertex-arrays.js';

const notACapability = (cap: number): unknown =>
  invalidEnum(`cap is ${nameOf(cap)}, which cannot be enabled or disabled`);

const switchesOf = (state: ServerState, cap: number): Switches =>
  UNIT_CAPABILITIES.includes(cap) ? activeUnit(state.texture).enabled : state.enabled;

function setSwitch(c: Context, cap: number, isOn: boolean): void {
  const stales = STALE_BY_CAPABILITY.get(cap);
  if (cap === C.COLOR_MATERIAL) applyColorMaterial(c.state, c.immediate);
  if (stales !== undefined) {
    if (switchesOf(c.state, cap).set(cap, isOn)) c.drawer.stale |= stales;
  }
  // Drivers have always let enable stand for enableClientState, and programs rely on it.
  else if (ARRAY_ATTRIBUTES.has(cap)) switchArray(c.client.vertexArrays, cap, isOn);
  else throw notACapability(cap);
}

/** Whether a capability or an array is on; undefined for any other name. */
export function switchState(c: Context, cap: number): boolean | undefined {
  const attribute = ARRAY_ATTRIBUTES.get(cap);
  if (attribute !== undefined) return arrayOf(c.client.vertexArrays, attribute).isEnabled;
  return STALE_BY_CAPABILITY.has(cap) ? switchesOf(c.state, cap).has(cap) : undefined;
}

export const enableCalls = {
  /** Switches on a part of the pipeline. Texture targets and TEXTURE_GEN_* belong to the active unit. */
  enable: (c: Context, cap: number): void => setSwitch(c, cap, true),
  disable: (c: Context, cap: number): void => setSwitch(c, cap, false),
};

export const hintCalls = {
  /**
   * Two hints change something, when they are NICEST. FOG_HINT fogs polygons that reach behind the eye by their true
   * depth, and TEXTURE_FILTERING_HINT gives anisotropic textures a finer and slower filter.
   */
  hint(c: Context, target: number, mode: number): void {
    const { hints } = c.state;
    if (!hints.has(target)) throw notOneOf('target', target, hints.keys());
    hints.set(target, oneOf('mode', mode, [C.FASTEST, C.NICEST, C.DONT_CARE]));
  },
};

export const enableTests = {
  isEnabled(c: Context, cap: number): boolean {
    const isOn = switchState(c, cap);
    if (isOn === undefined) throw notACapability(cap);
    return isOn;
  },
};
