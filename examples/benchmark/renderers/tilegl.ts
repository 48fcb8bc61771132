import { createGlu, type GL } from 'tilegl';
import { type Blending, type Draw, LENS, type Scene, type Size, UP, VERTEX_LAYOUT, WHITE } from '../scenes/scene.js';
import { type Renderer, topRowFirst } from './renderer.js';
import { listName, setUpScene, textureName } from './tilegl-setup.js';

/** Draws a scene as an OpenGL 1.5 program would, changing only the state that differs from the last draw's. */
export class TileglRenderer implements Renderer {
  private readonly glu: ReturnType<typeof createGlu>;
  private previous: Partial<Draw> = {};

  /** `gl` must be a new context of that size. */
  constructor(
    readonly gl: GL,
    private readonly scene: Scene,
    private readonly size: Size,
  ) {
    this.glu = createGlu(gl);
    setUpScene(gl, scene);
    gl.matrixMode(gl.PROJECTION);
    this.glu.perspective(LENS.verticalDegrees, size.width / size.height, LENS.near, LENS.far);
    gl.matrixMode(gl.MODELVIEW);
  }

  drawFrame(frame: number): void {
    const { gl, scene } = this;
    const { eye, target } = scene.camera(frame);
    // The depth mask also guards the buffer against `clear`.
    this.setBlending('opaque');
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.loadIdentity();
    this.glu.lookAt(...eye, ...target, ...UP);
    for (const draw of scene.draws) {
      this.setState(draw);
      if (draw.translation) {
        gl.pushMatrix();
        gl.translatef(draw.translation[0], draw.translation[1], draw.translation[2]);
      }
      if (scene.isImmediate) this.drawQuads();
      else if (scene.usesLists) gl.callList(listName(draw));
      else this.drawIndexed(draw);
      if (draw.translation) gl.popMatrix();
    }
    gl.flush();
  }

  async readPicture(): Promise<Uint8Array<ArrayBuffer>> {
    const { gl } = this;
    const { width, height } = this.size;
    const bottomFirst = new Uint8Array(4 * width * height);
    await gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bottomFirst);
    return topRowFirst(bottomFirst, this.size);
  }

  private setState({ texture, lightMap, tint, blending }: Draw): void {
    const { gl, previous } = this;
    if (texture !== previous.texture) gl.bindTexture(gl.TEXTURE_2D, textureName(texture));
    if (tint !== previous.tint) gl.color4fv(tint ?? WHITE);
    previous.texture = texture;
    previous.tint = tint;
    this.setLightMap(lightMap);
    this.setBlending(blending);
  }

  private setLightMap(lightMap: number | undefined): void {
    const { gl, previous } = this;
    if (lightMap === previous.lightMap) return;
    gl.activeTexture(gl.TEXTURE1);
    if (lightMap === undefined) {
      gl.disable(gl.TEXTURE_2D);
      gl.disableClientState(gl.TEXTURE_COORD_ARRAY);
    } else {
      gl.bindTexture(gl.TEXTURE_2D, textureName(lightMap));
    }
    if (previous.lightMap === undefined) {
      gl.enable(gl.TEXTURE_2D);
      gl.enableClientState(gl.TEXTURE_COORD_ARRAY);
    }
    gl.activeTexture(gl.TEXTURE0);
    previous.lightMap = lightMap;
  }

  private setBlending(blending: Blending): void {
    const { gl, previous } = this;
    if (blending === previous.blending) return;
    gl.depthMask(blending === 'opaque');
    if (blending === 'opaque') {
      gl.disable(gl.BLEND);
    } else {
      gl.enable(gl.BLEND);
      gl.blendFunc(gl.SRC_ALPHA, blending === 'alpha' ? gl.ONE_MINUS_SRC_ALPHA : gl.ONE);
    }
    previous.blending = blending;
  }

  private drawIndexed({ firstIndex, indexCount }: Draw): void {
    const { gl } = this;
    const indexBytes = this.scene.geometry.indices.BYTES_PER_ELEMENT;
    const type = indexBytes === 2 ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT;
    gl.drawElements(gl.TRIANGLES, indexCount, type, firstIndex * indexBytes);
  }

  private drawQuads(): void {
    const { gl } = this;
    const { vertices, floatsPerVertex } = this.scene.geometry;
    const { position, texCoord, extra: color } = VERTEX_LAYOUT;
    gl.begin(gl.QUADS);
    for (let at = 0; at < vertices.length; at += floatsPerVertex) {
      gl.color3f(vertices[at + color], vertices[at + color + 1], vertices[at + color + 2]);
      gl.texCoord2f(vertices[at + texCoord], vertices[at + texCoord + 1]);
      gl.vertex3f(vertices[at + position], vertices[at + position + 1], vertices[at + position + 2]);
    }
    gl.end();
  }
}
