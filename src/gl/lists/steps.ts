// Adds steps to the open list.
import type { Diagnostics } from '../../core/diagnostics.js';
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

/** A step that reports a refusal under `name`. */
export function guardedStep(diagnostics: Diagnostics, name: string, run: ListStep): ListStep {
  return () => {
    try {
      run();
    } catch (error) {
      reportFailure(diagnostics, name, error);
    }
  };
}
