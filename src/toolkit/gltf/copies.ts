// EXT_mesh_gpu_instancing, by which one node places many copies of its mesh.
import { type GLTF, MathUtils, type mat4, type vec3, type vec4 } from '@gltf-transform/core';
import { IDENTITY, type Matrix } from '../shared/model/matrices.js';
import type { Asset } from './asset.js';
import { follow, numbers, oneOf } from './fields.js';

/** A small file could otherwise ask for more draws than memory holds. */
export const MAX_INSTANCES = 1 << 20;
export const TOO_MANY_INSTANCES = `the scene places more than the limit of ${MAX_INSTANCES} primitives`;

const ATTRIBUTES = [
  { name: 'TRANSLATION', fallback: [0, 0, 0] },
  { name: 'ROTATION', fallback: [0, 0, 0, 1] },
  { name: 'SCALE', fallback: [1, 1, 1] },
];

/** Each copy's matrix, in the node's space. Undefined for a node without the extension. */
export function copiesOf({ accessors }: Asset, path: string, node: GLTF.INode): Matrix[] | undefined {
  const extension = node.extensions?.EXT_mesh_gpu_instancing as { attributes?: Record<string, number> } | undefined;
  const counts = new Set<number>();
  const [translation, rotation, scale] = ATTRIBUTES.map(({ name, fallback }): ((copy: number) => number[]) => {
    const index = extension?.attributes?.[name];
    if (index === undefined) return () => fallback;
    const where = `${path}.extensions.EXT_mesh_gpu_instancing.attributes.${name}`;
    const accessor = follow(where, index, accessors);
    oneOf(`the type of ${where}`, accessor.getType() as string, [`VEC${fallback.length}`]);
    counts.add(accessor.getCount());
    return (copy) => numbers(`element ${copy} of ${where}`, accessor.getElement(copy, []), fallback);
  });
  if (counts.size === 0) return undefined;
  if (counts.size > 1) throw new Error(`${path} has instance attributes of ${[...counts].join(' and ')} elements`);
  const [length] = counts;
  if (length > MAX_INSTANCES) throw new Error(TOO_MANY_INSTANCES);
  return Array.from({ length }, (_, copy) =>
    MathUtils.compose(translation(copy) as vec3, rotation(copy) as vec4, scale(copy) as vec3, [...IDENTITY] as mat4),
  );
}
