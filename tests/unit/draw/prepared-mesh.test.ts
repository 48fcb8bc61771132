import { expect, test } from 'vitest';
import { PreparedMesh } from '../../../src/draw/prepared-mesh.js';
import { ATTRIBUTE, Mesh, Parts, Stream } from '../../../src/geometry/mesh.js';
import { cpuContext } from '../cpu-context.js';
import { drawingOf, run } from '../gl-script.js';

const streamOf = (values: number[], size: number) => new Stream().set(Float32Array.from(values), 0, size, size);

test('equal vertices are merged, but not with one whose value is still to come', () => {
  const attributes = [
    { attribute: ATTRIBUTE.COLOR, stream: streamOf([1, 1, 1, 1, 1, 2], 1), givenFrom: 2 },
    { attribute: ATTRIBUTE.POSITION, stream: streamOf([5, 5, 5, 6, 5, 5], 1), givenFrom: 0 },
  ];
  const prepared = new PreparedMesh(attributes, 6, new Parts());
  const mesh = new Mesh();
  prepared.describe(mesh);
  expect([mesh.vertexCount, ...mesh.indices.values]).toEqual([4, 0, 0, 1, 2, 1, 3]);
  expect(prepared.attributes[0].givenFrom).toBe(1);
});

const TRIANGLE = 'begin TRIANGLES; vertex2f 0 0; vertex2f 1 0; vertex2f 0 1; end';
const RED = 'materialfv FRONT_AND_BACK AMBIENT_AND_DIFFUSE [1,0,0,1]';

test('a list leaves out settings that it repeats, so that its triangles are one step', () => {
  const { gl, context } = cpuContext();
  run(gl, `newList 1 COMPILE; ${`bindTexture TEXTURE_2D 1; ${RED}; frontFace CW; ${TRIANGLE};`.repeat(20)} endList`);
  expect(context.lists.get(1)).toHaveLength(4);
});

test.each([
  `materialfv FRONT DIFFUSE [0,1,0,1]`,
  `materialiv FRONT_AND_BACK AMBIENT_AND_DIFFUSE [1,0,0,1]`,
  'enable COLOR_MATERIAL; disable COLOR_MATERIAL',
  'callList 2',
])('a list keeps a setting that %s may have undone', (between) => {
  const start = 'enable LIGHTING; enable LIGHT0; newList 2 COMPILE; materialfv FRONT AMBIENT [0,0,1,1]; endList';
  const calls = `${RED}; ${TRIANGLE}; ${between}; ${RED}; ${TRIANGLE}`;
  expect(drawingOf(`${start}; newList 1 COMPILE; ${calls}; endList; callList 1`)).toEqual(
    drawingOf(`${start}; ${calls}`),
  );
});
