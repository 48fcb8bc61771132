// The results, in the shape in which they are exported as JSON.
import type { Size } from '../scenes/scene.js';
import type { Settings } from './settings.js';
import type { Summary } from './statistics.js';

/** Medians in milliseconds a frame, from a context that profiles. */
export interface Split {
  /** CPU time that is not in the next three. */
  callsMs: number;
  geometryMs: number;
  binningMs: number;
  uploadMs: number;
  /** Null when the device has no timestamp queries. */
  gpuMs: number | null;
}

/** What tilegl did in one frame, and the GPU memory that it held. */
export interface Work {
  batches: number;
  dispatches: number;
  uploadedBytes: number;
  gpuBytes: number;
}

export interface Agreement {
  psnr: number;
  lowestPsnr: number;
  agrees: boolean;
}

export interface Timing extends Summary {
  pixelsPerSecond: number;
  trianglesPerSecond: number;
  /** Median time from the first call until the frame is submitted. */
  cpuMs: number;
}

export interface Comparison extends Size {
  scene: string;
  title: string;
  triangles: number;
  draws: number;
  pictures: Agreement;
  framesPerRun: number;
  tilegl: Timing;
  baseline: Timing;
  /** tilegl's median over the baseline's. */
  ratio: number;
  work: Work;
  /** tilegl's median over its median without the scene's one feature, for a scene that has one. */
  featureCost?: number;
}

/** The baseline here is the browser's own WebGL. */
export type WebGLComparison = Pick<Comparison, 'scene' | 'title' | 'pictures' | 'tilegl' | 'baseline' | 'ratio'>;

export const BLOCK_SIZES = [1, 2, 4] as const;

/** tilegl's frame time with one `blockSize` of `createContext`. */
export interface BlockTiming extends Timing {
  blockSize: (typeof BLOCK_SIZES)[number];
}

export interface SceneResult extends Comparison {
  /** Null if the time limit left it out. */
  split: Split | null;
  /** Empty unless the settings ask for them. */
  blocks: BlockTiming[];
}

/** One small picture, and the start of its SHA-256. */
export interface FeatureHash {
  feature: string;
  hash: string;
  known: string;
}

/** Reports of version 0.1.0 have no `format`, and count as 1. */
export const REPORT_FORMAT = 2;

export interface Report {
  format: number;
  /** Of tilegl. */
  version: string;
  date: string;
  adapter: string;
  isSoftware: boolean;
  browser: string;
  system: string;
  /** Whether the page was out of sight at some time, when browsers slow it down. */
  wasHidden: boolean;
  /** What the time limit left out. */
  skipped: string[];
  /** In the order of the pipeline, so the first that differs is the likeliest cause. */
  hashes: FeatureHash[];
  settings: Settings;
  /** How long the GPU takes to report that no work is done. Every frame time on both sides includes it. */
  emptyFrameMs: number;
  scenes: SceneResult[];
  webgl: WebGLComparison[];
  /** Of the first five scenes' ratios. Null unless all five were run and their pictures agreed. */
  geometricMean: number | null;
  sweeps: { resolution: Comparison[]; triangles: Comparison[]; draws: Comparison[] };
}

/** Both renderers' pictures of one frame, as RGBA8 with the top row first. */
export interface Pictures extends Size {
  scene: string;
  tilegl: Uint8Array<ArrayBuffer>;
  baseline: Uint8Array<ArrayBuffer>;
}

/** The comparisons whose times mean nothing, because the two renderers drew different pictures. */
export function findDisagreements({ scenes, webgl, sweeps }: Report): WebGLComparison[] {
  const all = [...scenes, ...webgl, ...Object.values(sweeps).flat()];
  return all.filter((comparison: WebGLComparison): boolean => !comparison.pictures.agrees);
}
