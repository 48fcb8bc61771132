import { findScene, SCENE_NAMES } from '../scenes/catalog.js';
import type { Size } from '../scenes/scene.js';

export interface Settings {
  scenes: string[];
  size: Size;
  /** Timed runs of each renderer on each scene. */
  runs: number;
  sweep: boolean;
  /** Also times each scene with each size of block. */
  blocks: boolean;
  /** Also compares the GPU's pictures with the known ones. */
  bytes: boolean;
  /** Ends within a minute, and leaves out what does not fit. */
  quick: boolean;
}

/** Settings as a person types them, in a form, an address or a command line. */
export interface SettingsText {
  /** Names, or lists of names with commas. None means all. */
  scenes?: string[];
  size?: string;
  runs?: string;
  sweep?: boolean;
  blocks?: boolean;
  bytes?: boolean;
  quick?: boolean;
}

const SMALLEST_SIDE = 16;
/** The resolution sweep goes to 1.8 times this, which is within WebGPU's default limit of 8192. */
const LARGEST_SIDE = 4096;
const MOST_RUNS = 1000;

function parseSize(text: string): Size {
  const [, width, height] = /^(\d+)\s*[x×]\s*(\d+)$/i.exec(text.trim())?.map(Number) ?? [];
  if (Math.min(width, height) >= SMALLEST_SIDE && Math.max(width, height) <= LARGEST_SIDE) return { width, height };
  throw new Error(`The size "${text}" should be like 1024x768, with sides from ${SMALLEST_SIDE} to ${LARGEST_SIDE}.`);
}

function parseRuns(text: string): number {
  const runs = Number(text);
  if (Number.isInteger(runs) && runs >= 1 && runs <= MOST_RUNS) return runs;
  throw new Error(`The number of runs, "${text}", should be a whole number from 1 to ${MOST_RUNS}.`);
}

function parseScenes(lists: string[]): string[] {
  const names = lists.join(',').match(/[^,\s]+/g) ?? SCENE_NAMES;
  return [...new Set(names)].map((name: string): string => findScene(name).name);
}

/** Throws an error that says what would be right. */
export function parseSettings({
  scenes = [],
  size = '1024x768',
  runs = '7',
  sweep = false,
  blocks = false,
  bytes = false,
  quick = false,
}: SettingsText): Settings {
  return { scenes: parseScenes(scenes), size: parseSize(size), runs: parseRuns(runs), sweep, blocks, bytes, quick };
}
