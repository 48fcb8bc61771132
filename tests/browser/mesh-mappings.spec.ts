// The texture holds its own coordinates, so each pixel shows the (s, t) that it was given.
import { docExamples, runDocExample } from './doc-examples.js';
import { type Draw, expect, test } from './fixtures.js';

const SIZE = 48;

/** Draws the mesh that `recipe` makes, from −1 to 1, after turning it about y and then x. */
const drawCoordinates = (draw: Draw, recipe: string, turn = [0, 0]) =>
  draw(
    { width: SIZE, height: SIZE },
    async (gl, kit, { recipe, turn, path }) => {
      const meshes = await import(path);
      const texels = Array.from({ length: 256 * 256 }, (_, i) => [i % 256, i >> 8, 0, 255]);
      kit.texture(256, 256, texels.flat());
      gl.enable(gl.DEPTH_TEST);
      gl.enable(gl.CULL_FACE);
      gl.matrixMode(gl.PROJECTION);
      gl.ortho(-1, 1, -1, 1, -4, 4);
      gl.matrixMode(gl.MODELVIEW);
      gl.rotatef(turn[1], 1, 0, 0);
      gl.rotatef(turn[0], 0, 1, 0);
      meshes.drawMesh(gl, new Function(...Object.keys(meshes), `return ${recipe}`)(...Object.values(meshes)));
    },
    { recipe, turn, path: '/src/toolkit/mesh/index.ts' },
  );

const fromPixel = (pixel: number) => (2 * (pixel + 0.5)) / SIZE - 1;

/** `formula` goes from a point of the view to (s, t), or to undefined to skip it. */
async function expectCoordinates(draw: Draw, recipe: string, turn: number[], formula, tolerance = 1) {
  const frame = await drawCoordinates(draw, recipe, turn);
  await test.step(`${recipe} turned by ${turn}`, () =>
    frame.expectPixels((column, row) => {
      const got = frame.at(column, row);
      // A coordinate is right if it is right but for whole repeats.
      const texel = formula(fromPixel(column), fromPixel(row))
        ?.map((value) => 256 * value - 0.5)
        .map((value, i) => value + 256 * Math.round((got[i] - value) / 256));
      return texel && [...texel, 0, 255];
    }, tolerance));
}

const [FRONT, BEHIND, RIGHT, ABOVE] = [
  [0, 0],
  [180, 0],
  [-90, 0],
  [0, 90],
];
const longitude = (x, z) => 0.5 + Math.atan2(x, z) / (2 * Math.PI);
const globe = (x, y, z) => [longitude(x, z), 0.5 + Math.asin(y / Math.hypot(x, y, z)) / Math.PI];
const flat = (x, y) => [(x + 1) / 2, (y + 1) / 2];
/** Gives `formula` the height of the unit ball over the view, away from its outline. */
const onBall = (formula) => (x, y) => (x * x + y * y < 0.9 ? formula(x, y, Math.sqrt(1 - x * x - y * y)) : undefined);
const onCan = (formula) => (x, y) => (Math.abs(x) < 0.95 ? formula(x, y, Math.sqrt(1 - x * x)) : undefined);
const BALL = 'createSphere({ slices: 96, stacks: 48 })';

test('shapes and mappings have the coordinates of their formulas', async ({ draw }) => {
  const check = (recipe, turn, formula, tolerance?) => expectCoordinates(draw, recipe, turn, formula, tolerance);

  await check('createPlane({ slices: 3 })', FRONT, flat);
  for (const turn of [FRONT, BEHIND, RIGHT, ABOVE, [90, 0], [0, -90]]) await check('createCube()', turn, flat);
  await check(
    BALL,
    BEHIND,
    onBall((x, y, z) => globe(-x, y, -z)),
  );
  await check(
    'createCylinder()',
    FRONT,
    onCan((x, y, z) => [longitude(x, z), (y + 1) / 2]),
  );
  await check('createCylinder({ caps: true })', ABOVE, onBall(flat));
  await check(
    'createCylinder({ startAngle: 0, sweepAngle: 90 })',
    FRONT,
    onCan((x, y) => (x > 0 ? [Math.asin(x) / (Math.PI / 2), (y + 1) / 2] : undefined)),
  );
  await check('createTorus({ slices: 192, stacks: 48 })', ABOVE, (x, y) => {
    const outward = (Math.hypot(x, y) - 0.75) / 0.25;
    return Math.abs(outward) < 0.9 ? [longitude(x, -y), 0.5 + Math.acos(outward) / (2 * Math.PI)] : undefined;
  });

  await check(
    `mapPlanar(${BALL}, { size: 1 })`,
    RIGHT,
    onBall((_, y, z) => [0.5 + z, 0.5 + y]),
  );
  await check(
    `mapCylindrical(${BALL})`,
    BEHIND,
    onBall((x, y, z) => [longitude(-x, -z), (y + 1) / 2]),
  );
  // With an odd number of slices, the seam runs through the middle of the triangles.
  const cube = 'createCube({ slices: 31 })';
  await check(`mapCylindrical(${cube})`, BEHIND, (x, y) => [longitude(-x, -1), (y + 1) / 2]);
  await check(`mapSpherical(${cube})`, BEHIND, (x, y) => globe(-x, y, -1));
  await check(`mapSpherical(${cube})`, ABOVE, (x, y) => (Math.hypot(x, y) > 0.2 ? globe(x, 1, -y) : undefined), 1.5);
  // Around the pole of a bare cube, each quarter of the top face has a quarter of the longitudes.
  await check('mapSpherical(createCube())', ABOVE, (x, y) =>
    -y > Math.abs(x) + 0.01 ? [0.5 + x / 8, 1 + y * (0.5 - Math.asin(3 ** -0.5) / Math.PI)] : undefined,
  );
  await check(
    `mapBox(${BALL})`,
    FRONT,
    onBall((x, y, z) => {
      if (z > Math.max(Math.abs(x), Math.abs(y)) + 0.1) return flat(x, y);
      if (x > Math.max(z, Math.abs(y)) + 0.1) return flat(-z, y);
      return y > Math.max(z, Math.abs(x)) + 0.1 ? flat(x, -z) : undefined;
    }),
  );

  // A cylinder's normal is its position less the height.
  const fromNormal = (map) => `${map}(createCylinder({ slices: 96 }), { from: 'normal' })`;
  await check(
    fromNormal('mapPlanar'),
    FRONT,
    onCan((x) => flat(x, 0)),
  );
  await check(
    fromNormal('mapCylindrical'),
    BEHIND,
    onCan((x, _, z) => [longitude(-x, -z), 0.5]),
  );
  await check(
    fromNormal('mapSpherical'),
    FRONT,
    onCan((x, _, z) => globe(x, 0, z)),
  );
  await check(
    fromNormal('mapBox'),
    FRONT,
    onCan((x, _, z) => (x > 0.75 ? flat(-z, 0) : z > 0.75 ? flat(x, 0) : undefined)),
  );

  await check(
    'mapRectangle(createCylinder(), { s: [0.5, 1], u: [0.25, 0.75], v: [0.25, 0.75] })',
    FRONT,
    onCan((x, y, z) => [0.25 + longitude(x, z), y + 0.5]),
  );
  await check('mapAffine(createPlane(), [0, -1, 1, 2, 0, 0])', FRONT, (x, y) => [(y + 1) / 4, (1 - x) / 2]);
});

test('the examples in docs/meshes.md draw', async ({ draw }) => {
  for (const example of docExamples('meshes.md')) {
    const frame = await runDocExample(draw, example, { before: 'kit.texture(1, 1, [255, 0, 0, 255]);' });
    expect(frame.warnings).toEqual([]);
    expect(
      frame.pixels.some((value) => value === 255),
      example.heading,
    ).toBe(true);
    if (!example.heading.includes('label')) continue;
    frame.expectPixels((column, row) => {
      const [x, y] = [column, row].map((pixel) => Math.abs((pixel + 0.5) / 32 - 1));
      return x < Math.SQRT1_2 && y < 0.5 ? [255, 0, 0] : [255, 255, 255];
    });
  }
});
