// Adds steps to the open list.
import { GlError } from '../../core/errors.js';
import type { ListStep, OpenList } from '../../state/display-list.js';
import type { Context } from '../context.js';
import { reportFailure } from '../dispatch.js';
import { recordedVertices } from './recorded-vertices.js';

function append(list: OpenList, step: ListStep): void {
  list.steps.push(step);
  if (list.alsoExecutes) step();
}

/** Makes a step of the vertex calls so far. */
export function closeVertices(c: Context, list: OpenList): void {
  const { input, boundaries } = list;
  if (input.count === 0 && input.given === 0 && boundaries.length === 0) return;
  const step = recordedVertices(c, input, boundaries);
  input.restart(true);
  list.boundaries = [];
  append(list, step);
}

export function addStep(c: Context, list: OpenList, step: ListStep): void {
  closeVertices(c, list);
  append(list, step);
}

/** Reports the refusal of a call that lists hold. In a list, that waits until the list is called (section 5.4). */
export function refuse(c: Context, name: string, error: unknown): void {
  const report = (): void => reportFailure(c.diagnostics, name, error);
  if (c.openList && error instanceof GlError) addStep(c, c.openList, report);
  else report();
}
