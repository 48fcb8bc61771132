// A NURBS object, with its properties and callbacks (GLU 1.3, sections 7.1, 7.2 and 7.6).
import { mat4d } from 'wgpu-matrix';
import type { Output, Vector } from '../../../core/argument-types.js';
import { invalidEnum, invalidValue, nameOf, requireLength, vectorOf } from '../../../core/errors.js';
import { series } from '../../../core/series.js';
import { GLU } from '../all-constants.js';
import { type Callback, Callbacks, callbacksOf } from '../callbacks.js';

/** A handle on the settings with which NURBS curves and surfaces are drawn. It works with any context. */
export interface Nurbs {
  readonly [Symbol.toStringTag]: 'Nurbs';
}

/** The calls that make and set NURBS objects. */
export interface NurbsSettingCalls {
  /** An object that draws filled surfaces, in edges of at most 50 pixels. */
  newNurbsRenderer(): Nurbs;
  /** Ends an object's use. One that is merely dropped is collected too. */
  deleteNurbsRenderer(nurbs: Nurbs | null): void;
  /** Sets how finely curves and surfaces are sampled, or how they are shown. */
  nurbsProperty(nurbs: Nurbs, property: number, value: number | boolean): void;
  /** Writes a property to `data[0]`. */
  getNurbsProperty(nurbs: Nurbs, property: number, data: Output): void;
  /** The view for sampling and culling while AUTO_LOAD_MATRIX is off. */
  loadSamplingMatrices(nurbs: Nurbs, modelview: Vector, projection: Vector, viewport: Vector): void;
  /** Sets the callback for ERROR, or one of those that take the geometry when NURBS_MODE is NURBS_TESSELLATOR. */
  nurbsCallback(nurbs: Nurbs, which: number, callback: Callback | null): void;
  /** `data` is passed last to the _DATA callbacks. */
  nurbsCallbackData(nurbs: Nurbs, data: unknown): void;
}

/** From object coordinates to the window. */
export interface View {
  objectToClip: ArrayLike<number>;
  viewport: number[];
}

/** What an object keeps from one curve or surface to the next. */
export interface Settings {
  /** By the property's constant. */
  values: Record<number, number>;
  view: View;
  callbacks: Callbacks;
}

type Name = keyof typeof GLU;

/** The values that each property of choice may have, the default first. */
const CHOICES = new Map<number, Name[]>([
  [GLU.NURBS_MODE, ['NURBS_RENDERER', 'NURBS_TESSELLATOR']],
  [GLU.DISPLAY_MODE, ['FILL', 'OUTLINE_POLYGON', 'OUTLINE_PATCH']],
  [
    GLU.SAMPLING_METHOD,
    ['PATH_LENGTH', 'PARAMETRIC_ERROR', 'DOMAIN_DISTANCE', 'OBJECT_PATH_LENGTH', 'OBJECT_PARAMETRIC_ERROR'],
  ],
]);

const DEFAULTS: Record<number, number> = {
  ...Object.fromEntries(Array.from(CHOICES, ([property, [first]]) => [property, GLU[first]])),
  [GLU.AUTO_LOAD_MATRIX]: GLU.TRUE,
  [GLU.CULLING]: GLU.FALSE,
  [GLU.SAMPLING_TOLERANCE]: 50,
  [GLU.PARAMETRIC_TOLERANCE]: 0.5,
  [GLU.U_STEP]: 100,
  [GLU.V_STEP]: 100,
};

const objects = new WeakMap<Nurbs, Settings>();

/** Throws GlError for anything but a live NURBS object. */
export function settingsOf(nurbs: Nurbs): Settings {
  const settings = objects.get(nurbs);
  if (!settings) throw invalidValue('the first argument must be from glu.newNurbsRenderer(), and not deleted');
  return settings;
}

/** Throws GlError for an array that is too short. */
export const viewOf = (modelview: Vector, projection: Vector, viewport: Vector): View => ({
  objectToClip: mat4d.multiply(vectorOf('projection', projection, 16), vectorOf('modelview', modelview, 16)),
  viewport: vectorOf('viewport', viewport, 4),
});

function known(property: number): number {
  if (Object.hasOwn(DEFAULTS, property)) return property;
  throw invalidEnum(`property is ${nameOf(property)}; it must be a NURBS property, such as glu.SAMPLING_TOLERANCE`);
}

function checked(property: number, value: number): number {
  if (property === GLU.AUTO_LOAD_MATRIX || property === GLU.CULLING) return value ? GLU.TRUE : GLU.FALSE;
  const names = CHOICES.get(property);
  if (names ? names.some((name) => GLU[name] === value) : value > 0) return value;
  const message = `value is ${value}; it must be ${names ? `one of glu.${names.join(', glu.')}` : 'more than 0'}`;
  throw property === GLU.NURBS_MODE ? invalidEnum(message) : invalidValue(message);
}

/** They throw GlError, and then change nothing. */
export const nurbsSettingCalls: NurbsSettingCalls = {
  newNurbsRenderer() {
    const nurbs: Nurbs = { [Symbol.toStringTag]: 'Nurbs' };
    const callbacks = new Callbacks([GLU.ERROR, ...series(GLU.NURBS_BEGIN, 12)]);
    // Until matrices are loaded, a unit of object space is a pixel.
    const view = { objectToClip: mat4d.identity(), viewport: [0, 0, 2, 2] };
    objects.set(nurbs, { values: { ...DEFAULTS }, view, callbacks });
    callbacksOf.set(nurbs, callbacks);
    return nurbs;
  },
  deleteNurbsRenderer(nurbs) {
    if (nurbs) objects.delete(nurbs);
  },
  nurbsProperty(nurbs, property, value) {
    settingsOf(nurbs).values[known(property)] = checked(property, +value);
  },
  getNurbsProperty(nurbs, property, data) {
    requireLength('data', data, 1);
    data[0] = settingsOf(nurbs).values[known(property)];
  },
  loadSamplingMatrices(nurbs, modelview, projection, viewport) {
    settingsOf(nurbs).view = viewOf(modelview, projection, viewport);
  },
  nurbsCallback: (nurbs, which, callback) => settingsOf(nurbs).callbacks.set(which, callback),
  nurbsCallbackData(nurbs, data) {
    settingsOf(nurbs).callbacks.data = data;
  },
};
