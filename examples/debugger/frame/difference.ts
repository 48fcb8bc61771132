// Finds the first draw after which two captures have different pixels, and what differs about it.
import { isSameValue, type Step, type Value } from '../../../src/capture/capture.js';
import { bytesOf } from '../../../src/core/argument-types.js';
import { callText, checksum } from './call-text.js';
import type { Buffers, Frame } from './frame.js';
import { type Sections, shaderSections, stateSections, usedTextures } from './state.js';

export interface Difference {
  /** Of the draw. */
  index: number;
  /** How many differ; undefined if one frame has no such draw, or draws into another size. */
  pixels: number | undefined;
  /** For each capture, the lines that the other lacks. */
  lines: string[][];
}

/** Reads are made this many draws ahead, so that the GPU does not wait for each. */
const DRAWS_AHEAD = 8;

export const differsAt = (a: Buffers, b: Buffers, at: number): boolean =>
  a.color?.[at] !== b.color?.[at] || a.depthStencil?.[at] !== b.depthStencil?.[at];

function differingPixels(a: Buffers, b: Buffers): number | undefined {
  if (a.width !== b.width || a.height !== b.height) return undefined;
  let count = 0;
  for (let at = 0; at < a.width * a.height; at++) if (differsAt(a, b, at)) count++;
  return count;
}

/** Equal steps give equal pixels, so the draws that they lead up to need no look. */
function countOfEqualDraws([a, b]: Frame[]): number {
  const [first, second] = [a.player.capture, b.player.capture];
  if (JSON.stringify(first.window) !== JSON.stringify(second.window) || !isSameValue(first.setUp, second.setUp))
    return 0;
  const at = first.frame.findIndex((step, i) => !isSameValue(step, second.frame[i]));
  return a.draws.filter(({ end }) => at < 0 || end <= at).length;
}

const checksumsIn = (value: Value): string[] =>
  value instanceof Uint8Array ? [checksum(value)] : Array.isArray(value) ? value.flatMap(checksumsIn) : [];

const lineOf = (step: Step): string => [callText(step), ...checksumsIn(step).map((sum) => `#${sum}`)].join(' ');

async function factsOf(frame: Frame, index: number): Promise<string[]> {
  if (index >= frame.draws.length) return [`The frame ends after draw ${frame.draws.length}`];
  const { start, end } = frame.goTo(index);
  const { context, capture } = frame.player;
  const sections: Sections = new Map([...stateSections(context), ...shaderSections(context.state)]);
  sections.set('Draw', [frame.destinations[index].text, ...capture.frame.slice(start, end).map(lineOf)]);
  sections.set(
    'Context',
    Object.entries(capture.window).map((option) => option.join(' is ')),
  );
  for (const { title, texture, parameters } of usedTextures(context.state)) {
    const images = texture.faces.flat().filter((image) => image !== undefined);
    const texels = await Promise.all(images.map((image) => context.batch.backend.heap.read(image)));
    const levels = images.map(({ size }, i) => `texels of ${size.join('×')} #${checksum(bytesOf(texels[i]))}`);
    sections.set(title, [...parameters, ...levels]);
  }
  return [...sections].flatMap(([title, lines]) => lines.map((line) => `${title}: ${line.trim()}`));
}

async function explain(frames: Frame[], index: number, pixels: number | undefined): Promise<Difference> {
  const facts = await Promise.all(frames.map((frame) => factsOf(frame, index)));
  const lines = facts.map((own, i) => {
    const others = new Set(facts[1 - i]);
    return own.filter((line) => !others.has(line));
  });
  return { index, pixels, lines };
}

/** Undefined if there is none. */
export async function firstDifference(
  frames: Frame[],
  onProgress: (index: number) => void,
): Promise<Difference | undefined> {
  const counts = frames.map(({ draws }) => draws.length);
  const shared = Math.min(...counts);
  for (let from = countOfEqualDraws(frames); from < shared; from += DRAWS_AHEAD) {
    onProgress(from);
    const pairs = Array.from({ length: Math.min(DRAWS_AHEAD, shared - from) }, (_, i) =>
      Promise.all(frames.map((frame) => frame.buffersAfter(from + i))),
    );
    for (const [i, [a, b]] of (await Promise.all(pairs)).entries()) {
      const pixels = differingPixels(a, b);
      if (pixels !== 0) return explain(frames, from + i, pixels);
    }
  }
  return counts[0] === counts[1] ? undefined : explain(frames, shared, undefined);
}
