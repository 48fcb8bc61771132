// What a fragment function reads from the state table and from records.
import { FloatLayout, type Shape } from './float-layout.js';

export const SCENE = new FloatLayout({
  modelview: 16,
  normalMatrix: 9,
  ambient: 4,
  localViewer: 'flag',
  twoSided: 'flag',
} as const);

export const MATERIAL = new FloatLayout({ emission: 4, ambient: 4, diffuse: 4, specular: 4, shininess: 1 } as const);

export const LIGHT = new FloatLayout({
  ambient: 4,
  diffuse: 4,
  specular: 4,
  position: 4,
  spotDirection: 3,
  spotExponent: 1,
  spotCosCutoff: 1,
  attenuation: 3,
} as const);

/** A function's part of an entry: these, then its uniforms, then the enabled lights. */
export const FUNCTION = {
  LIGHT_COUNT: 0,
  /** For the front and the back: 1 for each of emission, ambient, diffuse and specular that follows the colour. */
  TRACKED: 1,
  SCENE: 9,
  MATERIALS: 9 + SCENE.words,
  UNIFORMS: 9 + SCENE.words + 2 * MATERIAL.words,
};

/**
 * A record's section for a function, in floats: how the weights of vertices b and c grow along x and y; where a is,
 * and 1/w at b and c over 1/w at a; depth at a, its changes to b and c, and 1/w at a, negated on a back face. Then
 * each value follows as a slot for each vertex.
 */
export const VARYINGS = { SLOPES: 0, PLACE: 4, DEPTH: 8, VALUES: 12, VALUE_WORDS: 12 };

export type Interpolation = 'smooth' | 'noperspective' | 'flat';

export interface Varying {
  name: string;
  attribute: number;
  interpolation: Interpolation;
}

/** A user's function, checked. Its values are the coordinate sets, the eye position, the normal, and its varyings. */
export interface FragmentProgram {
  /** No two programs have the same, even in different contexts. */
  id: number;
  /** The user's text first, so that its lines keep their numbers, and then what it includes. */
  code: string;
  uniforms: FloatLayout<Record<string, Shape>>;
  coordinateSets: number[];
  varyings: Varying[];
  mayDiscard: boolean;
}

/** A program with the numbers of the units that are on, which its kernel has built in. */
export interface BoundProgram {
  program: FragmentProgram;
  units: number[];
}
