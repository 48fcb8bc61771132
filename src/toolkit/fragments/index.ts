export { type BakeTableOptions, bakeTable, type TableEntry } from './bake-table.js';
export { type BakeTextureOptions, bakeTexture } from './bake-texture.js';
export { checker, environmentMapping, lighting, marble, noise, normalMapping, wood } from './pieces.js';
