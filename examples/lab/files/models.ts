// Loads one model from among the visitor's files.
import type { GL } from 'tilegl';
import type { Model } from '../scene/shapes.js';
import type { FileSet } from './file-set.js';
import { readPicture } from './pictures.js';

/** What came of loading: a model and its warnings, or only an error. */
export interface Attempt {
  path: string;
  model?: Model;
  complaints: string[];
  /** Whether it names a file that was not given. */
  lacksFiles: boolean;
}

export const isObj = (path: string): boolean => /\.obj$/i.test(path);
export const isModel = (path: string): boolean => isObj(path) || /\.(gltf|glb)$/i.test(path);

/** Of no use without a model. */
export const isSideFile = (path: string): boolean => /\.(bin|mtl)$/i.test(path);

export async function attemptModel(gl: GL, path: string, files: FileSet): Promise<Attempt> {
  const complaints: string[] = [];
  let model: Model | undefined;
  try {
    const load = isObj(path) ? (await import('tilegl/obj')).loadObj : (await import('tilegl/gltf')).loadGltf;
    model = await load(gl, new Map([...files].filter(([other]) => other === path || !isModel(other))), {
      decodeImage: (bytes) => readPicture(gl, new Blob([bytes as Uint8Array<ArrayBuffer>])),
      onWarning: (warning) => complaints.push(warning),
    });
    if (!(model.bounds.radius > 0 && Number.isFinite(model.bounds.radius))) {
      model.dispose();
      model = undefined;
      complaints.push(`${path} has nothing to draw.`);
    }
  } catch (error) {
    complaints.push((error as Error).message);
  }
  complaints.sort();
  return { path, model, complaints, lacksFiles: complaints.some((text) => text.includes('not among the files given')) };
}
