import type { GL } from 'tilegl';
import { environmentMapping } from 'tilegl/fragments';
import { type Color, fract, length, mix, paint, ramp, wrap } from '../shared/paint.js';
import { CORAL, CREAM, checks, GOLD } from '../shared/pictures.js';
import { BALL, enable, place, RING } from '../shared/props.js';
import { backdrop, type Draw, orbit, panel } from '../shared/view.js';

/** What lies in each direction: an evening sky over a tiled floor. All three maps record this. */
function world(...direction: number[]): Color {
  const [x, y, z] = direction.map((part) => part / length(...direction));
  if (y < 0) return mix(checks(fract((0.7 * x) / y), fract((0.7 * z) / y)), [0.4, 0.3, 0.36], ramp(-0.45, -0.03, y));
  const sky = mix(mix(GOLD, CORAL, ramp(0, 0.25, y)), [0.2, 0.42, 0.75], ramp(0.05, 0.7, y));
  return mix(sky, CREAM, ramp(0.24, 0.18, length(x + 0.55, y - 0.45, z - 0.7)));
}

/** A sphere map is a photograph of a mirror ball. */
function mirrorBall(s: number, t: number): Color {
  const [x, y] = [2 * s - 1, 2 * t - 1];
  const z = Math.sqrt(Math.max(1 - x * x - y * y, 0));
  return world(2 * z * x, 2 * z * y, 2 * z * z - 1);
}

/** A panorama has longitude across and latitude up. */
function panorama(s: number, t: number): Color {
  const [longitude, latitude] = [2 * Math.PI * (s - 0.5), Math.PI * (t - 0.5)];
  return world(Math.sin(longitude), Math.tan(latitude), -Math.cos(longitude));
}

/** A cube map has six square views: +x, −x, +y, −y, +z, −z. */
function loadCubeMap(gl: GL, size: number): void {
  for (let face = 0; face < 6; face++) {
    const texels = new Float32Array(3 * size * size);
    for (let i = 0; i < size * size; i++) {
      const [u, v] = [i % size, Math.floor(i / size)].map((at) => (2 * at + 1) / size - 1);
      // biome-ignore format: a table
      const directions = [[1, -v, -u], [-1, -v, u], [u, 1, v], [u, -1, -v], [u, -v, 1], [-u, -v, -1]];
      texels.set(world(...directions[face]), 3 * i);
    }
    gl.texImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, gl.RGB, size, size, 0, gl.RGB, gl.FLOAT, texels);
  }
  gl.generateMipmap(gl.TEXTURE_CUBE_MAP);
  gl.texParameteri(gl.TEXTURE_CUBE_MAP, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
}

export default async function reflections(gl: GL): Promise<Draw> {
  const sphereMap = paint(gl, 256, mirrorBall);
  const latLongMap = paint(gl, 384, panorama);
  wrap(gl, gl.REPEAT, gl.CLAMP_TO_EDGE);
  loadCubeMap(gl, 128);
  enable(gl, gl.DEPTH_TEST, gl.CULL_FACE, gl.NORMALIZE, gl.TEXTURE_CUBE_MAP_SEAMLESS);
  // GL has no mode for longitude and latitude, so that lookup is a fragment function.
  const lookUpLatLong = await gl.createFragmentFunction(
    'fn fragment(in: Fragment) -> vec4f { return sample_latlong(0, reflection_coord()); }',
    { include: [environmentMapping] },
  );

  function generate(mode: number, coordinates: number[]): void {
    for (const coordinate of coordinates) {
      gl.texGeni(coordinate, gl.TEXTURE_GEN_MODE, mode);
      gl.enable(gl.TEXTURE_GEN_S + coordinate - gl.S);
    }
  }

  const methods = [
    { target: gl.TEXTURE_2D, texture: sphereMap, start: () => generate(gl.SPHERE_MAP, [gl.S, gl.T]) },
    { target: gl.TEXTURE_2D, texture: latLongMap, start: () => gl.useFragmentFunction(lookUpLatLong) },
    { target: gl.TEXTURE_CUBE_MAP, texture: 0, start: () => generate(gl.REFLECTION_MAP, [gl.S, gl.T, gl.R]) },
  ];

  return (seconds) => {
    backdrop(gl);
    for (const [index, { target, texture, start }] of methods.entries()) {
      panel(gl, index, 3, 1);
      orbit(gl, 14, 0, 0, 21);
      gl.pushAttrib(gl.ENABLE_BIT);
      gl.bindTexture(target, texture);
      gl.enable(target);
      start();
      place(gl, BALL, [0, 1, 0]);
      gl.rotatef(20, 0, 1, 0);
      place(gl, RING, [0, -1.25, 0], 1, 20 + 18 * seconds);
      gl.useFragmentFunction(null);
      gl.popAttrib();
    }
  };
}
