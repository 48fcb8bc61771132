// The OpenGL calls that a scene needs once, before its first frame.
import type { GL } from 'tilegl';
import {
  BACKGROUND,
  type Draw,
  type Geometry,
  type IndexRange,
  LIGHTING,
  type Scene,
  type Texture,
  VERTEX_LAYOUT,
} from '../scenes/scene.js';
import fragmentShader from './normal-mapping.frag?raw';
import vertexShader from './normal-mapping.vert?raw';

/** OpenGL's name for one of `Scene.textures`. */
export function textureName(index: number): number {
  return index + 1;
}

/** OpenGL's name for the display list of a range of indices. */
export function listName({ firstIndex }: IndexRange): number {
  return firstIndex + 1;
}

function compileList(gl: GL, { vertices, indices, floatsPerVertex }: Geometry, range: IndexRange): void {
  gl.newList(listName(range), gl.COMPILE);
  gl.begin(gl.TRIANGLES);
  for (const index of indices.subarray(range.firstIndex, range.firstIndex + range.indexCount)) {
    const from = (offset: number): Float32Array => vertices.subarray(index * floatsPerVertex + offset);
    gl.normal3fv(from(VERTEX_LAYOUT.extra));
    gl.texCoord2fv(from(VERTEX_LAYOUT.texCoord));
    gl.vertex3fv(from(VERTEX_LAYOUT.position));
  }
  gl.end();
  gl.endList();
}

function uploadTexture(gl: GL, { size, levels }: Texture, maxAnisotropy: number): void {
  for (const [level, texels] of levels.entries()) {
    gl.texImage2D(gl.TEXTURE_2D, level, gl.RGBA8, size >> level, size >> level, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
  }
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
  gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY_EXT, maxAnisotropy);
}

function uploadGeometry(gl: GL, { vertices, indices, floatsPerVertex }: Geometry): void {
  const names = new Uint32Array(2);
  gl.genBuffers(2, names);
  gl.bindBuffer(gl.ARRAY_BUFFER, names[0]);
  gl.bufferData(gl.ARRAY_BUFFER, vertices.byteLength, vertices, gl.STATIC_DRAW);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, names[1]);
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices.byteLength, indices, gl.STATIC_DRAW);

  const stride = 4 * floatsPerVertex;
  gl.vertexPointer(3, gl.FLOAT, stride, 4 * VERTEX_LAYOUT.position);
  gl.enableClientState(gl.VERTEX_ARRAY);
  gl.texCoordPointer(2, gl.FLOAT, stride, 4 * VERTEX_LAYOUT.texCoord);
  gl.enableClientState(gl.TEXTURE_COORD_ARRAY);
  // From here on the client's unit is the light map's.
  gl.clientActiveTexture(gl.TEXTURE1);
  gl.texCoordPointer(2, gl.FLOAT, stride, 4 * VERTEX_LAYOUT.extra);
  gl.normalPointer(gl.FLOAT, stride, 4 * VERTEX_LAYOUT.extra);
}

/** Call while the model-view matrix is the identity, which fixes the light in eye space. */
function setUpLighting(gl: GL): void {
  const grey = (level: number): number[] => [level, level, level, 1];
  gl.enable(gl.LIGHT0);
  gl.lightfv(gl.LIGHT0, gl.POSITION, [...LIGHTING.towardsLight, 0]);
  gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, grey(1));
  gl.materialfv(gl.FRONT, gl.AMBIENT, grey(LIGHTING.ambient));
  gl.materialfv(gl.FRONT, gl.DIFFUSE, grey(LIGHTING.diffuse));
  gl.materialfv(gl.FRONT, gl.SPECULAR, grey(LIGHTING.specular));
  gl.materialf(gl.FRONT, gl.SHININESS, LIGHTING.shininess);
  gl.enable(gl.LIGHTING);
  gl.enableClientState(gl.NORMAL_ARRAY);
}

function setUpNormalMapping(gl: GL, normalMap: number): void {
  const program = gl.createProgram();
  for (const [type, text] of [
    [gl.VERTEX_SHADER, vertexShader],
    [gl.FRAGMENT_SHADER, fragmentShader],
  ] as const) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  for (const name of ['ambient', 'diffuse', 'specular', 'shininess'] as const) {
    gl.uniform1f(gl.getUniformLocation(program, name), LIGHTING[name]);
  }
  gl.uniform1i(gl.getUniformLocation(program, 'normalMap'), 1);
  gl.activeTexture(gl.TEXTURE1);
  gl.bindTexture(gl.TEXTURE_2D, textureName(normalMap));
  gl.activeTexture(gl.TEXTURE0);
}

export function setUpScene(gl: GL, scene: Scene): void {
  for (const [index, texture] of scene.textures.entries()) {
    gl.bindTexture(gl.TEXTURE_2D, textureName(index));
    uploadTexture(gl, texture, scene.maxAnisotropy ?? 1);
  }
  if (scene.usesLists) {
    for (const draw of scene.draws) if (!gl.isList(listName(draw))) compileList(gl, scene.geometry, draw);
  } else if (!scene.isImmediate) uploadGeometry(gl, scene.geometry);
  if (scene.draws.every((draw: Draw): boolean => draw.shading === 'lit')) setUpLighting(gl);
  if (scene.normalMap !== undefined) setUpNormalMapping(gl, scene.normalMap);
  if (scene.isNicest) gl.hint(gl.TEXTURE_FILTERING_HINT, gl.NICEST);
  if (scene.cullsBackFaces) gl.enable(gl.CULL_FACE);
  gl.enable(gl.TEXTURE_2D);
  gl.enable(gl.DEPTH_TEST);
  gl.clearColor(...BACKGROUND);
}
