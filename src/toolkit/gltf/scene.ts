// Flattens a scene's tree of nodes into a list of things to draw.
import { type GLTF, MathUtils, type mat4, type vec3, type vec4 } from '@gltf-transform/core';
import { IDENTITY, type Matrix, multiply } from '../shared/model/matrices.js';
import type { Instance, Primitive } from '../shared/model/parts.js';
import type { Asset } from './asset.js';
import { copiesOf, MAX_INSTANCES, TOO_MANY_INSTANCES } from './copies.js';
import { badField, follow, listOf, numbers, objectsOf } from './fields.js';
import { readPrimitive } from './primitives.js';

/** The library's own nodes split a matrix into parts, which loses shear and is not the same on every engine. */
function localMatrix(path: string, node: GLTF.INode): Matrix {
  if (node.matrix) return numbers(`${path}.matrix`, node.matrix, IDENTITY);
  return MathUtils.compose(
    numbers(`${path}.translation`, node.translation, [0, 0, 0]) as vec3,
    numbers(`${path}.rotation`, node.rotation, [0, 0, 0, 1]) as vec4,
    numbers(`${path}.scale`, node.scale, [1, 1, 1]) as vec3,
    [...IDENTITY] as mat4,
  );
}

/** A node's index, and the place in the file that gives it. */
type Reference = [path: string, index: number];

const referencesIn = (path: string, indices: number[] | undefined): Reference[] =>
  listOf(path, indices).map((index, i) => [`${path}[${i}]`, index]);

function rootsOf(json: GLTF.IGLTF, choice: number | string | undefined): Reference[] {
  const scenes = objectsOf('scenes', json.scenes);
  if (scenes.length === 0 && choice === undefined) {
    const nodes = objectsOf('nodes', json.nodes);
    const children = new Set(nodes.flatMap((node) => node.children));
    return nodes.flatMap((_, index): Reference[] => (children.has(index) ? [] : [['nodes', index]]));
  }
  const names = scenes.map(({ name }) => name);
  if (typeof choice === 'string' && !names.includes(choice)) {
    throw badField(
      'the scene option',
      choice,
      `an index, or one of the names ${JSON.stringify(names.filter(Boolean))}`,
    );
  }
  const index = typeof choice === 'string' ? names.indexOf(choice) : (choice ?? json.scene ?? 0);
  const scene = follow(choice === undefined ? 'scene' : 'the scene option', index, scenes);
  return referencesIn(`scenes[${index}].nodes`, scene.nodes);
}

/** The chosen scene's instances, in the file's order. A file with no scenes shows all its nodes. */
export function readScene(asset: Asset, choice: number | string | undefined): Instance[] {
  const { json, warn } = asset;
  const meshes = new Map<GLTF.IMesh, Primitive[]>();
  const primitivesOf = (mesh: GLTF.IMesh, path: string): Primitive[] => {
    const primitives =
      meshes.get(mesh) ??
      objectsOf(path, mesh.primitives).flatMap((one, i) => readPrimitive(asset, `${path}[${i}]`, one) ?? []);
    meshes.set(mesh, primitives);
    return primitives;
  };
  const instances: Instance[] = [];
  const visited = new Set<number>();
  // A stack, not recursion, since a chain of nodes can be deeper than the call stack.
  const pending: [Reference, Matrix][] = [];
  const schedule = (references: Reference[], parent: Matrix): void => {
    for (const reference of references.reverse()) pending.push([reference, parent]);
  };
  schedule(rootsOf(json, choice), IDENTITY);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [[reference, index], parent] = next;
    const [node, path] = [follow(reference, index, json.nodes), `nodes[${index}]`];
    if (visited.has(index)) throw new Error(`${path} is its own ancestor, or has two parents (see ${reference})`);
    visited.add(index);
    if ((node.extensions?.KHR_node_visibility as { visible?: boolean } | undefined)?.visible === false) continue;
    const matrix = multiply(parent, localMatrix(path, node));
    schedule(referencesIn(`${path}.children`, node.children), matrix);
    if (node.mesh === undefined) continue;
    const mesh = follow(`${path}.mesh`, node.mesh, json.meshes);
    if (node.skin !== undefined) warn('skins are not supported, so skinned meshes are drawn unposed');
    if (listOf(`${path}.weights`, node.weights ?? mesh.weights).some(Boolean)) {
      warn('morph targets are not supported, so meshes are drawn in their base shape');
    }
    const places = copiesOf(asset, path, node)?.map((copy) => multiply(matrix, copy)) ?? [matrix];
    for (const primitive of primitivesOf(mesh, `meshes[${node.mesh}].primitives`)) {
      if (instances.length + places.length > MAX_INSTANCES) throw new Error(TOO_MANY_INSTANCES);
      for (const place of places) instances.push({ primitive, matrix: place });
    }
  }
  if (instances.length === 0) warn('the scene has nothing to draw');
  return instances;
}
