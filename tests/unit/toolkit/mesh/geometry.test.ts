import fc from 'fast-check';
import * as meshes from 'tilegl/mesh';
import { describe, expect, test, vi } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { acos, atan2 } from '../../../../src/toolkit/mesh/inverse-trigonometry.js';
import { cpuContext } from '../../cpu-context.js';

const { createCube, createCylinder, createPlane, createSphere, createTorus, drawMesh, withTangents } = meshes;
const { mapAffine, mapBox, mapCylindrical, mapPlanar, mapRectangle, mapSpherical } = meshes;

const item = (array, size, index) => [...(array?.subarray(size * index, size * index + size) ?? [])];
const vertexOf = (mesh, index) => ({
  position: item(mesh.positions, 3, index),
  normal: item(mesh.normals, 3, index),
  st: item(mesh.texCoords, 2, index),
  tangent: item(mesh.tangents, 4, index),
});
const trianglesOf = (mesh) =>
  Array.from({ length: mesh.indices.length / 3 }, (_, i) => item(mesh.indices, 3, i).map((at) => vertexOf(mesh, at)));
const areaVector = ([a, b, c]) => vec3d.cross(vec3d.sub(b.position, a.position), vec3d.sub(c.position, a.position));
const areaOf = (mesh) => trianglesOf(mesh).reduce((sum, triangle) => sum + vec3d.length(areaVector(triangle)) / 2, 0);
const near = (values) => values.map((value) => expect.closeTo(value, 4));
const spanOfS = (triangle) =>
  Math.max(...triangle.map(({ st }) => st[0])) - Math.min(...triangle.map(({ st }) => st[0]));

/** Every edge is walked once in each direction, to the last bit of its ends. */
function isWatertight(mesh) {
  const edges = trianglesOf(mesh).flatMap((corners) =>
    corners.map(({ position }, i) => [`${position}`, `${corners[(i + 1) % 3].position}`]),
  );
  const walked = new Set(edges.map(([from, to]) => `${from}>${to}`));
  return walked.size === edges.length && edges.every(([from, to]) => walked.has(`${to}>${from}`));
}

test('atan2 and acos agree with Math', () => {
  const number = (limit) => fc.integer({ min: -1e9, max: 1e9 }).map((whole) => (whole / 1e9) * limit);
  fc.assert(
    fc.property(number(50), number(50), (y, x) => Math.abs(atan2(y, x) - Math.atan2(y, x)) < 4e-15),
    { seed: 1 },
  );
  fc.assert(
    fc.property(number(1), (x) => Math.abs(acos(x) - Math.acos(x)) < 4e-15),
    { seed: 1 },
  );
  expect([atan2(0, 0), atan2(-0, -1), atan2(1, 0), acos(1 + 1e-9)]).toEqual([0, Math.PI, Math.PI / 2, 0]);
});

describe.each([
  ['plane', createPlane({ width: 3, height: 5, slices: 2, stacks: 3 }), 15, false],
  ['cube', createCube({ size: 3, slices: 3 }), 54, true],
  ['sphere', createSphere({ radius: 2 }), 16 * Math.PI, true],
  ['capped cylinder', createCylinder({ height: 3, startAngle: 10.1, caps: true }), 8 * Math.PI, true],
  ['quarter cylinder', createCylinder({ sweepAngle: 90, stacks: 2 }), Math.PI, false],
  ['torus', createTorus({ radius: 2, tubeRadius: 0.5 }), 4 * Math.PI ** 2, true],
])('the %s', (_, mesh, area, isClosed) => {
  test('has its area, faces outwards, and has no cracks', () => {
    expect(Math.abs(areaOf(mesh) / area - 1)).toBeLessThan(0.01);
    const facings = trianglesOf(mesh).flatMap((corners) =>
      corners.map(({ normal }) => vec3d.dot(vec3d.normalize(areaVector(corners)), normal)),
    );
    expect(Math.min(...facings)).toBeGreaterThan(0.98);
    expect(isWatertight(mesh)).toBe(isClosed);
  });

  test('has the tangents that its coordinates imply', () => {
    const { tangents } = withTangents(mesh);
    expect(tangents.length).toBe(mesh.tangents.length);
    // Beside a seam or a pole, the faces lie to one side: half a slice is 0.065 radians.
    expect(Math.max(...tangents.map((value, i) => Math.abs(value - mesh.tangents[i])))).toBeLessThan(0.07);
  });
});

describe('projections', () => {
  test('a sphere is given its own coordinates, seam and poles included', () => {
    const sphere = createSphere({ slices: 12, stacks: 6 });
    for (const from of ['position', 'normal'] as const) {
      const coordinates = (mesh) => trianglesOf(mesh).flatMap((corners) => corners.flatMap(({ st }) => st));
      const mapped = mapSpherical(sphere, { from });
      expect(coordinates(mapped)).toEqual(near(coordinates(sphere)));
      expect(mapped.positions.length).toBe(sphere.positions.length);
    }
  });

  test('however the axis lies, no triangle spans the seam and the surface stays whole', () => {
    const shapes = [createCube(), createSphere({ slices: 7, stacks: 5 }), createCylinder({ slices: 5, caps: true })];
    const up = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 3, maxLength: 3 }).filter((v) => v.some(Boolean));
    const property = fc.property(
      fc.constantFrom(...shapes),
      fc.constantFrom(mapSpherical, mapCylindrical),
      up,
      (shape, map, up) => {
        const mapped = map(shape, { up, center: [0, 0, 0] });
        expect(Math.max(...trianglesOf(mapped).map(spanOfS))).toBeLessThanOrEqual(0.5);
        expect(areaOf(mapped)).toBeCloseTo(areaOf(shape), 4);
        expect(mapped.tangents.every(Number.isFinite)).toBe(true);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test('the axis cuts the faces that it goes through', () => {
    const mapped = mapSpherical(createCube());
    expect(mapped.indices.length / 3).toBe(8 + 2 * 4);
    expect(isWatertight(mapped)).toBe(true);
    expect(mapSpherical(createCube(), { center: [0.5, 0, 0.1] }).indices.length / 3).toBe(12 + 2 * 2);
  });

  test('a box gives a cube its own coordinates, and the options place the plane', () => {
    const cube = createCube({ size: 5 });
    expect(trianglesOf(mapBox(cube))).toEqual(trianglesOf(withTangents(cube)));
    const mapped = mapPlanar(cube, { up: [0, 0, -2], front: [0, 1, 1], center: [1, 0, 0], size: [2, 4, 1] });
    for (const { position, st } of trianglesOf(mapped).flat()) {
      expect(st).toEqual(near([0.5 + (position[0] - 1) / 2, 0.5 - position[2] / 4]));
    }
  });

  test('bare positions get normals, and the input is left alone', () => {
    const bare = { positions: Float32Array.of(0, 0, 0, 0, 2, 0, 0, 0, 2), indices: Uint8Array.of(0, 1, 2) };
    const copy = structuredClone(bare);
    const mapped = mapPlanar(bare);
    expect(vertexOf(mapped, 1)).toEqual({ position: [0, 2, 0], normal: [1, 0, 0], st: [0.5, 1], tangent: [] });
    expect(bare).toEqual(copy);
  });
});

test('an affine map is inverted, and a mirrored one turns the tangents', () => {
  const plane = createPlane();
  const mapped = mapAffine(plane, [1, 2, 3, 4, 5, 6]);
  for (const vertex of [0, 1, 2, 3]) {
    const [s, t] = vertexOf(mapped, vertex).st;
    expect([s + 2 * t + 3, 4 * s + 5 * t + 6]).toEqual(near(vertexOf(plane, vertex).st));
  }
  expect(vertexOf(mapRectangle(plane, { s: [1, 0] }), 0).tangent).toEqual(near([-1, 0, 0, -1]));
});

test('a vertex on a mirror line gets a tangent for each side', () => {
  const plane = createPlane({ slices: 2 });
  const mesh = withTangents({
    ...plane,
    texCoords: plane.texCoords.map((value, i) => (i % 2 ? value : Math.abs(value - 0.5))),
  });
  expect(mesh.positions.length / 3).toBe(8);
  for (const corners of trianglesOf(mesh)) {
    const side = Math.sign(corners[0].position[0] + corners[1].position[0] + corners[2].position[0]);
    for (const { tangent } of corners) expect(tangent).toEqual(near([side, 0, 0, side]));
  }
});

test('drawMesh ignores the arrays and buffers that it finds, and puts them back', () => {
  const { gl, warnings, batches } = cpuContext();
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, 4);
  gl.enableClientState(gl.COLOR_ARRAY);
  gl.colorPointer(3, gl.FLOAT, 0, new Float32Array(3));
  gl.clientActiveTexture(gl.TEXTURE2);
  drawMesh(gl, createPlane());
  gl.flush();
  const names = [gl.ELEMENT_ARRAY_BUFFER_BINDING, gl.COLOR_ARRAY, gl.VERTEX_ARRAY, gl.CLIENT_ACTIVE_TEXTURE];
  expect(names.map((name) => gl.getParameter(name))).toEqual([4, true, false, gl.TEXTURE2]);
  expect([warnings, batches.length]).toEqual([[], 1]);
});

test('drawMesh gives the tangents to an attribute, and the coordinates to each unit asked for', () => {
  const [plane, { gl }] = [createPlane(), cpuContext()];
  const calls = { attribPointer: vi.fn(), enableAttribArray: vi.fn(), texCoordPointer: vi.fn(), drawElements: vi.fn() };
  drawMesh(Object.assign(Object.create(gl), calls), plane, { tangentAttribute: 2, textureUnits: [0, 3] });
  expect(calls.attribPointer.mock.calls).toEqual([[2, 4, gl.FLOAT, 0, plane.tangents]]);
  expect(calls.enableAttribArray.mock.calls).toEqual([[2]]);
  expect(calls.texCoordPointer).toHaveBeenCalledTimes(2);
});

test('bad input is named', () => {
  const [plane, { gl }] = [createPlane(), cpuContext()];
  const cases: [() => unknown, string][] = [
    [() => createSphere({ slices: 2 }), 'createSphere: slices is 2; it must be a whole number from 3'],
    [() => createSphere(2), 'options is 2; it must be an object'],
    [() => createTorus({ tube: 1 }), 'there is no option "tube"'],
    [() => createCube({ size: NaN }), 'size is NaN'],
    [() => createCylinder({ sweepAngle: 400 }), 'at most 360'],
    [() => mapBox({ ...plane, normals: new Float32Array(3) }), 'mesh.normals has 3 numbers; 4 vertices need 12'],
    [() => mapBox({ ...plane, indices: Uint8Array.of(0, 1, 4) }), 'mesh.indices[2] is 4, but there are 4 vertices'],
    [() => mapBox({ ...plane, positions: plane.positions.map(() => NaN) }), 'mesh.positions[0] is NaN'],
    [() => mapPlanar(plane, { up: [1, 0, 0], front: [2, 0, 0] }), 'not along up'],
    [() => mapPlanar(plane, { from: 'normals' }), 'from is "normals"'],
    [() => mapAffine(plane, [1, 2, 0, 2, 4, 0]), 'invertible'],
    [() => mapRectangle(plane, { u: [1, 1] }), 'u is [1, 1]'],
    [() => withTangents({ ...plane, texCoords: undefined }), 'the mesh has no texCoords'],
    [() => drawMesh(plane), 'takes the context'],
    [() => drawMesh(gl, { ...plane, positions: [0, 0, 0] }), 'must be a Float32Array, not Array'],
    [() => drawMesh(gl, plane, { textureUnits: [gl.TEXTURE0] }), 'textureUnits[0] is 33984'],
    [() => drawMesh(gl, plane, { tangentAttribute: 4 }), 'tangentAttribute is 4'],
  ];
  for (const [call, message] of cases) expect(call).toThrow(message);
  expect(gl.getParameter(gl.CLIENT_ATTRIB_STACK_DEPTH)).toBe(0);
});
