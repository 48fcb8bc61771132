import { drawFeaturesOf, unitFeaturesOf } from '../gpu/kernels/features.js';
import { type Bound, type FragmentShader, shaderOf } from '../gpu/kernels/shader-source.js';
import { merge, type Variant, variantOfState } from '../gpu/kernels/variant.js';
import { type FragmentProgram, VARYINGS } from '../layout/function-layout.js';
import { GIVEN_WORDS, RECORD, SLOT_WORDS, SPARE } from '../layout/record-layout.js';
import {
  COMPARE_ALWAYS,
  COVERAGE,
  DRAW_CONTROL,
  DRAW_DATA,
  type DrawFields,
  FOG,
  IMAGE_OF,
  LOGIC_COPY,
  needsChain,
  SHADING,
  SMOOTH,
  UNIT_CONTROL,
  UNIT_DATA,
  type UnitFields,
  unitWordsAt,
} from '../layout/state-layout.js';
import type { LevelImage } from '../texture/texture-image.js';

export interface SampledTexture {
  fields: UnitFields;
  /** From the base level down; a cube map has six to a level. */
  images: readonly LevelImage[];
}

export interface DrawExtras {
  stipple?: Int32Array;
  /** A pixel rectangle's. */
  image?: LevelImage;
  bound?: Bound;
  /** The fragment function's or shader's part of the entry. */
  functionWords?: Int32Array;
  /** Changes the fields in which back faces differ, if there are any. */
  turnToBack?: (fields: DrawFields) => void;
}

/** A draw that writes its colour and does nothing else. Fields that do not apply keep these values, to share kernels. */
export function plainDrawFields(samples: number = 1): DrawFields {
  // biome-ignore format: a line to a stage
  return {
    shading: SHADING.DEFERRED, unitCount: 0, image: IMAGE_OF.NOTHING, imageAt: 0, filtersImage: false, smoothing: SMOOTH.NONE,
    hasColorPlanes: false, colorAt: 0, hasSecondary: false, addsSecondary: false, secondaryAt: 0,
    fog: FOG.NONE, fogAt: 0, fogExponentAt: 0, fogRedGreen: 0, fogBlue: 0,
    isStippled: false, stippleAt: 0, alphaFunc: COMPARE_ALWAYS, alphaReference: 0,
    testsStencil: false, stencilFunc: 0, stencilReference: 0, stencilReadMask: 0, stencilWriteMask: 0,
    onStencilFail: 0, onDepthFail: 0, onDepthPass: 0,
    depthFunc: COMPARE_ALWAYS, writesDepth: false, queryCounter: 0,
    blends: false, rgbEquation: 0, alphaEquation: 0, blendRedGreen: 0, blendBlueAlpha: 0,
    sourceRgbFactor: 0, sourceAlphaFactor: 0, destinationRgbFactor: 0, destinationAlphaFactor: 0,
    varyingsAt: 0, functionAt: 0, isClear: false, isScissored: false,
    logicTable: LOGIC_COPY, colorMask: -1, encodesSrgb: false, isIndexed: false,
    samples, coverage: COVERAGE.CENTRE, droppedSamples: 0, alphaToCoverage: false, alphaToOne: false,
  };
}

function shadingOf(draw: DrawFields, mayDiscard: boolean | undefined): number {
  if (mayDiscard || draw.alphaToCoverage || draw.alphaFunc !== COMPARE_ALWAYS || draw.smoothing !== SMOOTH.NONE)
    return SHADING.BEFORE_TESTS;
  if (draw.colorMask === 0) return SHADING.NONE;
  const readsFrame = draw.blends || draw.logicTable !== LOGIC_COPY || draw.colorMask !== -1;
  return readsFrame ? SHADING.IN_TURN : SHADING.DEFERRED;
}

function packDraw(draw: DrawFields, words: Int32Array, at: number): void {
  DRAW_CONTROL.pack(draw, words, at);
  DRAW_DATA.pack(draw, words, at + DRAW_CONTROL.words);
}

const CHAIN_ADDRESS_AT = UNIT_CONTROL.words + UNIT_DATA.field('chainAddress').word;

export class DrawState {
  readonly words: Int32Array;
  readonly variant: Variant;
  /** The images whose addresses go into `words`, from `imagesAt` on, when a batch takes the state. */
  readonly images: LevelImage[] = [];
  readonly imagesAt: number;
  /** Where in `words` a second entry starts, if back faces need one of their own. */
  readonly backAt: number = 0;
  /** The textures whose levels must lie in a chain, each with the word that takes the chain's address. */
  readonly chains: { levels: readonly LevelImage[]; addressAt: number }[] = [];
  readonly program: FragmentProgram | undefined;
  readonly shader: FragmentShader | undefined;
  /** That of the program's uniforms when they were last copied into `words`. */
  uniformVersion = -1;
  /** The units that have planes in the record. */
  readonly coordinates: UnitFields[] = [];
  /** The words of a pixel rectangle, a smooth shape or a disc, which the primitive supplies ready made. */
  readonly givenWords: number;
  recordWords: number = RECORD.OPTIONAL;
  /** The last batch that took the state, and its place in that one's table. */
  inBatch = -1;
  at = 0;
  private readonly spareWords: number[] = [RECORD.DEPTH + SPARE, RECORD.INVERSE_W + SPARE];

  /** Completes the fields that say where things are. */
  constructor(
    readonly draw: DrawFields,
    textures: readonly SampledTexture[],
    { stipple, image, bound, functionWords, turnToBack }: DrawExtras = {},
  ) {
    this.givenWords = draw.image || draw.smoothing ? GIVEN_WORDS : draw.coverage === COVERAGE.DISC ? SLOT_WORDS : 0;
    this.recordWords += draw.coverage === COVERAGE.SAMPLES ? SLOT_WORDS : this.givenWords;
    if (draw.hasColorPlanes) draw.colorAt = this.addPlanes(4, 0);
    if (draw.hasSecondary) draw.secondaryAt = this.addPlanes(3, 2);
    if (draw.fog) {
      draw.fogAt = this.addPlanes(1, 1);
      draw.fogExponentAt = this.addWord();
    }
    this.shader = shaderOf(bound);
    this.program = bound && 'program' in bound ? bound.program : undefined;
    if (bound) {
      draw.varyingsAt = this.recordWords;
      const values =
        'shader' in bound
          ? bound.shader.values.length
          : bound.program.coordinateSets.length + 2 + bound.program.varyings.length;
      this.recordWords += VARYINGS.VALUES + values * VARYINGS.VALUE_WORDS;
    }
    this.imagesAt = unitWordsAt(textures.length);
    for (const texture of textures) this.addTexture(texture);
    draw.imageAt = this.imagesAt + this.images.length;
    if (image) this.images.push(image);
    draw.unitCount = textures.length;
    draw.shading = shadingOf(draw, this.program?.mayDiscard || this.shader?.mayDiscard || this.shader?.writesDepth);
    draw.isStippled = stipple !== undefined;
    draw.stippleAt = this.imagesAt + this.images.length;
    draw.functionAt = draw.stippleAt + (stipple?.length ?? 0);

    const length = draw.functionAt + (functionWords?.length ?? 0);
    const words = new Int32Array(turnToBack ? 2 * length : length);
    packDraw(draw, words, 0);
    let unitFeatures = 0;
    textures.forEach(({ fields, images }, unit) => {
      UNIT_CONTROL.pack(fields, words, unitWordsAt(unit));
      UNIT_DATA.pack(fields, words, unitWordsAt(unit) + UNIT_CONTROL.words);
      if (needsChain(fields)) this.chains.push({ levels: images, addressAt: unitWordsAt(unit) + CHAIN_ADDRESS_AT });
      unitFeatures |= unitFeaturesOf(fields);
    });
    if (stipple) words.set(stipple, draw.stippleAt);
    if (functionWords) words.set(functionWords, draw.functionAt);
    this.words = words;
    this.variant = variantOfState(words, textures.length, drawFeaturesOf(draw), unitFeatures, bound, draw);
    if (!turnToBack) return;

    const back = { ...draw };
    turnToBack(back);
    this.backAt = length;
    packDraw(back, words, length);
    this.copyToBack(words, 0);
    const backVariant = variantOfState(
      words.subarray(length),
      textures.length,
      drawFeaturesOf(back),
      unitFeatures,
      bound,
      draw,
    );
    this.variant = merge(this.variant, backVariant);
  }

  /** Past the draw's own words, the entry for back faces is the same as that for front faces, which is at `at`. */
  copyToBack(words: Int32Array, at: number): void {
    words.copyWithin(at + this.backAt + unitWordsAt(0), at + unitWordsAt(0), at + this.backAt);
  }

  /** For the inspector: a state that reports its fragments as rejected by the scissor test, and changes nothing. */
  scissored(): DrawState {
    const words = this.words.slice();
    const { word, mask } = DRAW_DATA.field('isScissored');
    for (const at of [0, this.backAt]) words[at + DRAW_CONTROL.words + word] |= mask;
    return Object.assign(Object.create(this), { words, inBatch: -1 });
  }

  /** Returns where the first is. The first `sparesUsed` of them need their spare words themselves. */
  private addPlanes(count: number, sparesUsed: number): number {
    const first = this.recordWords;
    for (let i = 0; i < count; i++, this.recordWords += SLOT_WORDS) {
      if (i >= sparesUsed) this.spareWords.push(this.recordWords + SPARE);
    }
    return first;
  }

  private addWord(): number {
    if (this.spareWords.length === 0) {
      for (let i = 0; i < SLOT_WORDS; i++) this.spareWords.push(this.recordWords++);
    }
    return this.spareWords.shift() as number;
  }

  private addTexture({ fields, images }: SampledTexture): void {
    fields.levelsAt = this.imagesAt + this.images.length;
    this.images.push(...images);
    // A fragment function or shader brings its own coordinates.
    if (this.program || this.shader) return;
    const axes = fields.hasR ? 3 : 2;
    fields.coordinatesAt = this.addPlanes(axes, axes);
    fields.qAt = fields.isProjective && !fields.isCube ? this.addPlanes(1, 1) : RECORD.INVERSE_W;
    fields.scalesAt = this.addWord();
    this.coordinates.push(fields);
  }
}
