// Draws the lab's picture, and owns the images and the model in it.
import type { DecodedImage, GL } from 'tilegl';
import { FRAME, type Look, type Settings, type Side, type View } from '../settings/settings.js';
import { runCalls, type Section } from './calls.js';
import { flipRows, paintImage } from './images.js';
import { frameCalls, highlightCalls, imageCalls, textureCalls } from './look-calls.js';
import { completeMipmaps, forgetLevels } from './read-levels.js';
import { drawFitted, drawShape, type Model } from './shapes.js';
import { type Geometry, watchDraws } from './watched-context.js';

/** A textured draw, with the state that decided its coordinates. */
export interface TexturedDraw extends Geometry {
  texture: number;
  modelview: number[];
  projection: number[];
  textureMatrix: number[];
}

type Area = [x: number, y: number, width: number, height: number];

export class Scene {
  /** What models must be loaded on. */
  readonly watched: GL;
  /** From the last time that each side was drawn. */
  readonly draws: Record<Side, TexturedDraw[]> = { left: [], right: [] };
  /** Counts the files opened, which change the picture while the settings stay the same. */
  revision = 0;
  private readonly images = new Map<View['image'], DecodedImage>();
  /** A texture for each side, since their internal formats may differ. */
  private readonly slots: Record<Side, { texture: number; image?: DecodedImage; format?: string }>;
  private topDownImage: DecodedImage | undefined;
  private model: Model | undefined;
  private isModelTopDown = false;
  private current: { side: Side; look: Look; view: View } | undefined;

  constructor(readonly gl: GL) {
    this.slots = { left: { texture: gl.createTexture() }, right: { texture: gl.createTexture() } };
    this.watched = watchDraws(gl, (geometry) => this.beforeDraw(geometry));
  }

  get hasImage(): boolean {
    return this.images.has('your image');
  }

  get hasModel(): boolean {
    return this.model !== undefined;
  }

  /** `image` has its top row first. */
  setImage(image: DecodedImage): void {
    this.images.set('your image', flipRows(image));
    this.topDownImage = image;
    this.revision++;
  }

  /** `isTopDown` says that its coordinates expect an image's top row at t = 0, as glTF's do. */
  setModel(model: Model, isTopDown: boolean): void {
    this.model?.dispose();
    this.model = model;
    this.isModelTopDown = isTopDown;
    this.revision++;
    forgetLevels();
  }

  /** The texture that a side shows first. */
  mainTexture(side: Side): number {
    return this.draws[side][0]?.texture ?? this.slots[side].texture;
  }

  /** All that `drawSide` runs before the geometry. */
  callsFor(view: View, look: Look): Section[] {
    return [imageCalls(look, this.imageOf(view)), ...frameCalls(view, look)];
  }

  draw(settings: Settings): void {
    const { split, divider } = settings.view;
    this.drawSide(settings, 'left', [0, 0, split ? divider : FRAME.width, FRAME.height]);
    if (split) this.drawSide(settings, 'right', [divider, 0, FRAME.width - divider, FRAME.height]);
  }

  drawSide(settings: Settings, side: Side, area: Area): void {
    const { gl } = this;
    const { view, [side]: look } = settings;
    const [upload, ...sections] = this.callsFor(view, look);
    const slot = this.slots[side];
    gl.bindTexture(gl.TEXTURE_2D, slot.texture);
    if (slot.image !== this.imageOf(view) || slot.format !== look.format) {
      runCalls(gl, [upload]);
      Object.assign(slot, { image: this.imageOf(view), format: look.format });
      forgetLevels();
    }
    this.current = { side, look, view };
    this.draws[side] = [];
    // The calls assume GL's initial state, and the pop brings it back.
    gl.pushAttrib(gl.ALL_ATTRIB_BITS);
    try {
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(...area);
      runCalls(gl, sections);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      if (view.shape !== 'your model') drawShape(this.watched, view.shape);
      else if (this.model) drawFitted(gl, this.model);
    } finally {
      gl.popAttrib();
    }
  }

  private imageOf({ image, shape }: View): DecodedImage {
    const isTopDown = shape === 'your model' && this.isModelTopDown;
    if (image === 'your image' && isTopDown && this.topDownImage) return this.topDownImage;
    if (image !== 'your image' && !this.images.has(image)) this.images.set(image, paintImage(image));
    return this.images.get(image) as DecodedImage;
  }

  private beforeDraw(geometry: Geometry): void {
    if (!this.current) return;
    const { gl } = this;
    const { side, look, view } = this.current;
    if (view.shape === 'your model') {
      runCalls(gl, [highlightCalls(look)]);
      const isBare = !gl.isEnabled(gl.TEXTURE_2D);
      // A part with no texture has no coordinates either, unless they are generated.
      if (isBare && look.texGen === 'off') return;
      if (isBare || view.image === 'your image') gl.bindTexture(gl.TEXTURE_2D, this.slots[side].texture);
      else completeMipmaps(gl);
      runCalls(gl, textureCalls(look));
    }
    const [modelview, projection, textureMatrix] = [gl.MODELVIEW_MATRIX, gl.PROJECTION_MATRIX, gl.TEXTURE_MATRIX].map(
      (name) => Array.from(gl.getParameter(name) as number[]),
    );
    const texture = Number(gl.getParameter(gl.TEXTURE_BINDING_2D));
    this.draws[side].push({ ...geometry, texture, modelview, projection, textureMatrix });
  }
}
