// The steps of loading that are the same for every format.
import { type DecodedImage, decodeImage, type GL } from 'tilegl';
import { centerOf } from '../../../core/vectors.js';
import { badArgument, checkOptionNames } from '../arguments.js';
import { type Bounds, boundsOf, boxOf } from './bounds.js';
import { drawParts, type Part } from './draw-parts.js';
import { type ModelFiles, type ModelSource, openFiles } from './files.js';
import { naming, type Warn } from './messages.js';
import type { Format, Instance } from './parts.js';
import type { ImageDecoder } from './pictures.js';
import { createTextures, readImages } from './textures.js';

/** How a loader finds and prepares a model. */
export interface LoadModelOptions {
  /** What a single file's side files are relative to. By default its own URL, if it has one. */
  baseUrl?: string | URL;
  /** `TEXTURE_MAX_ANISOTROPY` for textures that are smooth and mipmapped. 1 by default. */
  anisotropy?: number;
  /** Gives an image file's RGBA bytes, top row first. By default `decodeImage`. */
  decodeImage?: (file: Uint8Array) => DecodedImage | Promise<DecodedImage>;
  /** Is told, once each, of what the file asks for and will not get. `console.warn` by default. */
  onWarning?: (message: string) => void;
}

/** A scene that is ready to draw on the context that loaded it. */
export interface Model {
  readonly bounds: Bounds;
  /** Draws under the current matrices, and with the current lights if LIGHTING is on. All state stays as it was. */
  draw(): void;
  /** Deletes the model's textures and lets go of its vertices. It cannot be drawn afterwards. */
  dispose(): void;
}

/** What a format's reader works with. */
export interface Loading {
  files: ModelFiles;
  decode: ImageDecoder;
  warn: Warn;
}

/** The part of loading that depends on the format. */
export interface Reader {
  format: Format;
  /** Its options besides those of `LoadModelOptions`. */
  optionNames: string[];
  read(loading: Loading): Promise<Instance[]>;
}

/** Rejects with a message that names the file and the cause. The context's state stays as it was. */
export async function loadModel(
  gl: GL,
  source: ModelSource,
  options: LoadModelOptions,
  { format, optionNames, read }: Reader,
): Promise<Model> {
  const { loader, endings } = format;
  if (typeof gl?.drawElements !== 'function') throw new TypeError(`${loader} takes the context, then the file.`);
  checkOptionNames(loader, options, [...optionNames, 'baseUrl', 'anisotropy', 'decodeImage', 'onWarning']);
  const { baseUrl, anisotropy = 1, decodeImage: decode = decodeImage, onWarning = console.warn } = options;
  if (!(anisotropy >= 1)) throw badArgument(loader, 'anisotropy', anisotropy, 'at least 1');
  const files = await naming('Cannot load the model', () => openFiles(source, baseUrl, endings));
  return naming(`Cannot load ${files.name}`, async () => {
    const warnings = new Set<string>();
    const warn = (message: string): void => void warnings.add(message);
    const instances = (await read({ files, decode, warn })).filter(({ primitive }) => primitive.indices.length > 0);
    const materials = new Set(instances.map(({ primitive }) => primitive.material));
    const uses = [...materials].flatMap(({ texture, emission }) => [texture ?? [], emission ?? []].flat());
    const images = await readImages(uses);
    for (const message of warnings) onWarning(`${files.name}: ${message}`);
    // Nothing is awaited from here on, so the program never sees the state that the uploads need.
    const textures = createTextures(gl, format, uses, images, anisotropy);
    const boxes = instances.map(boxOf);
    const parts = instances.map(({ matrix, primitive: { material, ...geometry } }, i): Part => {
      // The names take the place of the uses, which would keep the file and its decoded images alive.
      const [texture, emission] = [material.texture, material.emission].map((use) => use && textures.get(use));
      return { ...geometry, ...material, texture, emission, matrix, center: centerOf(boxes[i]) };
    });
    return modelOf(gl, format, parts, boundsOf(boxes));
  });
}

function modelOf(gl: GL, format: Format, parts: Part[] | undefined, bounds: Bounds): Model {
  return {
    bounds,
    draw(): void {
      if (!parts) throw new Error(`${format.typeName}.draw: the model has been disposed of.`);
      drawParts(gl, format, parts);
    },
    dispose(): void {
      const textures = new Set(parts?.flatMap(({ texture, emission }) => [texture, emission]));
      for (const texture of textures) if (texture !== undefined) gl.deleteTexture(texture);
      parts = undefined;
    },
  };
}
