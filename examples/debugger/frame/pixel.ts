// The history of one pixel, up to a draw.
import type { DrawObserver } from '../../../src/draw/observer.js';
import { type Findings, MOST_VIEWS, mainFragment, namesOf, REACH, SIDE } from '../../site/inspector/findings.js';
import { readTextureView } from '../../site/inspector/texture-view.js';
import type { Buffers, Frame } from './frame.js';

/** The first of the draws that lead up to this one in its destination. Those of other frame buffers may come between. */
function firstInDestination({ destinations }: Frame, index: number): number {
  const { framebuffer, text } = destinations[index];
  let first = index;
  for (let earlier = index; earlier >= 0; earlier--) {
    if (destinations[earlier].text === text) first = earlier;
    else if (destinations[earlier].framebuffer === framebuffer) break;
  }
  return first;
}

function surroundingsOf({ width, height, color }: Buffers, x: number, y: number): Uint8Array {
  const words = Int32Array.from({ length: SIDE * SIDE }, (_, i) => {
    const [column, row] = [x - REACH + (i % SIDE), y - REACH + Math.floor(i / SIDE)];
    return column >= 0 && column < width && row >= 0 && row < height ? (color?.[row * width + column] ?? 0) : 0;
  });
  return new Uint8Array(words.buffer);
}

/** Its fragments have the numbers of the debugger's draws, from 1. */
export async function inspect(frame: Frame, index: number, buffers: Buffers, [x, y]: number[]): Promise<Findings> {
  const { player, draws } = frame;
  const { gl, context } = player;
  const first = firstInDestination(frame, index);
  /** By the inspector's own count, which has a draw for each strip of a mesh and none for other frame buffers. */
  const owners: number[] = [];
  player.seek(draws[first].start);
  const history = await gl.inspectPixel(x, y, () => {
    const observer = context.drawer.observer as DrawObserver;
    const onDraw = observer.onDraw.bind(observer);
    for (let each = first; each <= index; each++) {
      observer.onDraw = (...note) => {
        owners.push(each);
        onDraw(...note);
      };
      frame.goTo(each);
    }
  });
  for (const fragment of history.fragments)
    fragment.draw = { ...fragment.draw, index: owners[fragment.draw.index] + 1 };
  const main = mainFragment(history);
  const samples = main?.shading?.samples.slice(0, MOST_VIEWS) ?? [];
  // The diagrams show each texture as that draw saw it.
  if (main && samples.length > 0) frame.goTo(main.draw.index - 1);
  const views = await Promise.all(samples.map((sample) => readTextureView(gl, sample)));
  return { history, surroundings: surroundingsOf(buffers, x, y), views, names: namesOf(gl) };
}
