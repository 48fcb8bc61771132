import { mat4, utils } from 'wgpu-matrix';
import {
  BACKGROUND,
  type Blending,
  type Draw,
  LENS,
  type Scene,
  type Size,
  UP,
  VERTEX_LAYOUT,
  WHITE,
} from '../scenes/scene.js';
import { type Renderer, topRowFirst } from './renderer.js';

const VERTEX_SHADER = `
  attribute vec3 position;
  attribute vec2 texCoord, extra;
  uniform mat4 clipFromWorld;
  uniform vec3 translation;
  varying vec2 onSurface, onLightMap;
  void main() {
    onSurface = texCoord;
    onLightMap = extra;
    gl_Position = clipFromWorld * vec4(position + translation, 1);
  }`;

const fragmentShader = (factor: string): string => `
  precision highp float;
  uniform sampler2D surface, lightMap;
  uniform vec4 tint;
  varying vec2 onSurface, onLightMap;
  void main() { gl_FragColor = texture2D(surface, onSurface) * ${factor}; }`;

const ATTRIBUTES = ['position', 'texCoord', 'extra'] as const;
const UNMOVED = [0, 0, 0];

interface Program {
  handle: WebGLProgram;
  locations: Record<string, WebGLUniformLocation | null>;
}

function link(gl: WebGLRenderingContext, fragmentSource: string): Program {
  const handle = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX_SHADER],
    [gl.FRAGMENT_SHADER, fragmentSource],
  ] as const) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(handle, shader);
  }
  for (const [index, name] of ATTRIBUTES.entries()) gl.bindAttribLocation(handle, index, name);
  gl.linkProgram(handle);
  gl.useProgram(handle);
  gl.uniform1i(gl.getUniformLocation(handle, 'lightMap'), 1);
  const names = ['clipFromWorld', 'translation', 'tint'];
  return { handle, locations: Object.fromEntries(names.map((name) => [name, gl.getUniformLocation(handle, name)])) };
}

function upload(gl: WebGLRenderingContext, { geometry, textures }: Scene): WebGLTexture[] {
  for (const [target, data] of [
    [gl.ARRAY_BUFFER, geometry.vertices],
    [gl.ELEMENT_ARRAY_BUFFER, geometry.indices],
  ] as const) {
    gl.bindBuffer(target, gl.createBuffer());
    gl.bufferData(target, data, gl.STATIC_DRAW);
  }
  for (const [index, name] of ATTRIBUTES.entries()) {
    gl.vertexAttribPointer(
      index,
      index ? 2 : 3,
      gl.FLOAT,
      false,
      4 * geometry.floatsPerVertex,
      4 * VERTEX_LAYOUT[name],
    );
    gl.enableVertexAttribArray(index);
  }
  return textures.map(({ size, levels }): WebGLTexture => {
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    for (const [level, texels] of levels.entries()) {
      gl.texImage2D(gl.TEXTURE_2D, level, gl.RGBA, size >> level, size >> level, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
    }
    return texture;
  });
}

/** Draws a scene of tinted and light-mapped draws as a WebGL 1 page would, on tilegl's context or the browser's. */
export class WebGLRenderer implements Renderer {
  private readonly programs: Partial<Record<Draw['shading'], Program>>;
  private readonly textures: WebGLTexture[];

  constructor(
    private readonly gl: WebGLRenderingContext,
    private readonly scene: Scene,
    private readonly size: Size,
  ) {
    this.programs = {
      tinted: link(gl, fragmentShader('tint')),
      lightMapped: link(gl, fragmentShader('texture2D(lightMap, onLightMap)')),
    };
    this.textures = upload(gl, scene);
    gl.getExtension('OES_element_index_uint');
    gl.clearColor(...BACKGROUND);
    gl.enable(gl.DEPTH_TEST);
    if (scene.cullsBackFaces) gl.enable(gl.CULL_FACE);
  }

  /** WebGL 1 can wait for a frame only by reading from it, so this reads a pixel. */
  drawFrame(frame: number): void {
    const { gl, scene, size } = this;
    const { eye, target } = scene.camera(frame);
    const projection = mat4.perspective(
      utils.degToRad(LENS.verticalDegrees),
      size.width / size.height,
      LENS.near,
      LENS.far,
    );
    const clipFromWorld = mat4.multiply(projection, mat4.lookAt([...eye], [...target], [...UP]));
    const indexBytes = scene.geometry.indices.BYTES_PER_ELEMENT;
    const indexType = indexBytes === 2 ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT;
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    let previous: Partial<Draw> = {};
    for (const draw of scene.draws) {
      const { handle, locations } = this.programs[draw.shading] as Program;
      if (draw.shading !== previous.shading) {
        gl.useProgram(handle);
        gl.uniformMatrix4fv(locations.clipFromWorld, false, clipFromWorld);
      }
      if (draw.blending !== previous.blending) this.setBlending(draw.blending);
      if (draw.lightMap !== undefined && draw.lightMap !== previous.lightMap) this.bind(gl.TEXTURE1, draw.lightMap);
      if (draw.texture !== previous.texture) this.bind(gl.TEXTURE0, draw.texture);
      gl.uniform3fv(locations.translation, draw.translation ?? UNMOVED);
      gl.uniform4fv(locations.tint, draw.tint ?? WHITE);
      gl.drawElements(gl.TRIANGLES, draw.indexCount, indexType, draw.firstIndex * indexBytes);
      previous = draw;
    }
    gl.flush();
    this.read({ width: 1, height: 1 });
  }

  async readPicture(): Promise<Uint8Array<ArrayBuffer>> {
    return topRowFirst(this.read(this.size), this.size);
  }

  private read({ width, height }: Size): Uint8Array {
    const pixels = new Uint8Array(4 * width * height);
    this.gl.readPixels(0, 0, width, height, this.gl.RGBA, this.gl.UNSIGNED_BYTE, pixels);
    return pixels;
  }

  private bind(unit: number, texture: number): void {
    this.gl.activeTexture(unit);
    this.gl.bindTexture(this.gl.TEXTURE_2D, this.textures[texture]);
  }

  private setBlending(blending: Blending): void {
    const { gl } = this;
    gl.depthMask(blending === 'opaque');
    gl[blending === 'opaque' ? 'disable' : 'enable'](gl.BLEND);
    gl.blendFunc(gl.SRC_ALPHA, blending === 'alpha' ? gl.ONE_MINUS_SRC_ALPHA : gl.ONE);
  }
}
