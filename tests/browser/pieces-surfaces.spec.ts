// Lighting, normal mapping and environment mapping, against their formulas.
import { expect, test } from './fixtures.js';
import { add, dot, mirror, scale, times, toBytes, unit, type Vec } from './pieces-kit.js';

const SIDE = 24;
/** From a pixel of one SIDE × SIDE panel to the range −1 to 1. */
const centred = (pixel: number) => (2 * ((pixel % SIDE) + 0.5)) / SIDE - 1;

const LIGHTS = [
  { position: [1, 2, 2, 0], color: [0.3, 0.2, 0.1], attenuation: [2, 1, 1], aim: [0, 0, -1], cutoff: 180, exponent: 9 },
  {
    position: [-2, 0, -3, 2],
    color: [0.2, 0.5, 0.6],
    attenuation: [0.5, 0.4, 0.3],
    aim: [0, 0, -1],
    cutoff: 180,
    exponent: 0,
  },
  {
    position: [0.3, 0, 0, 1],
    color: [0.5, 0.3, 0.4],
    attenuation: [1, 0, 0],
    aim: [0, 0.2, -2],
    cutoff: 21,
    exponent: 12,
  },
];
const MATERIALS = [
  {
    emission: [0.1, 0, 0.05],
    ambient: [0.3, 0.4, 0.5],
    diffuse: [0.6, 0.5, 0.4, 0.8],
    specular: [0.9, 0.8, 0.7],
    shininess: 14,
  },
  {
    emission: [0, 0.2, 0],
    ambient: [0.5, 0.1, 0.2],
    diffuse: [0.2, 0.7, 0.9, 0.4],
    specular: [0.3, 0.5, 0.4],
    shininess: 0,
  },
];
const SPECULAR_TERMS = [
  (n: Vec, l: Vec, v: Vec, e: number) => Math.max(dot(mirror(scale(l, -1), n), v), 0) ** e,
  (n: Vec, l: Vec, v: Vec, e: number) => Math.max(dot(n, unit(add(l, v))), 0) ** e,
  (n: Vec, l: Vec, v: Vec, e: number) => Math.exp((-e * Math.acos(dot(n, unit(add(l, v)))) ** 2) / 2),
];

test('lighting follows its equation, for each specular term, viewer and side', async ({ draw }) => {
  const plain = { model: 1, isLocal: false, isBack: false, isTwoSided: false, tracks: false, only: -1 };
  const cases = [
    ...[0, 1, 2].flatMap((model) => [false, true].map((isLocal) => ({ ...plain, model, isLocal }))),
    { ...plain, isBack: true },
    { ...plain, isBack: true, isTwoSided: true },
    { ...plain, isTwoSided: true, tracks: true },
    { ...plain, only: 2 },
  ];
  const frame = await draw(
    { width: SIDE * cases.length, height: SIDE },
    async (gl, _, { cases, lights, materials, side }) => {
      const { lighting } = await import('/src/toolkit/fragments/index.ts');
      const code = `fn fragment(in: Fragment) -> vec4f {
        var terms = illumination(in, in.normal, i32(uniforms.model));
        if (uniforms.only >= 0) { terms = illumination_from(in, in.normal, SPECULAR_BLINN, i32(uniforms.only)); }
        return lit_color(terms, vec4f(1, 0.5, 0.75, 0.5));
      }`;
      const name = await gl.createFragmentFunction(code, { include: [lighting], uniforms: { model: 0, only: 0 } });
      gl.useFragmentFunction(name);
      for (const [i, { position, color, attenuation, aim, cutoff, exponent }] of lights.entries()) {
        const light = gl.LIGHT1 + 2 * i;
        gl.enable(light);
        gl.lightfv(light, gl.POSITION, position);
        gl.lightfv(light, gl.AMBIENT, [...color.map((value) => value / 4), 1]);
        gl.lightfv(light, gl.DIFFUSE, [...color, 1]);
        gl.lightfv(light, gl.SPECULAR, [...color.toReversed(), 1]);
        gl.lightfv(light, gl.SPOT_DIRECTION, aim);
        gl.lightf(light, gl.SPOT_CUTOFF, cutoff);
        gl.lightf(light, gl.SPOT_EXPONENT, exponent);
        for (const [j, value] of attenuation.entries()) gl.lightf(light, gl.CONSTANT_ATTENUATION + j, value);
      }
      gl.matrixMode(gl.PROJECTION);
      gl.ortho(-1, 1, -1, 1, 1, 3);
      for (const [i, { model, isLocal, isBack, isTwoSided, tracks, only }] of cases.entries()) {
        gl.disable(gl.COLOR_MATERIAL);
        for (const [j, material] of materials.entries()) {
          for (const [key, value] of Object.entries(material))
            gl.materialfv(j ? gl.BACK : gl.FRONT, gl[key.toUpperCase()], [value, 1].flat());
        }
        if (tracks) gl.enable(gl.COLOR_MATERIAL);
        gl.color4f(0.2, 0.4, 0.8, 0.6);
        gl.viewport(side * i, 0, side, side);
        gl.fragmentUniform(name, 'model', model);
        gl.fragmentUniform(name, 'only', only);
        gl.lightModeli(gl.LIGHT_MODEL_LOCAL_VIEWER, isLocal);
        gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, isTwoSided);
        gl.frontFace(isBack ? gl.CW : gl.CCW);
        gl.begin(gl.TRIANGLE_STRIP);
        for (let corner = 0; corner < 4; corner++) {
          const [x, y, sign] = [2 * (corner & 1) - 1, (corner & 2) - 1, isBack && isTwoSided ? -1 : 1];
          gl.normal3f(sign * x, sign * y, sign);
          gl.vertex3f(x, y, -2);
        }
        gl.end();
      }
    },
    { cases, lights: LIGHTS, materials: MATERIALS, side: SIDE },
  );
  frame.expectPixels((x, y) => {
    const { model, isLocal, isBack, isTwoSided, tracks, only } = cases[Math.floor(x / SIDE)];
    const tracked = tracks ? { ambient: [0.2, 0.4, 0.8], diffuse: [0.2, 0.4, 0.8, 0.6] } : {};
    const material = { ...MATERIALS[Number(isBack && isTwoSided)], ...tracked };
    const [point, normal] = [[centred(x), centred(y), -2], unit([centred(x), centred(y), 1])];
    const toViewer = isLocal ? unit(scale(point, -1)) : [0, 0, 1];
    const albedo = [1, 0.5, 0.75];
    let sum = only < 0 ? add(material.emission, times(albedo, scale(material.ambient, 0.2))) : [0, 0, 0];
    for (const { position, color, attenuation, aim, cutoff, exponent } of only < 0 ? LIGHTS : [LIGHTS[only]]) {
      const [place, w] = [position.slice(0, 3), position[3]];
      const offset = w ? add(scale(place, 1 / w), scale(point, -1)) : place;
      const [toLight, distance] = [unit(offset), Math.hypot(...offset)];
      const aimed = -dot(toLight, unit(aim));
      const cone = cutoff === 180 ? 1 : aimed >= Math.cos((cutoff * Math.PI) / 180) ? aimed ** exponent : 0;
      const facing = Math.max(dot(normal, toLight), 0);
      const highlight = facing > 0 ? SPECULAR_TERMS[model](normal, toLight, toViewer, material.shininess) : 0;
      const matte = times(times(color, albedo), add(scale(material.ambient, 1 / 4), scale(material.diffuse, facing)));
      const shine = scale(times(color.toReversed(), material.specular), highlight);
      sum = add(sum, scale(add(matte, shine), cone / (w ? dot(attenuation, [1, distance, distance ** 2]) : 1)));
    }
    return toBytes([...sum, material.diffuse[3] / 2]);
  }, 0.7);
});

test('a normal map follows the tangents that drawMesh supplies, through turns and mirrors', async ({ draw }) => {
  const frame = await draw({ width: 24, height: 4 }, async (gl, { texture }) => {
    const { normalMapping } = await import('/src/toolkit/fragments/index.ts');
    const { createPlane, drawMesh, mapAffine } = await import('/src/toolkit/mesh/index.ts');
    const code = `fn fragment(in: Fragment) -> vec4f {
      return vec4f(mapped_normal(in, varyings.tangent, sample(0, tex_coord(0)), uniforms.strength) / 2 + 0.5, 1);
    }`;
    const options = { include: [normalMapping], varyings: { tangent: { attribute: 1 } }, uniforms: { strength: 1 } };
    const name = await gl.createFragmentFunction(code, options);
    gl.useFragmentFunction(name);
    texture(1, 1, [191, 96, 230, 255]);
    gl.matrixMode(gl.PROJECTION);
    gl.ortho(-0.5, 0.5, -0.5, 0.5, -9, 9);
    gl.matrixMode(gl.MODELVIEW);
    const plane = createPlane();
    const cases = [
      () => plane,
      () => gl.rotatef(90, 0, 0, 1) ?? gl.scalef(3, 1, 2),
      () => gl.rotatef(30, 0, 1, 0),
      () => gl.scalef(-1, 1, 1),
      () => mapAffine(plane, [1, 0, 0, 0, -1, 1]),
      () => gl.fragmentUniform(name, 'strength', 3),
    ];
    for (const [i, prepare] of cases.entries()) {
      gl.viewport(4 * i, 0, 4, 4);
      gl.loadIdentity();
      drawMesh(gl, prepare() ?? plane, { tangentAttribute: 1 });
    }
  });
  const [s, t, n] = [191, 96, 230].map((byte) => (2 * byte) / 255 - 1);
  const cos30 = Math.sqrt(0.75);
  const normals = [
    [s, t, n],
    [-t, s, n],
    [s * cos30 + n / 2, t, n * cos30 - s / 2],
    [-s, t, n],
    [s, -t, n],
    [3 * s, 3 * t, n],
  ];
  frame.expectPixels((x) => unit(normals[x >> 2]).map((value) => 127.5 * (value + 1)), 0.7);
});

/** The scene below: a quad at z = −2 whose normals fan out, with the reflection turned a quarter about y. */
function reflectionAt(x: number, y: number): Vec {
  const [rx, ry, rz] = mirror(unit([x, y, -2]), unit([x, y, 1.5]));
  return [rz, ry, -rx];
}

const latlong = ([x, y, z]: Vec) => [0.5 + Math.atan2(x, -z) / (2 * Math.PI), 0.5 + Math.asin(y) / Math.PI];
const sphereMap = ([x, y, z]: Vec) => [x, y].map((value) => 0.5 + value / (2 * Math.hypot(x, y, z + 1)));

test('environment lookups have the right places and gradients, and no seam', async ({ draw }) => {
  const frame = await draw(
    { width: 7 * SIDE, height: SIDE },
    async (gl, _, side) => {
      const { environmentMapping } = await import('/src/toolkit/fragments/index.ts');
      const code = `fn fragment(in: Fragment) -> vec4f {
        let direction = transform_coord(uniforms.turn, reflection_coord());
        let panel = i32(in.position.x) / ${side};
        let flat = latlong_coord(direction);
        let ball = sphere_map_coord(direction);
        if (panel == 0) { return vec4f(flat.dx.xy, flat.dy.xy) * 4 + 0.5; }
        if (panel == 1) { return vec4f(ball.dx.xy, ball.dy.xy) * 4 + 0.5; }
        if (panel == 2) { return vec4f(flat.value.xy, ball.value.xy); }
        if (panel == 3) { return sample_latlong(0, direction); }
        if (panel == 4) { return sample_sphere_map(0, direction); }
        if (panel == 5) { return sample_cube_map(1, direction); }
        let pole = latlong_coord(Coord(vec3f(0, in.position.x / 64, 0), vec3f(0.1, 0, 0), vec3f(0, 0, 0.1)));
        return vec4f(pole.value.y, f32(length(pole.dx) < 0.1), f32(length(pole.dy) < 0.1), 1);
      }`;
      const uniforms = { turn: [0, 0, -1, 0, 1, 0, 1, 0, 0] };
      gl.useFragmentFunction(await gl.createFragmentFunction(code, { include: [environmentMapping], uniforms }));
      // The base level holds its own coordinates. The others are blue, which a gradient across the seam would show.
      for (let level = 0, size = 4; size >= 1; level++, size /= 2) {
        const texel = (i: number) => (level ? [0, 0, 255, 255] : [80 * (i % 4), 80 * (i >> 2), 0, 255]);
        const texels = Uint8Array.from(Array.from({ length: size * size }, (_, i) => texel(i)).flat());
        gl.texImage2D(gl.TEXTURE_2D, level, gl.RGBA, size, size, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
      }
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
      gl.enable(gl.TEXTURE_2D);
      gl.activeTexture(gl.TEXTURE1);
      for (let face = 0; face < 6; face++) {
        const texel = Uint8Array.of(40 * face, 0, 0, 255);
        gl.texImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, texel);
      }
      gl.enable(gl.TEXTURE_CUBE_MAP);
      gl.matrixMode(gl.PROJECTION);
      gl.ortho(-1, 1, -1, 1, 1, 3);
      for (let panel = 0; panel < 7; panel++) {
        gl.viewport(side * panel, 0, side, side);
        gl.begin(gl.TRIANGLE_STRIP);
        for (let corner = 0; corner < 4; corner++) {
          const [x, y] = [2 * (corner & 1) - 1, (corner & 2) - 1];
          gl.normal3f(x, y, 1.5);
          gl.vertex3f(x, y, -2);
        }
        gl.end();
      }
    },
    SIDE,
  );
  const ramp = ([s, t]: Vec) => {
    const column = (4 * s + 3.5) % 4;
    return [column < 3 ? 80 * column : 240 * (4 - column), 80 * Math.min(Math.max(4 * t - 0.5, 0), 3), 0];
  };
  let pixelsAtSeam = 0;
  frame.expectPixels((column, row) => {
    const [panel, x, y, step] = [Math.floor(column / SIDE), centred(column), centred(row), 1e-6];
    const direction = reflectionAt(x, y);
    const [radius, sizes] = [Math.hypot(direction[0], direction[2]), direction.map(Math.abs)];
    const gradients = (map: (direction: Vec) => Vec) =>
      [reflectionAt(x + step, y), reflectionAt(x, y + step)].flatMap((next) =>
        scale(add(map(next), scale(map(direction), -1)), 2 / SIDE / step),
      );
    const shown = (values: Vec) => toBytes(values.map((value) => 4 * value + 0.5));
    const nearPole = Math.min(radius / 0.25, 1);
    const major = sizes.indexOf(Math.max(...sizes));
    if (panel === 3 && Math.abs(latlong(direction)[0] - 0.5) > 0.48) pixelsAtSeam++;
    // Towards the sphere map's rim the coarser levels are the right ones.
    const isMagnified = Math.hypot(...gradients(sphereMap)) < 0.25;
    return [
      shown(times(gradients(latlong), [nearPole, 1, nearPole, 1])),
      shown(gradients(sphereMap)),
      toBytes([...latlong(direction), ...sphereMap(direction)]),
      ramp(latlong(direction)),
      isMagnified ? ramp(sphereMap(direction)) : undefined,
      Math.abs(Math.abs(x) - Math.abs(y)) < 1e-9 ? undefined : [40 * (2 * major + Number(direction[major] < 0)), 0, 0],
      [255, 255, 255],
    ][panel];
  }, 1.5);
  expect(pixelsAtSeam).toBeGreaterThan(4);
});
