// What a run consists of, the most wanted first, since a time limit cuts off the end.
import { findScene, HEADLINE_SCENES, type SceneEntry } from '../scenes/catalog.js';
import { createManyDraws, createSmallTriangles, SMALL_TRIANGLES } from '../scenes/meshes.js';
import type { Scene, Size } from '../scenes/scene.js';
import { checkFeatures } from './check-bytes.js';
import { compare, measureSplit, type Trial, timeBlocks } from './measure.js';
import { compareWebGL } from './measure-webgl.js';
import type { Report, SceneResult } from './report.js';
import type { Settings } from './settings.js';
import { geometricMean } from './statistics.js';

export type Bench = Omit<Trial, 'entry' | 'scene'>;

export interface Step {
  /** Steps of one kind share it. */
  title: string;
  /** Adds its results to the report. */
  run(bench: Bench, report: Report): Promise<void>;
}

/** Multiples of the pixels, the triangles or the draws. Each is a tenth of the next but one. */
const SWEEP_FACTORS = [0.1, Math.sqrt(0.1), 1, Math.sqrt(10)];
const SWEPT_DRAWS = 2000;

const trialOf = (bench: Bench, entry: SceneEntry): Trial => ({ ...bench, entry, scene: entry.create() });

function headlineRatio(results: SceneResult[]): number | null {
  const ratios = results
    .filter((result: SceneResult): boolean => HEADLINE_SCENES.includes(result.scene) && result.pictures.agrees)
    .map((result: SceneResult): number => result.ratio);
  return ratios.length === HEADLINE_SCENES.length ? geometricMean(ratios) : null;
}

const sceneStep = (entry: SceneEntry): Step => ({
  title: entry.title,
  async run(bench: Bench, report: Report): Promise<void> {
    const trial = trialOf(bench, entry);
    if (entry.webgl) {
      const comparison = await compareWebGL(trial);
      if (comparison) report.webgl.push(comparison);
      return;
    }
    report.scenes.push({ ...(await compare(trial)), split: null, blocks: [] });
    report.geometricMean = headlineRatio(report.scenes);
  },
});

/** A step that adds to a scene's result. */
const furtherStep = (
  title: string,
  entry: SceneEntry,
  measure: (trial: Trial, framesPerRun: number) => Promise<Partial<SceneResult>>,
): Step => ({
  title,
  async run(bench: Bench, { scenes }: Report): Promise<void> {
    const result = scenes.find(({ scene }: SceneResult): boolean => scene === entry.name) as SceneResult;
    Object.assign(result, await measure(trialOf(bench, entry), result.framesPerRun));
  },
});

const sweepStep = (sweep: keyof Report['sweeps'], entry: SceneEntry, size: Size): Step => ({
  title: `Sweep over ${sweep}`,
  async run(bench: Bench, { sweeps }: Report): Promise<void> {
    sweeps[sweep].push(await compare(trialOf({ ...bench, size, onPictures: undefined }, entry)));
  },
});

function sweepSteps(size: Size): Step[] {
  const sheetOf = (create: () => Scene): SceneEntry => ({ ...findScene('triangles'), create });
  const scaled = (factor: number): Size => ({
    width: Math.round(size.width * Math.sqrt(factor)),
    height: Math.round(size.height * Math.sqrt(factor)),
  });
  const triangles = (factor: number): SceneEntry => sheetOf(() => createSmallTriangles(SMALL_TRIANGLES * factor));
  const draws = (factor: number): SceneEntry => sheetOf(() => createManyDraws(Math.round(SWEPT_DRAWS * factor)));
  return [
    ...SWEEP_FACTORS.map((factor) => sweepStep('resolution', findScene('plane'), scaled(factor))),
    ...SWEEP_FACTORS.map((factor) => sweepStep('triangles', triangles(factor), size)),
    ...SWEEP_FACTORS.map((factor) => sweepStep('draws', draws(factor), size)),
  ];
}

const BYTES: Step = {
  title: 'The check of the bytes',
  run: ({ device, onProgress }: Bench, { hashes }: Report): Promise<void> =>
    checkFeatures(device, (result, share) => {
      hashes.push(result);
      onProgress(share, result.feature);
    }),
};

export function planSteps({ scenes, size, sweep, blocks, bytes }: Settings): Step[] {
  const entries = scenes.map(findScene);
  const isHeadline = ({ name }: SceneEntry): boolean => HEADLINE_SCENES.includes(name);
  const direct = entries.filter(({ webgl }: SceneEntry): boolean => !webgl);
  const split = async (trial: Trial, frames: number): Promise<object> => ({ split: await measureSplit(trial, frames) });
  const sizes = async (trial: Trial, frames: number): Promise<object> => ({ blocks: await timeBlocks(trial, frames) });
  return [
    ...entries.filter(isHeadline).map(sceneStep),
    ...(bytes ? [BYTES] : []),
    ...entries.filter((entry) => !isHeadline(entry)).map(sceneStep),
    ...direct.map((entry) => furtherStep('Where the time goes', entry, split)),
    ...(blocks ? direct.map((entry) => furtherStep('Sizes of block', entry, sizes)) : []),
    ...(sweep ? sweepSteps(size) : []),
  ];
}
