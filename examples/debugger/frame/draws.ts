// A frame's steps, divided into draws.
import { floatsIn, type Step } from '../../../src/capture/capture.js';
import { ATTRIBUTE } from '../../../src/geometry/mesh.js';
import { maskText, modeName } from './call-text.js';

export interface Draw {
  title: string;
  /** Places among the frame's steps: of its first, and of the one after its last. */
  start: number;
  end: number;
  hasPrimitives: boolean;
}

const OTHER_DRAWS = ['bitmap', 'drawPixels', 'copyPixels', 'blitFramebuffer', 'accum'];

const counted = (vertices: number): string =>
  `${vertices.toLocaleString('en')} ${vertices === 1 ? 'vertex' : 'vertices'}`;

function vertexCount([name, bytes]: Step): number {
  if (name !== '@vertices') return 0;
  return floatsIn(bytes as Uint8Array).filter((value, at) => at % 5 === 0 && value === ATTRIBUTE.POSITION).length;
}

export function drawsOf(steps: Step[]): Draw[] {
  const draws: Draw[] = [];
  let open: { start: number; vertices: number } | undefined;
  for (const [at, step] of steps.entries()) {
    const [name, first, second, third] = step;
    const add = (title: string, hasPrimitives: boolean, start: number = at): unknown =>
      draws.push({ title, start, end: at + 1, hasPrimitives });
    if (open && name === 'end') {
      add(`${modeName(steps[open.start][1])}, ${counted(open.vertices)}`, true, open.start);
      open = undefined;
    } else if (open) open.vertices += vertexCount(step);
    else if (name === 'begin') open = { start: at, vertices: 0 };
    else if (name === '@arrays') add(`${modeName(second)}, ${counted(third as number)}`, true);
    else if (name === 'clear') add(`clear ${maskText(first as number)}`, false);
    else if (OTHER_DRAWS.includes(name)) add(name, false);
  }
  return draws;
}
