import * as twgl from '/node_modules/twgl.js/dist/7.x/twgl-full.module.js';
import { checkerboard } from './pictures.mjs';

const VERTEX = `
  attribute vec4 position; attribute vec3 normal; attribute vec2 texcoord;
  uniform mat4 world, viewProjection;
  varying vec3 place, facing; varying vec2 at;
  void main() {
    place = (world * position).xyz;
    facing = mat3(world) * normal;
    at = texcoord;
    gl_Position = viewProjection * world * position;
  }`;

const FRAGMENT = `
  precision mediump float;
  struct Lamp { vec3 place, color; };
  uniform Lamp lamps[2]; uniform sampler2D tiles; uniform samplerCube sky; uniform vec3 eye;
  varying vec3 place, facing; varying vec2 at;
  void main() {
    vec3 normal = normalize(facing), light = vec3(0.1);
    for (int i = 0; i < 2; i++) light += lamps[i].color * max(dot(normal, normalize(lamps[i].place - place)), 0.0);
    vec3 mirrored = textureCube(sky, reflect(place - eye, normal)).rgb;
    gl_FragColor = vec4(mix(light * texture2D(tiles, at).rgb, mirrored, 0.25), 1);
  }`;

export function primitives(canvas) {
  const { m4, primitives: shapes } = twgl;
  const gl = twgl.getContext(canvas);
  const program = twgl.createProgramInfo(gl, [VERTEX, FRAGMENT]);
  const eye = [0, 2, 6];
  const projection = m4.perspective(0.7, canvas.width / canvas.height, 1, 20);
  const sky = twgl.createTexture(gl, { target: gl.TEXTURE_CUBE_MAP, width: 8, height: 8, min: gl.LINEAR });
  for (let face = 0; face < 6; face++) {
    const texels = checkerboard(8, 4, [50 * face, 250 - 40 * face, 90], [30, 30, 30]);
    gl.texSubImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 0, 0, 8, 8, gl.RGBA, gl.UNSIGNED_BYTE, texels);
  }
  gl.useProgram(program.program);
  twgl.setUniforms(program, {
    eye,
    viewProjection: m4.multiply(projection, m4.inverse(m4.lookAt(eye, [0, 0, 0], [0, 1, 0]))),
    lamps: [
      { place: [4, 4, 4], color: [1, 0.9, 0.7] },
      { place: [-4, 1, 2], color: [0.2, 0.3, 0.7] },
    ],
    tiles: twgl.createTexture(gl, { src: checkerboard(64, 16, [250, 250, 190], [200, 90, 60]) }),
    sky,
  });
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.CULL_FACE);
  gl.clearColor(0.15, 0.15, 0.2, 1);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  const buffers = [
    shapes.createCubeBufferInfo(gl, 1.2),
    shapes.createSphereBufferInfo(gl, 0.9, 24, 16),
    shapes.createTorusBufferInfo(gl, 0.6, 0.25, 24, 12),
  ];
  for (const [i, buffer] of buffers.entries()) {
    twgl.setBuffersAndAttributes(gl, program, buffer);
    twgl.setUniforms(program, { world: m4.rotateX(m4.rotateY(m4.translation([1.9 * (i - 1), 0, 0]), 0.6), 0.5) });
    twgl.drawBufferInfo(gl, buffer);
  }
  return gl;
}
