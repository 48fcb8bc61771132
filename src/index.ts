import './device-type.js';

export { type ContextOptions, createContext } from './create-context.js';
export type { GL } from './gl/api.js';
export { FragmentFunctionError, type FragmentFunctionOptions } from './gl/fragment-program.js';
export type { ImageSource, Memory, Output, Pointer, Vector } from './gl/types.js';
export { createGlu, type Glu, type Quadric } from './glu/index.js';
export type { Statistics } from './gpu/backend.js';
export { type DecodedImage, decodeImage, type ImageFile, type LoadTextureOptions, loadTexture } from './image/index.js';
export type * from './inspector/history.js';
