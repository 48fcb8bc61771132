// Measures one scene at one size.
import { type ContextOptions, createContext } from 'tilegl';
import { BaselineRenderer } from '../renderers/baseline.js';
import type { Renderer } from '../renderers/renderer.js';
import { TileglRenderer } from '../renderers/tilegl.js';
import { findScene, type SceneEntry } from '../scenes/catalog.js';
import { countTriangles, type Scene, type Size } from '../scenes/scene.js';
import {
  type Agreement,
  BLOCK_SIZES,
  type BlockTiming,
  type Comparison,
  type Pictures,
  type Split,
  type Timing,
  type Work,
} from './report.js';
import { median, psnr, summarize } from './statistics.js';
import type { FrameTime, Stopwatch } from './stopwatch.js';

/** In decibels. Rasterizers differ in sub-pixel precision and in how they estimate the level of detail. */
const LOWEST_PSNR = 30;

export const WARM_UP_FRAMES = 3;
/** The warm-up draws the frames before this one, and the timed runs those after it. */
export const PICTURE_FRAME = 2 * WARM_UP_FRAMES;
const PROFILED_RUNS = 3;
/** Frames have settled when a round takes at least this share of the one before. */
const SETTLED = 0.85;
const MOST_SETTLING_ROUNDS = 5;

/** A browser's clock can be as coarse as 1 ms, so on a fast GPU a run is the mean of several frames. */
const SHORTEST_RUN_MS = 10;
const MOST_FRAMES_PER_RUN = 20;

export interface Trial {
  device: GPUDevice;
  stopwatch: Stopwatch;
  entry: SceneEntry;
  scene: Scene;
  size: Size;
  runs: number;
  /** `fraction` is of the comparison, from 0 to 1. */
  onProgress(fraction: number, activity: string): void;
  onPictures?(pictures: Pictures): void;
}

/** Lends `use` a renderer that has drawn up to the picture frame with its specialised kernels. */
async function withWarmTilegl<Result>(
  { device, stopwatch, scene, size }: Trial,
  options: ContextOptions,
  use: (renderer: TileglRenderer) => Promise<Result>,
): Promise<Result> {
  const gl = await createContext({ ...size, device, arithmetic: scene.arithmetic, samples: scene.samples, ...options });
  try {
    const renderer = new TileglRenderer(gl, scene, size);
    for (const firstFrame of [0, WARM_UP_FRAMES]) {
      await stopwatch.timeFrames(renderer, firstFrame, WARM_UP_FRAMES);
      await gl.kernelsReady();
    }
    await stopwatch.timeFrame(renderer, PICTURE_FRAME);
    const error = gl.getError();
    if (error !== gl.NO_ERROR) throw new Error(`The scene raised OpenGL error 0x${error.toString(16)}.`);
    await gl.finish();
    gl.takeStatistics();
    return await use(renderer);
  } finally {
    gl.destroy();
  }
}

export async function comparePictures(trial: Trial, tilegl: Renderer, baseline: Renderer): Promise<Agreement> {
  const pictures = { tilegl: await tilegl.readPicture(), baseline: await baseline.readPicture() };
  trial.onPictures?.({ scene: trial.entry.name, ...trial.size, ...pictures });
  const lowestPsnr = trial.entry.lowestPsnr ?? LOWEST_PSNR;
  const measured = psnr(pictures.tilegl, pictures.baseline);
  return { psnr: measured, lowestPsnr, agrees: measured >= lowestPsnr };
}

function toTiming({ scene, size }: Trial, times: FrameTime[]): Timing {
  const summary = summarize(times.map((time: FrameTime): number => time.wholeMs));
  const framesPerSecond = 1000 / summary.median;
  return {
    ...summary,
    pixelsPerSecond: size.width * size.height * framesPerSecond,
    trianglesPerSecond: countTriangles(scene) * framesPerSecond,
    cpuMs: median(times.map((time: FrameTime): number => time.cpuMs)),
  };
}

/** The first frames after a read, or after the page has painted, take several times as long as those that follow. */
async function settle({ stopwatch }: Trial, renderers: Renderer[]): Promise<void> {
  let before = Number.POSITIVE_INFINITY;
  for (let round = 0; round < MOST_SETTLING_ROUNDS; round++) {
    let total = 0;
    for (const renderer of renderers) total += (await stopwatch.timeFrame(renderer, round)).wholeMs;
    if (total > SETTLED * before) return;
    before = total;
  }
}

/** The renderers draw the same frames, and take turns to go first, so that a drift in load or clock speed hits all. */
export async function interleave(trial: Trial, renderers: Renderer[], framesPerRun: number): Promise<Timing[]> {
  const times: FrameTime[][] = renderers.map((): FrameTime[] => []);
  await settle(trial, renderers);
  for (let run = 0; run < trial.runs; run++) {
    trial.onProgress(0.4 + (0.6 * run) / trial.runs, `run ${run + 1} of ${trial.runs}`);
    const firstFrame = PICTURE_FRAME + 1 + run * framesPerRun;
    for (let turn = 0; turn < renderers.length; turn++) {
      const side = (run + turn) % renderers.length;
      times[side].push(await trial.stopwatch.timeFrames(renderers[side], firstFrame, framesPerRun));
    }
  }
  return times.map((side: FrameTime[]): Timing => toTiming(trial, side));
}

async function measureWork({ stopwatch }: Trial, renderer: TileglRenderer): Promise<Work> {
  renderer.gl.takeStatistics();
  await stopwatch.timeFrame(renderer, PICTURE_FRAME);
  const { batches, dispatches, uploadedBytes, gpuBytes } = renderer.gl.takeStatistics();
  return { batches, dispatches, uploadedBytes, gpuBytes };
}

/** Times both renderers; and tilegl without the scene's feature too, in the same runs, if the scene has one. */
function timeAll(trial: Trial, renderers: Renderer[], framesPerRun: number): Promise<Timing[]> {
  const { over } = trial.entry;
  if (!over) return interleave(trial, renderers, framesPerRun);
  const plain = { ...trial, scene: findScene(over).create() };
  return withWarmTilegl(plain, {}, (third: Renderer) => interleave(trial, [...renderers, third], framesPerRun));
}

/** Checks that the two renderers draw the same picture, and times them. */
export async function compare(trial: Trial): Promise<Comparison> {
  const { device, stopwatch, entry, scene, size } = trial;
  trial.onProgress(0, 'warming up');
  const baselineRenderer = new BaselineRenderer(device, scene, size);
  try {
    await stopwatch.timeFrames(baselineRenderer, 0, WARM_UP_FRAMES);
    const { wholeMs } = await stopwatch.timeFrame(baselineRenderer, PICTURE_FRAME);
    const framesPerRun = Math.min(MOST_FRAMES_PER_RUN, Math.ceil(SHORTEST_RUN_MS / wholeMs));
    return await withWarmTilegl(trial, {}, async (tileglRenderer: TileglRenderer): Promise<Comparison> => {
      const pictures = await comparePictures(trial, tileglRenderer, baselineRenderer);
      const [tilegl, baseline, plain] = await timeAll(trial, [tileglRenderer, baselineRenderer], framesPerRun);
      return {
        scene: entry.name,
        title: entry.title,
        ...size,
        triangles: countTriangles(scene),
        draws: scene.draws.length,
        pictures,
        framesPerRun,
        tilegl,
        baseline,
        ratio: tilegl.median / baseline.median,
        work: await measureWork(trial, tileglRenderer),
        featureCost: plain && tilegl.median / plain.median,
      };
    });
  } finally {
    baselineRenderer.destroy();
  }
}

/** Times tilegl with each size of block. `ready` has the renderers of the first sizes. */
export async function timeBlocks(trial: Trial, framesPerRun: number, ready: Renderer[] = []): Promise<BlockTiming[]> {
  const quiet = { ...trial, onProgress: (): void => trial.onProgress(1, 'timing each size of block') };
  quiet.onProgress();
  if (ready.length < BLOCK_SIZES.length) {
    const options = { blockSize: BLOCK_SIZES[ready.length] };
    return withWarmTilegl(trial, options, (next: Renderer) => timeBlocks(trial, framesPerRun, [...ready, next]));
  }
  const timings = await interleave(quiet, ready, framesPerRun);
  return BLOCK_SIZES.map((blockSize, i): BlockTiming => ({ blockSize, ...timings[i] }));
}

async function profileFrames(
  trial: Trial,
  renderer: TileglRenderer,
  firstFrame: number,
  count: number,
): Promise<Split> {
  const { cpuMs } = await trial.stopwatch.timeFrames(renderer, firstFrame, count);
  await renderer.gl.finish();
  const totals = renderer.gl.takeStatistics();
  const [geometryMs, binningMs, uploadMs] = [
    totals.geometryMs / count,
    totals.binningMs / count,
    totals.uploadMs / count,
  ];
  const callsMs = Math.max(0, cpuMs - geometryMs - binningMs - uploadMs);
  return { callsMs, geometryMs, binningMs, uploadMs, gpuMs: totals.gpuMs === undefined ? null : totals.gpuMs / count };
}

/** Profiling costs time, so it has a context of its own and stays out of the ratio. */
export function measureSplit(trial: Trial, framesPerRun: number): Promise<Split> {
  trial.onProgress(1, 'profiling');
  return withWarmTilegl(trial, { profile: true }, async (renderer: TileglRenderer): Promise<Split> => {
    const splits: Split[] = [];
    for (let run = 0; run < PROFILED_RUNS; run++) {
      splits.push(await profileFrames(trial, renderer, PICTURE_FRAME + 1 + run * framesPerRun, framesPerRun));
    }
    const medianOf = (part: keyof Split): number => median(splits.map((split: Split): number => split[part] ?? 0));
    return {
      callsMs: medianOf('callsMs'),
      geometryMs: medianOf('geometryMs'),
      binningMs: medianOf('binningMs'),
      uploadMs: medianOf('uploadMs'),
      gpuMs: splits[0].gpuMs === null ? null : medianOf('gpuMs'),
    };
  });
}
