export type { DecodedImage } from '../../texture/source-pixels.js';
export { decodeImage } from './decode-image.js';
export type { ImageFile } from './file-bytes.js';
export { type LoadTextureOptions, loadTexture } from './load-texture.js';
