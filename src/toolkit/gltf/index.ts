export type { Bounds } from './bounds.js';
export type { GltfFile, GltfSource } from './files.js';
export { type GltfModel, type LoadGltfOptions, loadGltf } from './load-gltf.js';
