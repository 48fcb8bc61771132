export type { Bounds } from '../shared/model/bounds.js';
export { type GltfFile, type GltfModel, type GltfSource, type LoadGltfOptions, loadGltf } from './load-gltf.js';
