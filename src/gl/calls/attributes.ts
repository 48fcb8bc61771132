// The attribute stacks (OpenGL 2.1, section 6.1.15).

import * as C from '../../core/constants.js';
import { copyOf } from '../../core/copy.js';
import { GlError } from '../../core/errors.js';
import type { Switches } from '../../core/switches.js';
import { CAPABILITY_GROUPS } from '../../state/capabilities.js';
import type { ServerState, TextureUnit } from '../../state/server-state.js';
import type { Context } from '../context.js';
import { forgetDeletedBuffers } from './buffers.js';
import { applyColorMaterial } from './lighting.js';
import { unbindDeletedTextures } from './texture-objects.js';

export const MAX_ATTRIB_DEPTH = 32;

type Restore = () => void;

const GROUPS: [bit: number, key: keyof ServerState][] = [
  [C.CURRENT_BIT, 'raster'],
  [C.POINT_BIT, 'point'],
  [C.LINE_BIT, 'line'],
  [C.POLYGON_BIT, 'polygon'],
  [C.POLYGON_STIPPLE_BIT, 'stipple'],
  [C.PIXEL_MODE_BIT, 'pixel'],
  [C.LIGHTING_BIT, 'lighting'],
  [C.FOG_BIT, 'fog'],
  [C.DEPTH_BUFFER_BIT, 'depth'],
  [C.STENCIL_BUFFER_BIT, 'stencil'],
  [C.VIEWPORT_BIT, 'viewport'],
  [C.TRANSFORM_BIT, 'transform'],
  [C.COLOR_BUFFER_BIT, 'color'],
  [C.ACCUM_BUFFER_BIT, 'accumulation'],
  [C.HINT_BIT, 'hints'],
  [C.EVAL_BIT, 'grids'],
  [C.LIST_BIT, 'listBase'],
  [C.SCISSOR_BIT, 'scissor'],
  [C.MULTISAMPLE_BIT, 'multisample'],
];

function saveField<Owner>(owner: Owner, key: keyof Owner): Restore {
  const saved = copyOf(owner[key]);
  return () => {
    owner[key] = saved;
  };
}

function saveSwitches(enabled: Switches, mask: number): Restore {
  const saved = enabled.copy();
  return () => {
    for (const [capability, bit] of CAPABILITY_GROUPS) {
      if (!(mask & (bit | C.ENABLE_BIT))) continue;
      enabled.set(capability, saved.has(capability));
    }
  };
}

/** One field of every unit. The units themselves may have been replaced by the time that it is put back. */
function saveOfUnits<T>(
  c: Context,
  get: (unit: TextureUnit) => T,
  set: (unit: TextureUnit, value: T) => unknown,
): Restore {
  const saved = c.state.texture.units.map((unit) => copyOf(get(unit)));
  return () => {
    for (const [i, unit] of c.state.texture.units.entries()) set(unit, saved[i]);
  };
}

/** COORD_REPLACE is kept with the environment, but belongs to POINT_BIT. */
const saveSpriteModes = (c: Context): Restore =>
  saveOfUnits(
    c,
    (unit) => unit.environment.replacesSpriteCoordinates,
    (unit, replacesSpriteCoordinates) => Object.assign(unit.environment, { replacesSpriteCoordinates }),
  );

/** The units, and the parameters of the textures bound to them. */
function saveTexturing(c: Context): Restore {
  const restoreUnits = saveField(c.state, 'texture');
  const textures = [...new Set(c.state.texture.units.flatMap(({ bound }) => [...bound.values()]))];
  const parameters = textures.map((texture) => copyOf(texture.parameters));
  return () => {
    const keepSpriteModes = saveSpriteModes(c);
    restoreUnits();
    keepSpriteModes();
    for (const [i, texture] of textures.entries())
      Object.assign(texture, { parameters: parameters[i], sampled: undefined });
    unbindDeletedTextures(c.state.texture, c.defaultTextures);
  };
}

function saveCurrent(current: Float32Array): Restore {
  const saved = current.slice();
  return () => current.set(saved);
}

function push(stack: Restore[], name: string, restores: Restore[]): void {
  if (stack.length === MAX_ATTRIB_DEPTH)
    throw new GlError(C.STACK_OVERFLOW, `the stack is full at ${MAX_ATTRIB_DEPTH}; is a ${name} missing?`);
  stack.push(() => {
    for (const restore of restores) restore();
  });
}

function pop(stack: Restore[]): void {
  const restore = stack.pop();
  if (!restore) throw new GlError(C.STACK_UNDERFLOW, 'nothing has been pushed');
  restore();
}

export const attribCalls = {
  /** Saves the groups of state in `mask`, such as ENABLE_BIT | TEXTURE_BIT. */
  pushAttrib(c: Context, mask: number): void {
    applyColorMaterial(c.state, c.immediate);
    c.drawer.followSurface();
    const restores = GROUPS.filter(([bit]) => mask & bit).map(([, key]) => saveField(c.state, key));
    restores.push(saveSwitches(c.state.enabled, mask));
    if (mask & C.CURRENT_BIT) restores.push(saveCurrent(c.immediate.current));
    if (mask & C.TEXTURE_BIT) restores.push(saveTexturing(c));
    if (mask & C.POINT_BIT) restores.push(saveSpriteModes(c));
    if (mask & C.ENABLE_BIT)
      restores.push(
        saveOfUnits(
          c,
          (unit) => unit.enabled,
          (unit, enabled) => Object.assign(unit, { enabled }),
        ),
      );
    push(c.attribStack, 'popAttrib', restores);
  },
  /** Restores the state that the last `pushAttrib` saved. */
  popAttrib(c: Context): void {
    applyColorMaterial(c.state, c.immediate);
    pop(c.attribStack);
  },
};

export const clientAttribCalls = {
  /** Saves CLIENT_PIXEL_STORE_BIT, CLIENT_VERTEX_ARRAY_BIT or both. */
  pushClientAttrib(c: Context, mask: number): void {
    const restores: Restore[] = [];
    if (mask & C.CLIENT_PIXEL_STORE_BIT) restores.push(saveField(c.client, 'pixelStore'));
    if (mask & C.CLIENT_VERTEX_ARRAY_BIT) restores.push(saveField(c.client, 'vertexArrays'));
    restores.push(() => forgetDeletedBuffers(c.client));
    push(c.clientAttribStack, 'popClientAttrib', restores);
  },
  /** Restores the state that the last `pushClientAttrib` saved. */
  popClientAttrib: (c: Context): void => pop(c.clientAttribStack),
};
