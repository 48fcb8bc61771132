// What a loader makes of a file, whatever its format: all that the fixed-function pipeline can show of it.
import type { DecodedImage } from 'tilegl';
import type { VertexArrays } from '../array-draw.js';
import type { Matrix } from './matrices.js';

/** A decoded image, top row first, and what a message calls it. */
export interface NamedImage extends DecodedImage {
  name: string;
}

/** An image that is not read until the scene is known to show it. */
export interface Picture {
  /** Pictures with the same key are the same. */
  key: string;
  read(): Promise<NamedImage>;
}

/** A picture and how to sample it. */
export interface TextureUse {
  picture: Picture;
  /** False where the material ignores alpha. */
  hasAlpha: boolean;
  wrapS: number;
  wrapT: number;
  minFilter: number;
  magFilter: number;
}

/** A checked material, with the defaults filled in. */
export interface Material {
  /** RGBA, for ambient and diffuse light. */
  color: number[];
  /** Multiplies the lit colour. */
  texture?: TextureUse;
  /** Whether the texture that the program has on unit 0 takes the place of `texture`. */
  borrowsTexture?: boolean;
  /** Is added to the textured colour, lit or not. */
  emission?: TextureUse;
  highlight?: { color: number[]; shininess: number };
  alphaMode: 'OPAQUE' | 'MASK' | 'BLEND';
  alphaCutoff: number;
  isDoubleSided: boolean;
  isUnlit: boolean;
}

/** Every array that a model's vertices can have. */
export interface ModelArrays extends VertexArrays {
  emissionTexCoords?: Float32Array;
}

/** What one draw needs. */
export interface Primitive extends ModelArrays {
  mode: number;
  material: Material;
}

/** A primitive, placed in the model's space. Several may share one primitive. */
export interface Instance {
  primitive: Primitive;
  matrix: Matrix;
}

/** What tells one file format from another once it is read. */
export interface Format {
  /** The public function and the type that it returns, for messages. */
  loader: string;
  typeName: string;
  /** The endings of a main file's name, in lower case. */
  endings: string[];
  /** Whether colours are linear light and pictures sRGB. Otherwise both are used as they are. */
  isLinear: boolean;
  /** Whether t = 0 is the bottom of a picture. */
  isBottomUp: boolean;
}
