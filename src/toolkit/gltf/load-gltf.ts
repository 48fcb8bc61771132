import type { GL } from 'tilegl';
import { type Loading, type LoadModelOptions, loadModel, type Model } from '../shared/model/load-model.js';
import type { Instance } from '../shared/model/parts.js';
import { GLTF_FORMAT } from './asset.js';
import { readAccessors, readViews } from './buffers.js';
import { readContainer } from './container.js';
import { checkExtensions } from './extensions.js';
import { readScene } from './scene.js';
import { picturesOf } from './textures.js';

/** One file: its URL, or its contents. */
export type GltfFile = string | URL | Blob | ArrayBufferLike | ArrayBufferView;

/** A .gltf or .glb file, or a set that holds one with its side files: dropped files, or a map from paths to files. */
export type GltfSource = GltfFile | Iterable<File> | ReadonlyMap<string, GltfFile>;

/** How `loadGltf` finds, chooses and prepares a model. */
export interface LoadGltfOptions extends LoadModelOptions {
  /** The scene to draw, by index or name. By default the one that the file names, or its first. */
  scene?: number | string;
}

/** A scene that is ready to draw on the context that loaded it. */
export interface GltfModel extends Model {}

async function readGltf(loading: Loading, scene: LoadGltfOptions['scene']): Promise<Instance[]> {
  const { files, warn } = loading;
  const container = readContainer(await files.readMain());
  const { json } = container;
  checkExtensions(json, warn);
  const views = await readViews(container, files);
  const accessors = await readAccessors(json, views);
  return readScene({ json, accessors, pictures: picturesOf(json, views, loading), warn }, scene);
}

/**
 * Loads a .gltf or .glb file. Rejects with a message that names the file and the cause: the broken field, the missing
 * side file or the unsupported extension. The context's state stays as it was.
 */
export function loadGltf(gl: GL, source: GltfSource, options: LoadGltfOptions = {}): Promise<GltfModel> {
  const read = (loading: Loading): Promise<Instance[]> => readGltf(loading, options.scene);
  return loadModel(gl, source, options, { format: GLTF_FORMAT, optionNames: ['scene'], read });
}
