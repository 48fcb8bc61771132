// Finds the calls in a list that set what the list has set already. Exporters write a texture and a material before
// every triangle; without those calls, the triangles are one mesh.

import * as C from '../../core/constants.js';
import { STALE } from '../../draw/stale.js';
import { FACES, sidesOf } from '../../state/capabilities.js';
import type { OpenList } from '../../state/display-list.js';
import { MATERIAL_PARAMETERS } from '../calls/lighting.js';
import type { Call } from '../table/call.js';

/** What a call sets, and to what; undefined for a call that may do anything else. */
function settingOf(name: string, args: unknown[]): [targets: string[], value: string] | undefined {
  const value = `${name} ${args.at(-1)}`;
  if (name === 'bindTexture') return [[`texture ${args[0]}`], value];
  if (name === 'frontFace' || name === 'shadeModel') return [[name], value];
  const [face, pname] = args as number[];
  if (!name.startsWith('material') || !FACES.includes(face) || !MATERIAL_PARAMETERS.has(pname)) return undefined;
  const properties = pname === C.AMBIENT_AND_DIFFUSE ? [C.AMBIENT, C.DIFFUSE] : [pname];
  return [sidesOf(face).flatMap((side) => properties.map((property) => `${side} ${property}`)), value];
}

/** Notes what the call sets, and returns whether that changes nothing. `args` are the list's own copies. */
export function repeatsSetting({ settings, boundaries }: OpenList, call: Call, args: unknown[]): boolean {
  // Between begin and end most calls are errors, which a list must keep.
  const isKnownToWork = call.isAllowedInPrimitive || !boundaries.at(-1)?.isBegin;
  const setting =
    isKnownToWork && args.flat().every((value) => typeof value === 'number') ? settingOf(call.name, args) : undefined;
  if (!setting) {
    if (call.stales !== STALE.MATRICES) settings.clear();
    return false;
  }
  const [targets, value] = setting;
  if (targets.every((target) => settings.get(target) === value)) return true;
  for (const target of targets) settings.set(target, value);
  return false;
}
