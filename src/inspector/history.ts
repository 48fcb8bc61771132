// What the inspector reports. Every figure is one that the kernel computed while it drew the pixel.

/** Red, green, blue and alpha, from 0 to 1. */
export type Rgba = [red: number, green: number, blue: number, alpha: number];
export type Triple = [number, number, number];

export interface InspectedDraw {
  /** Counts the draws and clears that the inspected function made, from 0. */
  index: number;
  kind: 'primitives' | 'clear' | 'bitmap' | 'pixels';
  /** TRIANGLES, QUADS and so on, for primitives. */
  mode?: number;
}

export interface TexelRead {
  /** The mipmap level, as `texImage2D` counts them. */
  level: number;
  /** Column, row and slice; −1 and the size are border texels. Undefined where the border colour stood in. */
  index: Triple | undefined;
  /** 0 to 5 for +X, −X, +Y, −Y, +Z and −Z of a cube map; else 0. */
  face: number;
  /** Its share of the sample. A sample's weights add up to 1. */
  weight: number;
  /** After sRGB decoding or depth comparison. */
  color: Rgba;
}

export interface LevelRead {
  level: number;
  size: Triple;
  weight: number;
  /** Where in the texture an anisotropic filter took its probes, and their shares of this level; else just one. */
  probes: { coordinates: Triple; weight: number }[];
}

export interface TextureSample {
  unit: number;
  /** The texture's name, and TEXTURE_1D, TEXTURE_2D, TEXTURE_3D or TEXTURE_CUBE_MAP. */
  texture: number;
  target: number;
  /** (s, t, r) after the division by q; on `face` for a cube map. A repeating one may be out by an even number. */
  coordinates: Triple;
  face: number;
  /** How the coordinates change to the next pixel along x and y, in texels of the base level. */
  derivatives: { dx: Triple; dy: Triple } | undefined;
  /** λ, before bias and clamps. It and the derivatives are undefined when no filter depends on them. */
  lod: number | undefined;
  isLinear: boolean;
  levels: LevelRead[];
  /** Those with any weight, in the order of reading. */
  texels: TexelRead[];
  color: Rgba;
}

/** Every environment runs as the COMBINE that equals it. */
export interface CombineStep {
  unit: number;
  /** REPLACE, MODULATE, INTERPOLATE and so on. */
  rgbFunction: number;
  alphaFunction: number;
  rgbScale: number;
  alphaScale: number;
  /** Arg0, Arg1 and Arg2, after their operands. */
  arguments: [Rgba, Rgba, Rgba];
  /** Arg3, under COMBINE4_NV, where ADD is Arg0 × Arg1 + Arg2 × Arg3. */
  fourthArgument?: Rgba;
  color: Rgba;
}

/** Each `color` is the fragment's after that step. */
export interface Shading {
  /** Zeros under a GLSL shader, which has `gl_Color` among its inputs. */
  primary: Rgba;
  samples: TextureSample[];
  combines: CombineStep[];
  fragmentFunction?: { color: Rgba };
  /**
   * A GLSL shader's varyings and built-in variables, by name, each as its scalars in order. One that the shader does not
   * read is left out, or NaN if a later one is there. Outputs are as it wrote them, before they are clamped.
   */
  shader?: { inputs: Record<string, number[]>; outputs: Record<string, number[]> };
  colorSum?: { secondary: Rgba; color: Rgba };
  /** `factor` is the share of the fragment's own colour. */
  fog?: { factor: number; fogColor: Triple; color: Rgba };
  smoothing?: { coverage: number; color: Rgba };
  color: Rgba;
}

export interface InspectedFragment {
  draw: InspectedDraw;
  /** In a multisample frame, bit n is set if it has sample n, after SAMPLE_COVERAGE and SAMPLE_ALPHA_TO_COVERAGE. */
  sampleMask?: number;
  /** Those of `sampleMask` that passed the stencil and depth tests. */
  passedMask?: number;
  /** Of the first sample that passed, or else of the last that it covers. */
  depth: number;
  /** What the buffers held when it was tested. */
  storedDepth: number;
  storedStencil: number;
  /** The first test that it failed. */
  rejectedBy?: 'scissor' | 'stipple' | 'discard' | 'coverage' | 'alpha' | 'stencil' | 'depth';
  /** Left out when the scissor, stipple, stencil or depth test made shading needless, or the colour mask did. */
  shading?: Shading;
  /** The source and the destination, each times its factor. */
  blend?: { source: Rgba; destination: Rgba };
  /** The frame's pixel before and after, when the fragment reached it. This and `blend` are of the last sample written. */
  write?: { before: Rgba; after: Rgba };
}

export interface PixelHistory {
  x: number;
  y: number;
  /** In drawing order. A primitive that was culled or clipped away made no fragment. */
  fragments: InspectedFragment[];
  /** False if the history was too long to keep, and only its start is here. */
  isComplete: boolean;
  /** The pixel in the finished frame. */
  color: Rgba;
}

/** Figures for every pixel of a frame, bottom row first. */
export interface FrameMaps {
  width: number;
  height: number;
  /** The mipmap level of the first texture of the last fragment written, from the base level; NaN if it had none. */
  level: Float32Array;
  /** The anisotropic probes of that sample; 1 without anisotropy, and 0 without a texture. */
  probes: Uint8Array;
  /** The fragments that the pixel got, hidden ones included and clears not. */
  overdraw: Uint16Array;
  /** The primitives in each square of `size` pixels. */
  tiles: { size: number; columns: number; rows: number; primitives: Uint32Array };
}
