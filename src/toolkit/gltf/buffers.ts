// A model's binary data. The library trusts offsets and lengths, so they are checked before it reads anything.
import { Accessor, type GLTF, Logger, WebIO } from '@gltf-transform/core';
import type { ModelFiles } from '../shared/model/files.js';
import { naming, shorten } from '../shared/model/messages.js';
import { refuseWebPage } from '../shared/model/text.js';
import type { Container } from './container.js';
import { badField, follow, objectsOf, oneOf, wholeNumber } from './fields.js';

type Bytes = Uint8Array<ArrayBuffer>;

const ELEMENT_TYPES = ['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4'] as const;
const { BYTE, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT, UNSIGNED_INT, FLOAT } = Accessor.ComponentType;
const COMPONENT_TYPES = [BYTE, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT, UNSIGNED_INT, FLOAT];
/** The component types that indices may have. */
export const INDEX_TYPES: readonly number[] = [UNSIGNED_BYTE, UNSIGNED_SHORT, UNSIGNED_INT];
/** An accessor with no view is all zeros, so the file's length does not limit it. */
const MAX_ZERO_ELEMENTS = 1 << 24;

/** The bytes of the file that `uri` names. */
export function readUri(files: ModelFiles, uri: string | undefined): Promise<Bytes> {
  if (typeof uri !== 'string') throw badField('its uri', uri, 'a path or a data URI');
  return files.readUri(uri);
}

/** How a message names a buffer or an image. */
export function describeResource(path: string, { uri, name }: { uri?: string; name?: string }): string {
  const label = typeof uri === 'string' && !uri.startsWith('data:') ? uri : (name ?? uri);
  return label ? `${path} ("${shorten(String(label))}")` : path;
}

/** The bytes of each buffer view. */
export async function readViews({ json, binary }: Container, files: ModelFiles): Promise<Bytes[]> {
  const buffers = await Promise.all(
    objectsOf('buffers', json.buffers).map((buffer, i) =>
      naming(describeResource(`buffers[${i}]`, buffer), async () => {
        const bytes = buffer.uri === undefined && i === 0 && binary ? binary : await readUri(files, buffer.uri);
        const length = wholeNumber('its byteLength', buffer.byteLength);
        if (bytes.length < length) throw new Error(`it is truncated: it has ${bytes.length} bytes of ${length}`);
        if (bytes.length > length) refuseWebPage(bytes);
        return bytes;
      }),
    ),
  );
  return objectsOf('bufferViews', json.bufferViews).map((view, i) => {
    const buffer = follow(`bufferViews[${i}].buffer`, view.buffer, buffers);
    const start = wholeNumber(`bufferViews[${i}].byteOffset`, view.byteOffset ?? 0);
    const end = start + wholeNumber(`bufferViews[${i}].byteLength`, view.byteLength);
    if (end > buffer.length) throw new Error(`bufferViews[${i}] ends at byte ${end} of a buffer of ${buffer.length}`);
    return buffer.subarray(start, end);
  });
}

interface Span {
  bufferView?: number;
  byteOffset?: number;
}

function checkAccessor(json: GLTF.IGLTF, path: string, accessor: GLTF.IAccessor): GLTF.IAccessor {
  const checkSpan = (where: string, span: Span | undefined, count: number, elementBytes: number): void => {
    const view = follow(`${where}.bufferView`, span?.bufferView, json.bufferViews);
    const stride = wholeNumber(`bufferViews[${span?.bufferView}].byteStride`, view.byteStride ?? elementBytes);
    if (stride < elementBytes) throw new Error(`${where} has elements of ${elementBytes} bytes, ${stride} bytes apart`);
    const end = wholeNumber(`${where}.byteOffset`, span?.byteOffset ?? 0) + (count - 1) * stride + elementBytes;
    if (end > view.byteLength) throw new Error(`${where} ends at byte ${end} of a buffer view of ${view.byteLength}`);
  };
  const count = wholeNumber(`${path}.count`, accessor.count);
  const elementBytes =
    Accessor.getElementSize(oneOf(`${path}.type`, accessor.type, ELEMENT_TYPES)) *
    Accessor.getComponentSize(oneOf(`${path}.componentType`, accessor.componentType, COMPONENT_TYPES));
  if (accessor.bufferView !== undefined) checkSpan(path, accessor, count, elementBytes);
  else if (count > MAX_ZERO_ELEMENTS) throw badField(`${path}.count`, count, `at most ${MAX_ZERO_ELEMENTS}`);
  if (!accessor.sparse) return accessor;
  const { indices, values } = accessor.sparse;
  const changes = wholeNumber(`${path}.sparse.count`, accessor.sparse.count);
  oneOf(`${path}.sparse.indices.componentType`, indices?.componentType, INDEX_TYPES);
  checkSpan(`${path}.sparse.indices`, indices, changes, Accessor.getComponentSize(indices.componentType));
  checkSpan(`${path}.sparse.values`, values, changes, elementBytes);
  // Where these two have no offset, the library would use the accessor's own.
  const sparse = { count: changes, indices: { byteOffset: 0, ...indices }, values: { byteOffset: 0, ...values } };
  return { ...accessor, sparse };
}

/** Every accessor, with its strides and sparse values resolved. */
export async function readAccessors(json: GLTF.IGLTF, views: Bytes[]): Promise<Accessor[]> {
  const accessors = objectsOf('accessors', json.accessors).map((one, i) => checkAccessor(json, `accessors[${i}]`, one));
  // Each view is handed over as a buffer of its own, since it has been cut out already.
  const document = await new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).readJSON({
    json: {
      asset: { version: '2.0' },
      accessors,
      buffers: views.map(({ length }, i) => ({ uri: `view${i}`, byteLength: length })),
      bufferViews: json.bufferViews?.map((view, i) => ({ ...view, buffer: i, byteOffset: 0 })),
    },
    resources: Object.fromEntries(views.map((bytes, i) => [`view${i}`, bytes])),
  });
  return document.getRoot().listAccessors();
}
