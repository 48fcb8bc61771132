// Takes a .gltf or .glb file apart, and says what is wrong with one that is neither.
import type { GLTF } from '@gltf-transform/core';
import { unicodeEncodingOf } from '../shared/model/text.js';

/** The file's JSON, and a GLB's binary chunk. */
export interface Container {
  json: GLTF.IGLTF;
  binary?: Uint8Array<ArrayBuffer>;
}

const GLB_HEADER_LENGTH = 12;
const CHUNK_HEADER_LENGTH = 8;

const textAt = (bytes: Uint8Array, start: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(start, start + length));

/** Throws with the cause when the file is empty, of another kind or version, or truncated. */
export function readContainer(bytes: Uint8Array<ArrayBuffer>): Container {
  if (bytes.length === 0) throw new Error('the file is empty');
  const container = textAt(bytes, 0, 4) === 'glTF' ? readGlb(bytes) : { json: parseJson(bytes) };
  const { version, minVersion = '2.0' } = container.json.asset ?? {};
  if (version === undefined) throw new Error('the file is JSON but not glTF: it has no asset.version');
  if (!/^2(\.|$)/.test(version)) throw new Error(`the file is glTF ${version}, and only glTF 2 is supported`);
  if (Number(minVersion) > 2) throw new Error(`the file needs glTF ${minVersion}, and only 2.0 is supported`);
  return container;
}

function readGlb(bytes: Uint8Array<ArrayBuffer>): Container {
  const wordAt = (offset: number): number => new DataView(bytes.buffer, bytes.byteOffset).getUint32(offset, true);
  const requireBytes = (needed: number): void => {
    if (needed > bytes.length) throw new Error(`the GLB file is truncated: it has ${bytes.length} bytes of ${needed}`);
  };
  requireBytes(GLB_HEADER_LENGTH);
  if (wordAt(4) !== 2) throw new Error(`the file is GLB version ${wordAt(4)}, and only version 2 is supported`);
  const length = wordAt(8);
  requireBytes(length);
  const chunks = new Map<string, Uint8Array<ArrayBuffer>>();
  for (let at = GLB_HEADER_LENGTH; at + CHUNK_HEADER_LENGTH <= length; ) {
    const [type, start] = [textAt(bytes, at + 4, 4), at + CHUNK_HEADER_LENGTH];
    at = start + wordAt(at);
    requireBytes(at);
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(start, at));
  }
  const text = chunks.get('JSON');
  if (!text) throw new Error('the GLB file is damaged: it has no JSON chunk');
  return { json: parseJson(text), binary: chunks.get('BIN\0') };
}

function parseJson(bytes: Uint8Array): GLTF.IGLTF {
  // glTF is UTF-8, but Windows tools save UTF-16. The decoder drops a byte-order mark.
  // Some exporters pad with zeros where they should use spaces.
  const decoded = new TextDecoder(unicodeEncodingOf(bytes)).decode(bytes);
  let end = decoded.length;
  while (decoded[end - 1] === '\0') end--;
  const text = decoded.slice(0, end).trim();
  if (!text.startsWith('{')) {
    // The first characters give away the usual mistake, a server that answers with a page.
    throw new Error(`the file is neither glTF nor GLB (it starts "${text.slice(0, 24).replace(/[^ -~]/g, '.')}")`);
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`the JSON is damaged or cut short (${(error as Error).message})`);
  }
}
