import { loadGltf } from 'tilegl/gltf';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { cpuContext } from '../../cpu-context.js';
import { decodePng, GltfBuilder, png, quartersPng, texturedSquare } from './builder.js';

const load = (source, options = {}, gl = cpuContext().gl) =>
  loadGltf(gl, source, { decodeImage: decodePng, ...options });
const SQUARE = { min: [0, 0, 0], max: [8, 8, 0], center: [4, 4, 0], radius: Math.sqrt(32) };

afterEach(() => vi.unstubAllGlobals());

describe('sources', () => {
  const [text, glb] = [texturedSquare().text(), texturedSquare().glb()];
  test.each([
    ['GLB bytes', glb],
    ['an ArrayBuffer', Uint8Array.from(glb).buffer],
    ['an unaligned view', Uint8Array.from([0, ...glb]).subarray(1)],
    ['a Blob', new Blob([text])],
    ['a data URL', texturedSquare().url()],
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['a name in a legacy code page', Buffer.from(text, 'latin1')],
    ['padding of zeros', Buffer.from(`${text}\r\n\0\0`)],
  ])('%s', async (_, source) => expect((await load(source)).bounds).toEqual(SQUARE));

  const model = texturedSquare('maps\\Old%20Wood.png');
  const main = new File([model.text('data.bin')], 'Box.GLTF');
  const [binary, image] = [new File([model.binary], 'data.bin'), new File([quartersPng()], 'old wood.PNG')];

  test('dropped files are found without their folders or their case', async () => {
    expect((await load([image, binary, main, new File([], '._Box.GLTF')])).bounds).toEqual(SQUARE);
  });

  test('a path is preferred to a bare name', async () => {
    const files = {
      'a/Box.gltf': main,
      'b/data.bin': new Blob([]),
      'a/data.bin': binary,
      'a/maps/Old Wood.png': image,
    };
    expect((await load(new Map(Object.entries(files)))).bounds).toEqual(SQUARE);
  });

  test('of files with one name in another case, the nearest is taken', async () => {
    const others = { 'b/maps/Old Wood.png': new Blob([]), 'a/old/Old Wood.png': new Blob([]) };
    const files = { ...others, 'a/Box.gltf': main, 'a/data.bin': binary, 'a/Maps/old wood.png': image };
    expect((await load(new Map(Object.entries(files)))).bounds).toEqual(SQUARE);
  });

  test('a set that will not do is refused with the reason', async () => {
    await expect(load([main, binary])).rejects.toThrow(/Box.GLTF: images\[0\] .*Old%20Wood.png.*not among the files/);
    await expect(load([binary])).rejects.toThrow('no .gltf or .glb file among those given (data.bin)');
    await expect(load([main, new File([], 'b.glb')])).rejects.toThrow(
      'several models among the files (Box.GLTF, b.glb)',
    );
    await expect(load(main)).rejects.toThrow(/data.bin.*pass all the files together, or give baseUrl/);
    const twice = new Map(Object.entries({ 'm.gltf': main, 'a/data.bin': binary, 'b/data.bin': binary }));
    await expect(load(twice)).rejects.toThrow('any of a/data.bin, b/data.bin');
    await expect(load([1, 2])).rejects.toThrow('must hold File objects');
    await expect(load(undefined)).rejects.toThrow('not a URL, a Blob or bytes');
  });

  test('side files are relative to the URL, and unused images are not fetched', async () => {
    const served = { '/m/box.gltf': main, '/m/data.bin': binary, '/m/maps/Old%20Wood.png': image };
    vi.stubGlobal('fetch', async (url) => {
      const file = served[new URL(url).pathname];
      return new Response(file, { status: file ? 200 : 404 });
    });
    expect((await load('http://models.test/m/box.gltf')).bounds).toEqual(SQUARE);
    model.json.materials[0].normalTexture = { index: model.texture('absent.png') };
    expect((await load(new Blob([model.text('data.bin')]), { baseUrl: 'http://models.test/m/' })).bounds).toEqual(
      SQUARE,
    );
    served['/m/maps/Old%20Wood.png'] = undefined;
    await expect(load('http://models.test/m/box.gltf')).rejects.toThrow(/images\[0\] .*the server answered 404/);
    served['/m/data.bin'] = new Blob([`<!DOCTYPE html>${' '.repeat(999)}`]);
    await expect(load('http://models.test/m/box.gltf')).rejects.toThrow(/data.bin.*is a web page/);
    await expect(load(main, { baseUrl: 'http://models.test/' })).rejects.toThrow(/data.bin.*404/);
  });
});

describe('broken files', () => {
  test.each([
    ['', 'the file is empty'],
    ['<!doctype html>', 'neither glTF nor GLB (it starts "<!doctype html>")'],
    ['{"asset": {', 'the JSON is damaged or cut short'],
    ['{}', 'no asset.version'],
    ['{"asset": {"version": "1.0"}}', 'the file is glTF 1.0'],
    ['glTF\x01\0\0\0\0\0\0\0', 'GLB version 1'],
  ])('%j', (text, message) => expect(load(new File([text], 'a.gltf'))).rejects.toThrow(message));

  test('a GLB that is cut anywhere', async () => {
    const [glb, { gl }] = [texturedSquare().glb(), cpuContext()];
    for (let end = 4; end < glb.length; end += 7)
      await expect(load(glb.subarray(0, end), {}, gl)).rejects.toThrow('truncated');
  });

  test.each([
    ['extensionsRequired', ['KHR_draco_mesh_compression'], 'unsupported extension (KHR_draco_mesh_compression)'],
    ['nodes.0.mesh', 3, 'nodes[0].mesh is 3; it must be the index of an object in a list of 1'],
    ['nodes.0.children', [0], 'nodes[0] is its own ancestor'],
    ['nodes.0.scale', [1, 1], 'nodes[0].scale is [1,1]; it must be 3 numbers'],
    ['accessors.1.count', 5, 'accessors[1] ends at byte 60 of a buffer view of 48'],
    ['accessors.1.count', 3, 'TEXCOORD_0 has 4 elements, but POSITION has 3'],
    ['accessors.1.type', 'VEC2', 'the type of meshes[0].primitives[0].attributes.POSITION is "VEC2"'],
    ['accessors.2.bufferView', 0, 'indices refers to vertex 137, but there are 4 vertices'],
    ['bufferViews.1.byteLength', 9999, 'bufferViews[1] ends at byte'],
    ['bufferViews.0.byteLength', 40, 'images[0]: '],
    ['buffers', [{ byteLength: 9999 }], 'buffers[0]: it is truncated'],
    ['buffers', [{ byteLength: 4, uri: 'data:;base64,@' }], 'its data URI is damaged'],
    ['textures.0.source', undefined, 'textures[0].source is missing'],
    ['samplers.0.wrapS', 1, 'samplers[0].wrapS is 1'],
    ['materials.0.alphaMode', 'blend', 'it must be one of OPAQUE, MASK, BLEND'],
  ])('%s = %j', async (path, value, message) => {
    const [model, keys] = [texturedSquare(), path.split('.')];
    keys.slice(0, -1).reduce((owner, key) => owner[key], model.json)[keys.at(-1)] = value;
    await expect(load(model.glb())).rejects.toThrow(message);
  });

  test('no wrong value anywhere gives an engine error or a GL error', async () => {
    const [model, { gl, warnings }] = [texturedSquare(), cpuContext()];
    Object.assign(model.json.materials[0], {
      emissiveFactor: [1, 0.5, 0],
      emissiveTexture: { index: 0 },
      extensions: { KHR_materials_pbrSpecularGlossiness: { diffuseFactor: [0, 0, 0, 1], specularFactor: [1, 1, 1] } },
    });
    model.json.textures[0].extensions = { EXT_texture_webp: { source: 0 } };
    model.json.nodes[0].extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 1 } } };
    model.json.extensionsRequired = ['KHR_materials_pbrSpecularGlossiness'];
    const vary = async (owner) => {
      for (const [key, original] of Object.entries(owner)) {
        for (const value of [undefined, null, -1, 0.5, 1e12, 'x', [], {}]) {
          owner[key] = value;
          await load(model.glb(), { onWarning() {} }, gl).then(
            (loaded) => loaded.draw(),
            (error) =>
              expect(error.message, `${key}: ${value}`).not.toMatch(/properties of|not a function|iterable|Invalid/),
          );
        }
        owner[key] = original;
        if (typeof original === 'object') await vary(original);
      }
    };
    await vary(model.json);
    expect(warnings).toEqual([]);
  });
});

test('what is ignored is reported, once', async () => {
  const model = texturedSquare()
    .root({ mesh: 0, skin: 0 })
    .root({ mesh: 0, skin: 0, weights: [1] });
  model.json.extensionsUsed = ['KHR_materials_sheen', 'KHR_materials_unlit'];
  model.json.meshes[0].primitives[0].attributes.TEXCOORD_0 = undefined;
  const onWarning = vi.fn();
  await load(new File([model.glb()], 'a.glb'), { onWarning });
  const expected = [/^a.glb: .*KHR_materials_sheen/, /no TEXCOORD_0/, /skins/, /morph/];
  expect(onWarning.mock.calls.flat()).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test('bounds follow the nodes of the chosen scene', async () => {
  const model = new GltfBuilder();
  const mesh = model.square();
  const quarterTurn = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
  model.root({ translation: [0, 0, 5], rotation: quarterTurn, children: [model.child({ mesh, scale: [2, 1, 1] })] });
  model.json.scenes.push({ name: 'plain', nodes: [model.child({ mesh })] });
  const { min, max } = (await load(model.glb())).bounds;
  expect([...min, ...max]).toEqual([-8, 0, 5, 0, 16, 5].map((value) => expect.closeTo(value, 9)));
  for (const scene of [1, 'plain']) expect((await load(model.glb(), { scene })).bounds).toEqual(SQUARE);
  await expect(load(model.glb(), { scene: 'other' })).rejects.toThrow('one of the names ["plain"]');
});

test('loading and drawing leave every state variable as it was', async () => {
  const { gl } = cpuContext();
  const model = texturedSquare();
  const blended = model.material([1, 0, 0, 0.5], { alphaMode: 'BLEND', doubleSided: true });
  model.root({ mesh: model.square(blended), scale: [-1, 1, 1] });
  model.root({ mesh: model.square(model.material([1, 1, 1, 1], { alphaMode: 'MASK' })) });
  model.root({ mesh: model.square(model.material(undefined, { emissiveFactor: [1, 0, 0] })) });
  const names = Object.keys(Object.getPrototypeOf(Object.getPrototypeOf(gl)));
  const snapshot = () => {
    const material = [gl.DIFFUSE, gl.SPECULAR].map((name) => {
      const color = [0, 0, 0, 0];
      gl.getMaterialfv(gl.FRONT, name, color);
      return color;
    });
    const values = Object.fromEntries(names.map((name) => [name, gl.getParameter(gl[name])]));
    gl.getError();
    return { material, values };
  };
  expect(names.length).toBeGreaterThan(500);
  gl.bindTexture(gl.TEXTURE_2D, 77);
  gl.bindBuffer(gl.ARRAY_BUFFER, 5);
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 100);
  gl.materialfv(gl.FRONT, gl.SPECULAR, [1, 0, 1, 1]);
  gl.enableClientState(gl.COLOR_ARRAY);
  gl.matrixMode(gl.TEXTURE);
  gl.scalef(2, 3, 4);
  for (const unit of [gl.TEXTURE0, gl.TEXTURE3, gl.TEXTURE7]) {
    gl.activeTexture(unit);
    const before = snapshot();
    (await load(model.glb(), {}, gl)).draw();
    expect(gl.getError()).toBe(0);
    expect(snapshot()).toEqual(before);
  }
});

test('dispose frees the textures, and so does a failed load', async () => {
  const { gl } = cpuContext();
  const textureCount = () => [1, 2, 3, 4, 5].filter((name) => gl.isTexture(name)).length;
  const builder = texturedSquare().root({ mesh: 0 });
  builder.json.materials[0].emissiveFactor = [1, 0, 0];
  const model = await load(builder.glb(), {}, gl);
  expect(textureCount()).toBe(2);
  model.dispose();
  model.dispose();
  expect(textureCount()).toBe(0);
  expect(() => model.draw()).toThrow('disposed');
  const wide = builder.material(undefined, {}, { index: builder.texture(png(20000, 1, new Array(80000).fill(0))) });
  builder.root({ mesh: builder.square(wide, { TEXCOORD_0: builder.texCoords() }) });
  await expect(load(builder.glb(), {}, gl)).rejects.toThrow('images[1]: the context cannot hold 20000×1');
  expect(textureCount()).toBe(0);
});

test('a full stack is refused before anything is pushed', async () => {
  const { gl } = cpuContext();
  const model = await load(texturedSquare().glb(), {}, gl);
  for (let i = gl.getParameter(gl.MAX_CLIENT_ATTRIB_STACK_DEPTH); i > 0; i--) gl.pushClientAttrib(0);
  expect(() => model.draw()).toThrow('the client attribute stack is full');
  expect([gl.getParameter(gl.ATTRIB_STACK_DEPTH), gl.getParameter(gl.TEXTURE_STACK_DEPTH)]).toEqual([0, 1]);
});

test('an image that only EXT_texture_webp names is found', async () => {
  const model = texturedSquare();
  model.json.textures[0] = { extensions: { EXT_texture_webp: { source: 0 } } };
  model.json.extensionsRequired = ['EXT_texture_webp'];
  const decodeImage = vi.fn(decodePng);
  await load(model.glb(), { decodeImage });
  expect(decodeImage).toHaveBeenCalledOnce();
});

test.each(['EXT_texture_webp', 'EXT_texture_avif'])('%s is preferred, and falls back', async (name) => {
  const model = texturedSquare();
  model.texture(png(3, 1, Array(12).fill(0)));
  model.json.textures[0].extensions = { [name]: { source: 1 } };
  const [decodeImage, onWarning] = [vi.fn(decodePng), vi.fn()];
  await load(model.glb(), { decodeImage, onWarning });
  model.json.images[1] = { uri: 'absent.webp' };
  await load(model.glb(), { decodeImage, onWarning });
  expect(decodeImage.mock.results.map(({ value }) => value.width)).toEqual([3, 2]);
  expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/absent.webp.*its fallback is used/)]]);
});

test.each(['KHR_lights_punctual', 'KHR_materials_transmission', 'KHR_xmp_json_ld', 'EXT_lights_image_based'])(
  'a file that requires %s is drawn without it, with a warning',
  async (name) => {
    const [model, onWarning] = [texturedSquare(), vi.fn()];
    Object.assign(model.json, { extensionsUsed: [name], extensionsRequired: [name] });
    expect((await load(model.glb(), { onWarning })).bounds).toEqual(SQUARE);
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining(name)]]);
  },
);

test("a node's copies are placed, and a hidden node is not", async () => {
  const model = new GltfBuilder();
  const attributes = {
    TRANSLATION: model.accessor([0, 0, 1, 9, 0, 2], 3),
    SCALE: model.accessor([1, 1, 1, 1, 2, 1], 3),
  };
  model.root({ mesh: model.square(), scale: [1, 1, 3], extensions: { EXT_mesh_gpu_instancing: { attributes } } });
  model.root({ children: [model.child({ mesh: 0 })], extensions: { KHR_node_visibility: { visible: false } } });
  expect((await load(model.glb())).bounds).toMatchObject({ min: [0, 0, 3], max: [17, 16, 6] });
  attributes.SCALE = model.accessor([1, 1, 1], 3);
  await expect(load(model.glb())).rejects.toThrow('instance attributes of 2 and 1 elements');
  attributes.SCALE = attributes.TRANSLATION = model.accessor([], 3, { bufferView: undefined, count: 2 ** 20 + 1 });
  await expect(load(model.glb())).rejects.toThrow('more than the limit of 1048576 primitives');
});

test('a display list draws what draw does', async () => {
  const { gl, batches, warnings } = cpuContext();
  const model = await load(texturedSquare().glb(), {}, gl);
  model.draw();
  gl.flush();
  gl.newList(1, gl.COMPILE);
  model.draw();
  gl.endList();
  gl.callList(1);
  gl.flush();
  expect([batches.length, warnings]).toEqual([2, []]);
  expect(batches[1]).toEqual(batches[0]);
});
