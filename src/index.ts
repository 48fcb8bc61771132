import './gpu/device-type.js';

export type { Memory, Output, Pointer, Vector } from './core/argument-types.js';
export type { GL } from './gl/api.js';
export { FragmentFunctionError, type FragmentFunctionOptions } from './gl/arguments/fragment-program.js';
export type { ActiveInfo } from './gl/calls/program-queries.js';
export { type ContextOptions, createContext } from './gl/create-context.js';
export type { Statistics } from './gpu/backend.js';
export type * from './inspector/history.js';
export type { ImageSource } from './texture/source-pixels.js';
export { type AnimateOptions, animate } from './toolkit/animate.js';
export { createGlu, type Glu, type Quadric } from './toolkit/glu/basic.js';
export {
  type DecodedImage,
  decodeImage,
  type ImageFile,
  type LoadTextureOptions,
  loadTexture,
} from './toolkit/image/index.js';
