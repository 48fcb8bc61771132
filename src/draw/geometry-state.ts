// Gathers what the geometry stage needs from the GL state.

import * as C from '../core/constants.js';
import { ATTRIBUTE } from '../geometry/mesh.js';
import type { FogMapping, GeometryState, Lighting, UnitCoordinates } from '../geometry/state.js';
import type { FragmentProgram } from '../layout/function-layout.js';
import type { FogState, ServerState } from '../state/server-state.js';
import { sumsColors, trackedProperties } from '../state/server-state.js';

function lightingOf(state: ServerState): Lighting {
  const { lights, materials, sceneAmbient, localViewer, twoSided, colorControl } = state.lighting;
  return {
    lights: lights.filter((_, i) => state.enabled.has(C.LIGHT0 + i)),
    materials,
    tracked: trackedProperties(state),
    sceneAmbient,
    localViewer,
    twoSided,
    separateSpecular: colorControl === C.SEPARATE_SPECULAR_COLOR,
  };
}

/** Equations 3.31 to 3.33, with e to a power turned into 2 to a power. */
export function fogMappingOf({ mode, density, start, end, source }: FogState): FogMapping {
  const usesCoordinate = source === C.FOG_COORD;
  if (mode === C.EXP) return { usesCoordinate, scale: density * Math.LOG2E, bias: 0 };
  if (mode === C.EXP2) return { usesCoordinate, scale: density * Math.sqrt(Math.LOG2E), bias: 0 };
  const perDistance = end === start ? 1 : 1 / (end - start);
  return { usesCoordinate, scale: -perDistance, bias: end * perDistance };
}

function coordinatesOf({ texture, matrices }: ServerState, unit: number): UnitCoordinates {
  const { enabled, generators } = texture.units[unit];
  const stack = matrices.textures[unit];
  return {
    unit,
    generators: generators.map((generator, axis) => (enabled.has(C.TEXTURE_GEN_S + axis) ? generator : undefined)),
    matrix: stack.isIdentity ? undefined : stack.top,
  };
}

/** `units` are the numbers of the units whose coordinates are wanted. */
export function geometryStateOf(state: ServerState, units: number[], program?: FragmentProgram): GeometryState {
  const { enabled, viewport, point, line, polygon } = state;
  const isSigned = state.fog.source === C.FRAGMENT_DEPTH && state.hints.get(C.FOG_HINT) === C.NICEST;
  const replaces = (unit: number): boolean => state.texture.units[unit].environment.replacesSpriteCoordinates;
  return {
    enabled,
    viewport,
    isFlat: state.lighting.shadeModel === C.FLAT,
    lighting: enabled.has(C.LIGHTING) ? lightingOf(state) : undefined,
    hasSecondary: sumsColors(state) || program !== undefined,
    varyings: program?.varyings,
    fog: enabled.has(C.FOG) ? { ...fogMappingOf(state.fog), isSigned } : undefined,
    units: units.map((unit) => coordinatesOf(state, unit)),
    spriteUnits: units.reduce((bits, unit, i) => (replaces(unit) ? bits | (1 << i) : bits), 0),
    clipPlanes: state.transform.clipPlanes.filter((_, i) => enabled.has(C.CLIP_PLANE0 + i)),
    point,
    line,
    polygon,
  };
}

/** A bit for each ATTRIBUTE that can affect the picture. The other arrays are not read, even if they are enabled. */
export function usedAttributesOf({ lighting, hasSecondary, fog, units, polygon, varyings }: GeometryState): number {
  let bits = 1 << ATTRIBUTE.POSITION;
  if (!lighting || lighting.tracked.some(Boolean)) bits |= 1 << ATTRIBUTE.COLOR;
  if (lighting || varyings || units.some(({ generators }) => generators.some(Boolean))) bits |= 1 << ATTRIBUTE.NORMAL;
  if (hasSecondary && !lighting) bits |= 1 << ATTRIBUTE.SECONDARY;
  if (fog?.usesCoordinate) bits |= 1 << ATTRIBUTE.FOG;
  if (polygon.modes.some((mode) => mode !== C.FILL)) bits |= 1 << ATTRIBUTE.EDGE_FLAG;
  for (const { unit } of units) bits |= 1 << (ATTRIBUTE.TEX_COORD + unit);
  for (const { attribute } of varyings ?? []) bits |= 1 << (ATTRIBUTE.GENERIC + attribute);
  return bits;
}
