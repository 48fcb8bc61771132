// The whole benchmark. It uses no DOM, so the page and the command line share it.
import { findScene, HEADLINE_SCENES, type SceneEntry } from '../scenes/catalog.js';
import { createManyDraws, createSmallTriangles, SMALL_TRIANGLES } from '../scenes/meshes.js';
import type { Scene, Size } from '../scenes/scene.js';
import { openGpu, watchForFailure } from './device.js';
import { compare, measureSplit, type Trial, timeBlocks } from './measure.js';
import { compareWebGL } from './measure-webgl.js';
import type { Pictures, Report, SceneResult } from './report.js';
import type { Settings } from './settings.js';
import { geometricMean } from './statistics.js';
import { Stopwatch } from './stopwatch.js';

export interface Observer {
  /** Cancels the benchmark after the frame that is being drawn; it then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?(fraction: number, activity: string): void;
  /** Called for each scene, but not for the sweeps. */
  onPictures?(pictures: Pictures): void;
  /** Called with the report so far whenever it grows. */
  onReport?(report: Report): void;
}

/** Multiples of the pixels, the triangles or the draws. Each is a tenth of the next but one. */
const SWEEP_FACTORS = [0.1, Math.sqrt(0.1), 1, Math.sqrt(10)];
const SWEPT_DRAWS = 2000;

interface Step {
  entry: SceneEntry;
  size: Size;
  sweep?: keyof Report['sweeps'];
}

function planSteps({ scenes, size, sweep }: Settings): Step[] {
  const steps = scenes.map((name: string): Step => ({ entry: findScene(name), size }));
  if (!sweep) return steps;
  for (const factor of SWEEP_FACTORS) {
    const scale = (side: number): number => Math.round(side * Math.sqrt(factor));
    const scaled = { width: scale(size.width), height: scale(size.height) };
    steps.push({ entry: findScene('plane'), size: scaled, sweep: 'resolution' });
  }
  for (const factor of SWEEP_FACTORS) {
    const create = (): Scene => createSmallTriangles(SMALL_TRIANGLES * factor);
    steps.push({ entry: { ...findScene('triangles'), create }, size, sweep: 'triangles' });
  }
  for (const factor of SWEEP_FACTORS) {
    const create = (): Scene => createManyDraws(Math.round(SWEPT_DRAWS * factor));
    steps.push({ entry: { ...findScene('triangles'), create }, size, sweep: 'draws' });
  }
  return steps;
}

function headlineRatio(results: SceneResult[]): number | null {
  const ratios = results
    .filter((result: SceneResult): boolean => HEADLINE_SCENES.includes(result.scene) && result.pictures.agrees)
    .map((result: SceneResult): number => result.ratio);
  return ratios.length === HEADLINE_SCENES.length ? geometricMean(ratios) : null;
}

export async function runBenchmark(settings: Settings, observer: Observer = {}): Promise<Report> {
  const { device, adapterName } = await openGpu();
  try {
    const failure = watchForFailure(device);
    const stopwatch = new Stopwatch(device, observer.signal ? AbortSignal.any([observer.signal, failure]) : failure);
    const report: Report = {
      date: new Date().toISOString(),
      adapter: adapterName,
      settings,
      emptyFrameMs: await stopwatch.timeEmptyFrame(),
      scenes: [],
      webgl: [],
      geometricMean: null,
      sweeps: { resolution: [], triangles: [], draws: [] },
    };
    const steps = planSteps(settings);
    for (const [index, { entry, size, sweep }] of steps.entries()) {
      const subject = sweep ? `Sweep over ${sweep}` : entry.title;
      const onProgress = (fraction: number, activity: string): void =>
        observer.onProgress?.((index + fraction) / steps.length, `${subject}: ${activity}`);
      const trial: Trial = { device, stopwatch, entry, scene: entry.create(), size, runs: settings.runs, onProgress };
      if (sweep) {
        report.sweeps[sweep].push(await compare(trial));
      } else if (entry.webgl) {
        const comparison = await compareWebGL({ ...trial, onPictures: observer.onPictures });
        if (comparison) report.webgl.push(comparison);
      } else {
        const comparison = await compare({ ...trial, onPictures: observer.onPictures });
        const split = await measureSplit(trial, comparison.framesPerRun);
        const blocks = settings.blocks ? await timeBlocks(trial, comparison.framesPerRun) : [];
        report.scenes.push({ ...comparison, split, blocks });
        report.geometricMean = headlineRatio(report.scenes);
      }
      observer.onReport?.(report);
    }
    return report;
  } finally {
    device.destroy();
  }
}
