// Writes small glTF files by hand, so that the tests do not depend on the library that reads them.
import { PNG } from 'pngjs';

const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};

export const png = (width: number, height: number, rgba: number[]) =>
  PNG.sync.write(Object.assign(new PNG({ width, height }), { data: Buffer.from(rgba) }));
export const decodePng = (file: Uint8Array) => PNG.sync.read(Buffer.from(file));
export const dataUri = (bytes: Buffer) => `data:application/octet-stream;base64,${bytes.toString('base64')}`;

const padded = (bytes: Buffer, filler = 0) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, filler)]);
const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

/** Each method adds one object, and returns its index. */
export class GltfBuilder {
  json = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [] }],
    nodes: [],
    meshes: [],
    materials: [],
    textures: [],
    samplers: [],
    images: [],
    accessors: [],
    bufferViews: [],
  };
  binary = Buffer.alloc(0);

  view(data: ArrayBufferView, more = {}) {
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
    const view = { buffer: 0, byteOffset: this.binary.length, byteLength: bytes.length, ...more };
    this.binary = padded(Buffer.concat([this.binary, bytes]));
    return this.json.bufferViews.push(view) - 1;
  }

  /** A plain array is floats. */
  accessor(values, size: number, more = {}) {
    const data = Array.isArray(values) ? Float32Array.from(values) : values;
    const type = size === 1 ? 'SCALAR' : `VEC${size}`;
    const componentType = COMPONENT_TYPES[data.constructor.name];
    const accessor = { bufferView: this.view(data), componentType, type, count: data.length / size, ...more };
    return this.json.accessors.push(accessor) - 1;
  }

  /** `image` is a file to embed, or a URI. */
  texture(image: Buffer | string, sampler: object = { magFilter: 9728, minFilter: 9728 }) {
    const source = this.json.images.push(typeof image === 'string' ? { uri: image } : { bufferView: this.view(image) });
    return this.json.textures.push({ source: source - 1, sampler: this.json.samplers.push(sampler) - 1 }) - 1;
  }

  material(baseColorFactor = [1, 1, 1, 1], more = {}, baseColorTexture = undefined) {
    return this.json.materials.push({ pbrMetallicRoughness: { baseColorFactor, baseColorTexture }, ...more }) - 1;
  }

  mesh(attributes: object, more = {}) {
    return this.json.meshes.push({ primitives: [{ attributes, ...more }] }) - 1;
  }

  /** A square from the origin to (side, side), facing +z. Corners run anticlockwise from the origin. */
  square(material?: number, attributes = {}, side = 8) {
    const POSITION = this.accessor([0, 0, 0, side, 0, 0, side, side, 0, 0, side, 0], 3);
    return this.mesh(
      { POSITION, ...attributes },
      { material, indices: this.accessor(Uint8Array.of(0, 1, 2, 0, 2, 3), 1) },
    );
  }

  /** For `square`: from `low` at its top left to `high` at its bottom right, as glTF has them. */
  texCoords(low = 0, high = 1) {
    return this.accessor([low, high, high, high, high, low, low, low], 2);
  }

  child(node: object) {
    return this.json.nodes.push(node) - 1;
  }

  root(node: object) {
    this.json.scenes[0].nodes.push(this.child(node));
    return this;
  }

  text(uri = dataUri(this.binary)) {
    return JSON.stringify({ buffers: [{ uri, byteLength: this.binary.length }], ...this.json }, null, 1);
  }

  glb() {
    const json = padded(
      Buffer.from(JSON.stringify({ buffers: [{ byteLength: this.binary.length }], ...this.json })),
      32,
    );
    const chunks = [words(json.length), Buffer.from('JSON'), json, words(this.binary.length), Buffer.from('BIN\0')];
    const body = Buffer.concat([...chunks, this.binary]);
    return Buffer.concat([Buffer.from('glTF'), words(2, 12 + body.length), body]);
  }

  url() {
    return dataUri(this.glb());
  }
}

/** Red and green above, blue and white below. */
export const QUARTERS = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
];
export const quartersPng = () => png(2, 2, QUARTERS.flat());

/** One textured square, 8 on a side. */
export function texturedSquare(image: Buffer | string = quartersPng()) {
  const model = new GltfBuilder();
  const material = model.material([1, 1, 1, 1], {}, { index: model.texture(image) });
  return model.root({ name: 'café', mesh: model.square(material, { TEXCOORD_0: model.texCoords() }) });
}
