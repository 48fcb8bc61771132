import type { GLTF } from '@gltf-transform/core';
import { type DecodedImage, decodeImage, type GL } from 'tilegl';
import { centerOf } from '../../core/vectors.js';
import { badArgument, checkOptionNames } from '../shared/arguments.js';
import { type Bounds, boundsOf, boxOf } from './bounds.js';
import { readAccessors, readViews } from './buffers.js';
import { readContainer } from './container.js';
import { drawParts, type Part } from './draw-parts.js';
import { listOf, naming } from './fields.js';
import { type GltfSource, type ModelFiles, openFiles } from './files.js';
import { readScene } from './scene.js';
import { createTextures, decodeImages } from './textures.js';

/** How `loadGltf` finds, chooses and prepares a model. */
export interface LoadGltfOptions {
  /** The scene to draw, by index or name. By default the one that the file names, or its first. */
  scene?: number | string;
  /** What a single file's side files are relative to. By default its own URL, if it has one. */
  baseUrl?: string | URL;
  /** `TEXTURE_MAX_ANISOTROPY` for textures that are smooth and mipmapped. 1 by default. */
  anisotropy?: number;
  /** Gives an image file's RGBA bytes, top row first. By default `decodeImage`, which needs a browser. */
  decodeImage?: (file: Uint8Array) => DecodedImage | Promise<DecodedImage>;
  /** Is told, once each, of what the file asks for and will not get. `console.warn` by default. */
  onWarning?: (message: string) => void;
}

/** A scene that is ready to draw on the context that loaded it. */
export interface GltfModel {
  readonly bounds: Bounds;
  /** Draws under the current matrices, and with the current lights if LIGHTING is on. All state stays as it was. */
  draw(): void;
  /** Deletes the model's textures and lets go of its vertices. It cannot be drawn afterwards. */
  dispose(): void;
}

const EXTENSIONS = ['KHR_materials_unlit', 'KHR_mesh_quantization', 'KHR_texture_transform', 'EXT_texture_webp'];

/**
 * Loads a .gltf or .glb file. Rejects with a message that names the file and the cause: the broken field, the missing
 * side file or the unsupported extension. The context's state stays as it was.
 */
export async function loadGltf(gl: GL, source: GltfSource, options: LoadGltfOptions = {}): Promise<GltfModel> {
  if (typeof gl?.drawElements !== 'function') throw new TypeError('loadGltf takes the context, then the file.');
  checkOptionNames('loadGltf', options, ['scene', 'baseUrl', 'anisotropy', 'decodeImage', 'onWarning']);
  const { anisotropy = 1 } = options;
  if (!(anisotropy >= 1)) throw badArgument('loadGltf', 'anisotropy', anisotropy, 'at least 1');
  const files = await naming('Cannot load the model', () => openFiles(source, options.baseUrl));
  return naming(`Cannot load ${files.name}`, () => load(gl, files, { ...options, anisotropy }));
}

function checkExtensions(json: GLTF.IGLTF, warn: (message: string) => void): void {
  const unsupported = (list: 'extensionsRequired' | 'extensionsUsed'): string[] =>
    listOf(list, json[list]).filter((name) => !EXTENSIONS.includes(name));
  const required = unsupported('extensionsRequired');
  if (required.length > 0) {
    throw new Error(`it requires an unsupported extension (${required.join(', ')}); export the model without it`);
  }
  for (const name of unsupported('extensionsUsed')) warn(`the extension ${name} is not supported, and is ignored`);
}

async function load(gl: GL, files: ModelFiles, options: LoadGltfOptions & { anisotropy: number }): Promise<GltfModel> {
  const { onWarning = console.warn, decodeImage: decode = decodeImage } = options;
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(message);
  const container = readContainer(await files.readMain());
  const { json } = container;
  checkExtensions(json, warn);
  const views = await readViews(container, files);
  const accessors = await readAccessors(json, views);
  const instances = readScene(json, accessors, options.scene, warn).filter(({ primitive }) => primitive.indices.length);
  const uses = instances.flatMap(({ primitive }) => primitive.material.texture?.use ?? []);
  const images = await decodeImages(json, views, files, uses, decode);
  for (const message of warnings) onWarning(`${files.name}: ${message}`);
  // Nothing is awaited from here on, so the program never sees the state that the uploads need.
  const textures = createTextures(gl, uses, images, options.anisotropy);
  const boxes = instances.map(boxOf);
  const parts = instances.map((instance, i): Part => {
    const use = instance.primitive.material.texture?.use;
    return { ...instance, center: centerOf(boxes[i]), texture: use && textures.get(use) };
  });
  return modelOf(gl, parts, boundsOf(boxes));
}

/** Apart from `load`, so that the model does not keep the file and its decoded images alive. */
function modelOf(gl: GL, parts: Part[] | undefined, bounds: Bounds): GltfModel {
  return {
    bounds,
    draw(): void {
      if (!parts) throw new Error('GltfModel.draw: the model has been disposed of.');
      drawParts(gl, parts);
    },
    dispose(): void {
      for (const texture of new Set(parts?.flatMap((part) => part.texture ?? []))) gl.deleteTexture(texture);
      parts = undefined;
    },
  };
}
