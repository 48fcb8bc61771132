import type { Accessor, GLTF } from '@gltf-transform/core';
import type { Warn } from '../shared/model/messages.js';
import type { Format, Picture } from '../shared/model/parts.js';

/** glTF's colours are linear light, and t = 0 is the top of a picture. */
export const GLTF_FORMAT: Format = {
  loader: 'loadGltf',
  typeName: 'GltfModel',
  endings: ['.gltf', '.glb'],
  isLinear: true,
  isBottomUp: false,
};

/** A file whose binary data has been read: what its nodes, meshes and materials are made from. */
export interface Asset {
  json: GLTF.IGLTF;
  accessors: Accessor[];
  /** One for each of the file's images. */
  pictures: Picture[];
  warn: Warn;
}
