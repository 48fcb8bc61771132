import fc from 'fast-check';
import { loadObj } from 'tilegl/obj';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { cpuContext } from '../../cpu-context.js';
import { decodePng, png, quartersPng } from '../gltf/builder.js';

const CORNERS = 'v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n';
const SQUARE = `mtllib m.mtl\n${CORNERS}usemtl café\nf 1/1 2/2 3/3 4/4\n`;
const WOOD = 'newmtl café\nKd 1 0.5 0.25\nmap_Kd wood.png\n';
const { gl } = cpuContext();

const tuples = (values, size) =>
  values && Array.from({ length: values.length / size }, (_, i) => [...values.subarray(size * i, size * (i + 1))]);

/** Loads and draws, and gives what each draw was given, vertex by vertex. */
async function drawn(source, options = {}) {
  const [draws, warnings, arrays] = [[], [], {}];
  const read = (call, count, ...names) => {
    const values = new Array(count).fill(0);
    gl[call](...names, values);
    return values;
  };
  const drawElements = (mode, count, type, indices) => {
    const used = (array, name, size) => {
      const all = gl.isEnabled(array) ? tuples(arrays[name], size) : undefined;
      return all && [...indices].map((vertex) => all[vertex]);
    };
    const isTextured = gl.isEnabled(gl.TEXTURE_2D);
    draws.push({
      mode,
      positions: used(gl.VERTEX_ARRAY, 'vertexPointer', 3),
      normals: used(gl.NORMAL_ARRAY, 'normalPointer', 3),
      texCoords: used(gl.TEXTURE_COORD_ARRAY, 'texCoordPointer', 2),
      colors: used(gl.COLOR_ARRAY, 'colorPointer', 4),
      vertexCount: arrays.vertexPointer.length / 3,
      color: [...gl.getParameter(gl.CURRENT_COLOR)],
      specular: read('getMaterialfv', 4, gl.FRONT, gl.SPECULAR),
      textureWidth: isTextured ? read('getTexLevelParameteriv', 1, gl.TEXTURE_2D, 0, gl.TEXTURE_WIDTH)[0] : 0,
    });
    gl.drawElements(mode, count, type, indices);
  };
  const watched = Object.assign(Object.create(gl), { drawElements });
  for (const name of ['vertexPointer', 'normalPointer', 'texCoordPointer', 'colorPointer']) {
    watched[name] = (...values) => {
      arrays[name] = values.at(-1);
      gl[name](...values);
    };
  }
  const onWarning = (message) => warnings.push(message);
  const model = await loadObj(watched, source, { decodeImage: decodePng, onWarning, ...options });
  model.draw();
  model.dispose();
  expect(gl.getError()).toBe(0);
  return { draws, warnings, bounds: model.bounds };
}

const setOf = (files) => new Map(Object.entries(files).map(([path, content]) => [path, new Blob([content])]));
const withSides = (obj, mtl = WOOD, more = { 'wood.png': quartersPng() }) =>
  drawn(setOf({ 'a.obj': obj, 'm.mtl': mtl, ...more }));
const alone = (text) => drawn(new File([text], 'a.obj'));
const reference = await withSides(SQUARE);

afterEach(() => vi.unstubAllGlobals());

test('a textured square', () => {
  const order = (values) => [0, 1, 2, 0, 2, 3].map((corner) => values[corner]);
  const unit = [0, 1, 2, 3].map((corner) => [Number(corner === 1 || corner === 2), corner >> 1]);
  expect(reference.warnings).toEqual([]);
  expect(reference.bounds).toEqual({ min: [0, 0, 0], max: [2, 2, 0], center: [1, 1, 0], radius: Math.SQRT2 });
  expect(reference.draws).toMatchObject([
    {
      mode: gl.TRIANGLES,
      positions: order(unit.map(([s, t]) => [2 * s, 2 * t, 0])),
      normals: Array(6).fill([0, 0, 1]),
      texCoords: order(unit),
      vertexCount: 4,
      color: [1, 0.5, 0.25, 1],
      textureWidth: 2,
    },
  ]);
});

describe('files as people save them', () => {
  const forms = {
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    'a byte-order mark': (text) => `\ufeff${text}`,
    'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
    'Windows-1252': (text) => Buffer.from(text, 'latin1'),
    'UTF-8 under a legacy comment': (text) => Buffer.concat([Buffer.from('# ©\n', 'latin1'), Buffer.from(text)]),
    'decomposed accents': (text) => text.normalize('NFD'),
    capitals: (text) => text.toUpperCase(),
    'tabs and indents': (text) => text.replaceAll(' ', ' \t').replaceAll('\n', ' \n\n\t'),
    comments: (text) => `# from C:\\models\\\n${text.replaceAll('\n', ' # note\n')}`,
    'continued lines': (text) => text.replaceAll(' ', ' \\\r\n'),
    'decimal commas': (text) => text.replace(/(\d)\./g, '$1,').replaceAll(' 2 ', ' 2,0 '),
    'signs and exponents': (text) => text.replace('0.5', '+.5').replace('v 2', 'v 20.E-001'),
    'quoted names': (text) => text.replace(/(m\.mtl|wood\.png|café)/g, '"$1"'),
    'Ctrl-Z and padding': (text) => `${text.trim()}\x1a\0\0`,
  };
  test.each(Object.keys(forms))('%s', async (name) => {
    expect(await withSides(forms[name](SQUARE))).toEqual(reference);
    expect(await withSides(SQUARE, forms[name](WOOD))).toEqual(reference);
  });

  test.each([
    ['maps\\Old Wood.PNG', 'Maps/old wood.png'],
    ['C:\\Users\\me\\wood.png', 'textures/wood.png'],
    ['-bm 1 -mm 0 1 -blendu on ..\\\\wood #2.png', 'wood #2.png'],
    ['old%20wood.png', 'old wood.png'],
    ['\xe4\xf3\xe1.png', 'дуб.png'],
    ['\x95\x5c.png', '表.png'],
  ])('the texture %j is found as %j', async (written, path) => {
    const mtl = Buffer.from(WOOD.replace('wood.png', written), 'latin1');
    expect(await withSides(SQUARE, mtl, { [path]: quartersPng() })).toEqual(reference);
  });

  test('libraries may be several, have spaces, or lie in a folder with their pictures', async () => {
    const files = { 'a.obj': SQUARE.replace('m.mtl', 'x.mtl lib\\my m.mtl'), 'x.mtl': '', 'lib/my m.mtl': WOOD };
    const pictures = { 'wood.png': png(1, 1, [0, 0, 0, 0]), 'lib/Wood.png': quartersPng() };
    expect(await drawn(setOf({ ...files, ...pictures }))).toEqual(reference);
  });

  test('a library that was renamed with its model is found', async () => {
    const { draws, warnings } = await drawn(setOf({ 'b.obj': SQUARE, 'b.mtl': WOOD, 'wood.png': quartersPng() }));
    expect([draws, warnings]).toEqual([reference.draws, [expect.stringContaining('"b.mtl" is used in its place')]]);
  });

  test.each(['Maps\\W #1.png', '\\\\studio\\share\\W #1.png'])('%j is looked for only beside the URL', async (path) => {
    const served = { 'a.obj': SQUARE, 'm.mtl': WOOD.replace('wood.png', path), 'w%20%231.png': quartersPng() };
    vi.stubGlobal('fetch', async (url) => {
      expect(String(url)).toMatch(/^http:\/\/models\.test\/m\//);
      return new Response(served[String(url).slice('http://models.test/m/'.length)] ?? '<!doctype html>');
    });
    expect(await drawn('http://models.test/m/a.obj')).toEqual(reference);
  });
});

describe('geometry', () => {
  test('indices may count back, or come before their vertices', async () => {
    const relative = `${SQUARE.replace(/^f .*/m, 'f -4/-4 -3/-3 -2/-2 -1/-1')}v 9 9 9`;
    expect(await withSides(relative)).toEqual(reference);
    expect(await withSides(SQUARE.replace(CORNERS, '') + CORNERS)).toEqual(reference);
  });

  test('any polygon that does not cross itself is covered exactly', async () => {
    const areaOf = (points) =>
      points.reduce((sum, [x, y], i) => sum + (points.at(i - 1)[0] * y - x * points.at(i - 1)[1]) / 2, 0);
    // A skyline has concave corners, and many in line.
    const heights = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 12 });
    const covered = fc.asyncProperty(heights, fc.nat(), fc.boolean(), async (tops, start, isReversed) => {
      const roof = tops.flatMap((top, x) => [
        [x, top],
        [x + 1, top],
      ]);
      const outline = [[0, 0], ...roof, [tops.length, 0]];
      if (isReversed) outline.reverse();
      const face = outline.map((_, i) => 1 + ((i + start) % outline.length)).join(' ');
      const { draws } = await alone(`${outline.map(([x, y]) => `v ${y} 5 ${x}\n`).join('')}f ${face}`);
      const points = draws[0].positions.map(([y, , x]) => [x, y]);
      const areas = points.flatMap((_, i) => (i % 3 ? [] : Math.abs(areaOf(points.slice(i, i + 3)))));
      expect(areas.reduce((sum, area) => sum + area)).toBe(Math.abs(areaOf(outline)));
    });
    await fc.assert(covered, { seed: 1, numRuns: 200 });
  });

  test.each([
    ['s off', [0, 0, 1]],
    ['s 1', [Math.fround(Math.SQRT1_2), 0, Math.fround(Math.SQRT1_2)]],
  ])('with %s, a missing normal at a crease is %j', async (setting, normal) => {
    const { draws } = await alone(`v 0 0 0\nv 0 1 0\nv -1 0 0\nv 0 0 -1\n${setting}\nf 1 2 3\nf 2 1 4`);
    expect(draws[0].normals[0]).toEqual(normal);
  });

  test('smoothing groups that meet keep their own normals', async () => {
    const { draws } = await alone('v 0 0 0\nv 0 1 0\nv -1 0 0\nv 0 0 -1\ns 1\nf 1 2 3\ns 2\nf 2 1 4');
    expect(draws[0].normals).toEqual([...Array(3).fill([0, 0, 1]), ...Array(3).fill([1, 0, 0])]);
  });

  test('a face is wound to agree with its normals', async () => {
    const { draws } = await alone(`${CORNERS}vn 0 0 -1\nf 1//1 2//1 3//1`);
    expect(draws[0].positions.join(' ')).toBe('2,2,0 2,0,0 0,0,0');
  });

  test('lines, points, and a cloud with colours', async () => {
    const { draws } = await alone(`${CORNERS}l 1 2 3\np 4`);
    expect(draws.map(({ mode, positions, normals }) => [mode, positions.join(' '), normals])).toEqual([
      [gl.LINES, '0,0,0 2,0,0 2,0,0 2,2,0', undefined],
      [gl.POINTS, '0,2,0', undefined],
    ]);
    for (const full of [1, 255]) {
      const [cloud] = (await alone(`v 0 0 0 0.5\nv 1 0 0 ${full} 0 0`)).draws;
      expect([cloud.mode, cloud.colors.join(' ')]).toEqual([gl.POINTS, '1,1,1,1 1,0,0,1']);
    }
  });
});

test.each([
  ['Kd 0.5', { color: [0.5, 0.5, 0.5, 1] }],
  ['Kd 0 0 0\nmap_Kd wood.png', { color: [1, 1, 1, 1], textureWidth: 2 }],
  ['Tr 0.25', { color: [1, 1, 1, 0.75] }],
  ['d 0.5\nTr 0.25', { color: [1, 1, 1, 0.5] }],
  ['Ks 1 0 0\nNs 900', { specular: [1, 0, 0, 1] }],
  ['Ks 1 0 0\nNs 9\nillum 1', { specular: [0, 0, 0, 1] }],
  ['Ks 1 0 0\nNs 0', { specular: [0, 0, 0, 1] }],
  ['map_Kd -s 2 3 1 -o 0.5 wood.png', { texCoords: expect.arrayContaining([[2.5, 3]]) }],
  ['map_Kd\nmap_bump absent.png', { textureWidth: 0 }],
])('the material %j', async (statements, expected) => {
  const result = await withSides(SQUARE, `newmtl café\n${statements}`);
  expect(result).toMatchObject({ draws: [expected], warnings: [] });
});

test.each([
  [SQUARE.replace('m.mtl', 'n.mtl'), WOOD, 'library "n.mtl": it is not among the files given'],
  [SQUARE, WOOD.replace('wood', 'oak'), 'texture "oak.png": it is not among the files given'],
  [SQUARE, WOOD.replace('wood.png', 'm.mtl'), 'texture "m.mtl": '],
  [SQUARE, 'newmtl other', 'the material "café" is not defined'],
  [SQUARE, `${WOOD}Kd spectral a.rfl`, '"m.mtl": line 4 ("kd spectral a.rfl") does not have the numbers'],
  [SQUARE, `${WOOD}Tr 1`, 'would be invisible'],
  [SQUARE.replace(/\/\d/g, ''), WOOD, 'have no vt'],
  [SQUARE.replace('4/4', '4/4/1'), WOOD, 'line 11 refers to a vn that is not there'],
  [`${SQUARE}vn nan nan nan\nvn 0`, WOOD, 'line 12 ("vn nan nan nan") lacks a number'],
  [`${SQUARE}f 1 2`, WOOD, 'has too few corners'],
  [`${SQUARE}cstype bezier\nend`, WOOD, 'curve or surface'],
])('a fault that can be lived with is one warning (%#)', async (obj, mtl, words) => {
  const { draws, warnings } = await withSides(obj, mtl);
  expect([draws[0].positions, warnings]).toEqual([reference.draws[0].positions, [expect.stringContaining(words)]]);
});

const zigzag = Array.from({ length: 3000 }, (_, i) => `v ${i} ${i === 0 || i === 2999 ? 0 : 1 + (i % 2)} 0\n`);

test.each([
  ['', 'the file is empty'],
  ['<!DOCTYPE html>', 'it is a web page'],
  ['d\x86\x04\0\0\0.text', 'the file is not text'],
  ['solid cube', 'the file has no vertices: line 1 ("solid cube") is not an OBJ statement'],
  ['\r\nv 1 2', 'line 2 ("v 1 2") must have three finite numbers'],
  ['v 1 2 1e99', 'three finite numbers'],
  ['v 1 2 1.#INF', 'three finite numbers'],
  [`${CORNERS}f 1 2 x`, 'line 9 ("f 1 2 x") has "x"'],
  ...[0, 5, -5].map((index) => [`${CORNERS}f 1 2 ${index}`, 'line 9 refers to a vertex that is not there']),
  [`${zigzag.join('')}f ${zigzag.map((_, i) => i + 1).join(' ')}`, 'a concave face with over 2048 corners'],
])('a broken file is refused with the cause (%#)', async (text, words) => {
  const { message } = await alone(text).catch((error) => error);
  expect(message).toMatch(/^Cannot load a\.obj: /);
  expect(message).toContain(words);
});

test('no mixture of statements gives an engine error or a GL error', async () => {
  const keywords = 'v vt vn f f l p s usemtl newmtl Kd Ks Ke Ns d map_Kd map_Ke map_d'.split(' ');
  const words = '0 1 2 3 -1 1/1 2//1 3/9/9 1e38 nan café wood.png -s -clamp \\ #'.split(' ');
  const line = fc.tuple(fc.constantFrom(...keywords), fc.array(fc.constantFrom(...words), { maxLength: 6 }));
  const text = fc.array(line, { maxLength: 5 }).map((lines) => lines.map((one) => one.flat().join(' ')).join('\n'));
  const survives = fc.asyncProperty(text, text, async (obj, mtl) => {
    await withSides(SQUARE + obj, WOOD + mtl).catch((error) => expect(error.message).toMatch(/a\.obj: line \d+ /));
  });
  await fc.assert(survives, { seed: 1, numRuns: 500 });
});
