// Draws the lab's picture, and owns the images and the models in it.
import type { DecodedImage, GL } from 'tilegl';
import { boundWraps, type Wrap } from '../../site/inspector/texture-view.js';
import { dividerOf, frameOf, isModel, type Look, type Settings, type Side, type View } from '../settings/settings.js';
import { runCalls, type Section } from './calls.js';
import { createCottage } from './cottage.js';
import { type BuiltInImage, flipRows, paintImage } from './images.js';
import { frameCalls, highlightCalls, textureCalls } from './look-calls.js';
import { completeMipmaps, forgetLevels } from './read-levels.js';
import { framebufferOf, resolveCalls, sampleBufferCalls } from './sample-calls.js';
import { drawFitted, drawShape, type Model } from './shapes.js';
import { paintFaces, paintVolume } from './solid-images.js';
import { imageCalls, secondImageCalls, secondUnitCalls } from './unit-calls.js';
import { type Geometry, watchDraws } from './watched-context.js';

/** A textured draw, with the state that decided its coordinates on unit 0. */
export interface TexturedDraw extends Geometry {
  texture: number;
  /** Those that the model gave the texture, if it is the model's. */
  ownWraps?: [Wrap, Wrap];
  /** The picture's top is at t = 0. */
  isTopDown: boolean;
  modelview: number[];
  projection: number[];
  textureMatrix: number[];
}

type Area = [x: number, y: number, width: number, height: number];

/** One of the lab's own textures, and what was last sent to it. */
interface Slot {
  texture: number;
  image?: DecodedImage;
  format?: string;
}

function cached<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}

export class Scene {
  /** What models must be loaded on. */
  readonly watched: GL;
  /** From the last time that each side was drawn. */
  readonly draws: Record<Side, TexturedDraw[]> = { left: [], right: [] };
  /** Counts the files opened, which change the picture while the settings stay the same. */
  revision = 0;
  private readonly images = new Map<string, DecodedImage[]>();
  /** Each side has its own for unit 0, since their internal formats may differ. */
  private readonly slots = new Map<string, Slot>();
  private readonly models = new Map<View['shape'], Model>();
  /** By texture, from before the lab put its own on. */
  private readonly modelWraps = new Map<number, [Wrap, Wrap]>();
  /** What each side's multisample buffers were last made for. */
  private readonly sampleStorage = new Map<Side, string>();
  private isModelTopDown = false;
  private current: { side: Side; look: Look; view: View } | undefined;

  constructor(readonly gl: GL) {
    this.watched = watchDraws(gl, (geometry) => this.beforeDraw(geometry));
  }

  get hasImage(): boolean {
    return this.images.has('your image');
  }

  get hasModel(): boolean {
    return this.models.has('your model');
  }

  /** `image` has its top row first. */
  setImage(image: DecodedImage): void {
    this.images.set('your image', [flipRows(image)]).set('your image, top down', [image]);
    this.revision++;
  }

  /** `isTopDown` says that its coordinates expect an image's top row at t = 0, as glTF's do. */
  setModel(model: Model, isTopDown: boolean): void {
    for (const old of this.models.values()) old.dispose();
    this.models.clear();
    this.modelWraps.clear();
    this.models.set('your model', model);
    this.isModelTopDown = isTopDown;
    this.revision++;
    forgetLevels();
  }

  /** The texture that a side shows first. */
  mainTexture(side: Side, look: Look): number {
    return this.draws[side][0]?.texture ?? this.slot(side, look.target).texture;
  }

  /** All that `drawSide` runs before the geometry. */
  callsFor(view: View, look: Look): Section[] {
    const images = [imageCalls(look, this.imagesOf(view, look)), ...this.secondUnit(look)];
    return [sampleBufferCalls(view, look, 'left'), ...images, ...frameCalls(view, look)];
  }

  /** Binds what a side is drawn into, and returns its name. */
  bindSide({ view, ...looks }: Settings, side: Side): number {
    const name = framebufferOf(view, looks[side], side);
    const storage = `${looks[side].samples} ${view.width}`;
    if (name && this.sampleStorage.get(side) !== storage) {
      runCalls(this.gl, [sampleBufferCalls(view, looks[side], side)]);
      this.sampleStorage.set(side, storage);
    }
    this.gl.bindFramebuffer(this.gl.DRAW_FRAMEBUFFER, name);
    return name;
  }

  draw(settings: Settings): void {
    const { view } = settings;
    const { width, height } = frameOf(view);
    const divider = view.split ? dividerOf(view) : width;
    this.drawSide(settings, 'left', [0, 0, divider, height]);
    if (view.split) this.drawSide(settings, 'right', [divider, 0, width - divider, height]);
  }

  drawSide(settings: Settings, side: Side, area: Area): void {
    const { gl } = this;
    const { view, [side]: look } = settings;
    if (view.shape === 'sample model') cached(this.models, view.shape, () => createCottage(this.watched));
    const images = this.imagesOf(view, look);
    const slot = this.slot(side, look.target);
    gl.bindTexture(gl[look.target], slot.texture);
    this.fill(slot, images[0], look.format, imageCalls(look, images));
    const [secondImage, ...secondState] = this.secondUnit(look);
    const name = look['unit1.image'];
    if (name !== 'off') this.fill(this.slot('unit 1', name), this.builtIn(name)[0], 'RGBA', secondImage);
    this.current = { side, look, view };
    this.draws[side] = [];
    const framebuffer = this.bindSide(settings, side);
    // The calls assume GL's initial state, and the pop brings it back.
    gl.pushAttrib(gl.ALL_ATTRIB_BITS);
    try {
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(...area);
      runCalls(gl, [...secondState, ...frameCalls(view, look)]);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      const model = this.models.get(view.shape);
      if (model) drawFitted(gl, model);
      else if (!isModel(view.shape)) drawShape(this.watched, view.shape);
    } finally {
      gl.popAttrib();
      runCalls(gl, [resolveCalls(framebuffer, area)]);
    }
  }

  private slot(owner: string, kind: string): Slot {
    return cached(this.slots, `${owner} ${kind}`, () => ({ texture: this.gl.createTexture() }));
  }

  private fill(slot: Slot, image: DecodedImage, format: string, upload: Section): void {
    if (slot.image === image && slot.format === format) return;
    runCalls(this.gl, [upload]);
    Object.assign(slot, { image, format });
    forgetLevels();
  }

  private builtIn(name: BuiltInImage): DecodedImage[] {
    return cached(this.images, name, () => [paintImage(name)]);
  }

  private isTopDown({ shape }: View): boolean {
    return shape === 'your model' && this.isModelTopDown;
  }

  private imagesOf(view: View, { target }: Look): DecodedImage[] {
    if (target !== 'TEXTURE_2D')
      return cached(this.images, target, target === 'TEXTURE_3D' ? () => [paintVolume()] : paintFaces);
    if (view.image !== 'your image') return this.builtIn(view.image);
    return this.images.get(this.isTopDown(view) ? 'your image, top down' : 'your image') as DecodedImage[];
  }

  /** The calls for unit 1's image, and then those for its state; none if it is off. */
  private secondUnit(look: Look): Section[] {
    const name = look['unit1.image'];
    if (name === 'off') return [];
    const { texture } = this.slot('unit 1', name);
    return [secondImageCalls(texture, this.builtIn(name)[0]), secondUnitCalls(texture, look)];
  }

  /** Puts the lab's settings on a part of a model. Returns nothing if the part stays without a texture. */
  private dressPart(side: Side, view: View, look: Look): Pick<TexturedDraw, 'ownWraps'> | undefined {
    const { gl } = this;
    runCalls(gl, [highlightCalls(look), ...this.secondUnit(look).slice(1)]);
    const isBare = !gl.isEnabled(gl.TEXTURE_2D);
    // A part with no texture has no coordinates either, unless they are generated.
    if (isBare && look.texGen === 'off') return undefined;
    if (isBare || view.image === 'your image' || look.target !== 'TEXTURE_2D') {
      gl.bindTexture(gl[look.target], this.slot(side, look.target).texture);
      runCalls(gl, textureCalls(look));
      return {};
    }
    const texture = Number(gl.getParameter(gl.TEXTURE_BINDING_2D));
    const ownWraps = cached(this.modelWraps, texture, () => boundWraps(gl, gl.TEXTURE_2D));
    completeMipmaps(gl);
    runCalls(gl, textureCalls(look.ownWraps ? { ...look, wrapS: ownWraps[0], wrapT: ownWraps[1] } : look));
    return { ownWraps };
  }

  private beforeDraw(geometry: Geometry): void {
    if (!this.current) return;
    const { gl } = this;
    const { side, look, view } = this.current;
    if (look['unit1.image'] !== 'off' && geometry.texCoords) {
      gl.clientActiveTexture(gl.TEXTURE1);
      gl.texCoordPointer(2, gl.FLOAT, 0, geometry.texCoords);
      gl.enableClientState(gl.TEXTURE_COORD_ARRAY);
      gl.clientActiveTexture(gl.TEXTURE0);
    }
    const part = isModel(view.shape) ? this.dressPart(side, view, look) : {};
    if (!part) return;
    const [modelview, projection, textureMatrix] = [gl.MODELVIEW_MATRIX, gl.PROJECTION_MATRIX, gl.TEXTURE_MATRIX].map(
      (name) => Array.from(gl.getParameter(name) as number[]),
    );
    const isOwn = part.ownWraps !== undefined;
    const texture = isOwn ? Number(gl.getParameter(gl.TEXTURE_BINDING_2D)) : this.slot(side, look.target).texture;
    const isTopDown = this.isTopDown(view) && (isOwn || view.image === 'your image') && look.target === 'TEXTURE_2D';
    this.draws[side].push({ ...geometry, ...part, texture, isTopDown, modelview, projection, textureMatrix });
  }
}
