import type { GL } from 'tilegl';
import { type Loading, type LoadModelOptions, loadModel, type Model } from '../shared/model/load-model.js';
import { IDENTITY } from '../shared/model/matrices.js';
import type { Instance } from '../shared/model/parts.js';
import { groupBy } from './group-by.js';
import { readCatalogue } from './libraries.js';
import { type MappedMaterial, mapReader, materialOf, OBJ_FORMAT, plainMaterial } from './materials.js';
import { completeNormals } from './normals.js';
import { cornersOf, type Element, type Geometry, NONE, readGeometry } from './obj-file.js';
import { primitiveOf } from './primitives.js';

/** One file: its URL, or its contents. */
export type ObjFile = string | URL | Blob | ArrayBufferLike | ArrayBufferView;

/** An .obj file, or a set that holds one with its MTL files and pictures: dropped files, or a map from paths to files. */
export type ObjSource = ObjFile | Iterable<File> | ReadonlyMap<string, ObjFile>;

/** How `loadObj` finds and prepares a model. */
export interface LoadObjOptions extends LoadModelOptions {}

/** A model that is ready to draw on the context that loaded it. */
export interface ObjModel extends Model {}

const hasTexCoords = ({ corners }: Geometry, elements: Element[]): boolean =>
  elements.some((element) => cornersOf(element).some((corner) => corners.texCoord[corner] !== NONE));

/** Each material's elements are one draw for each mode. Blended ones stay in their groups, so that those can be sorted. */
function instancesOf(geometry: Geometry, elements: Element[], mapped: MappedMaterial): Instance[] {
  const isBlended = mapped.material.alphaMode === 'BLEND';
  const draws = groupBy(elements, ({ mode, setting }) => (isBlended ? `${mode} ${setting.group}` : mode));
  return [...draws.values()].map((some) => ({ primitive: primitiveOf(geometry, some, mapped), matrix: IDENTITY }));
}

async function readObj(loading: Loading): Promise<Instance[]> {
  const { files, warn } = loading;
  const geometry = readGeometry(await files.readMain(), warn);
  completeNormals(geometry);
  const catalogue = await readCatalogue(loading, geometry.libraries);
  const readMap = mapReader(loading);
  const byMaterial = groupBy(geometry.elements, ({ setting }) => setting.material);
  const instances = [...byMaterial].map(async ([name, elements]) => {
    const definition = catalogue(name);
    const isMapped = hasTexCoords(geometry, elements);
    if (!definition) return instancesOf(geometry, elements, plainMaterial(isMapped));
    if (!isMapped && (definition.map_kd || definition.map_ke || definition.map_d)) {
      warn(`the faces of the material "${name}" have no vt, and are drawn without its textures`);
    }
    const mapped = await materialOf(definition, isMapped ? readMap : async () => undefined, warn);
    return instancesOf(geometry, elements, mapped);
  });
  return (await Promise.all(instances)).flat();
}

/**
 * Loads a Wavefront .obj file, with its MTL files and their pictures. Rejects with a message that names the file, the
 * line and the cause. A missing side file is only a warning. The context's state stays as it was.
 */
export function loadObj(gl: GL, source: ObjSource, options: LoadObjOptions = {}): Promise<ObjModel> {
  return loadModel(gl, source, options, { format: OBJ_FORMAT, optionNames: [], read: readObj });
}
