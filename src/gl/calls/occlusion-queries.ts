// Occlusion queries (OpenGL 2.1, sections 4.1.7 and 6.1.12). Each has a counter on the GPU, so many share one batch
// and one read.

import type { Output, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidOperation, oneOf, requireLength, sizeOf, vectorOf } from '../../core/errors.js';
import { STALE } from '../../draw/stale.js';
import { QUERY_COUNTERS } from '../../layout/state-layout.js';
import type { Query, QueryState } from '../../state/frame-buffer-state.js';
import { generateNames, objectName } from '../../state/name-table.js';
import { answerOf, writeIntegers } from '../arguments/parameters.js';
import type { Context } from '../context.js';

const COUNTER_BITS = 32;

function activate(queries: QueryState, query: Query | undefined): void {
  queries.active = query;
  queries.counter = query ? queries.counted.push(query) : 0;
}

/** Starts to read the counters, if any query has ended. One that is still active goes on in a new counter. */
export function collectQueries({ state: { queries }, batch, drawer }: Context): void {
  const { counted, active } = queries;
  if (counted.every((query) => query === active)) return;
  batch.flush();
  // What a lost device had counted is gone, and the result is available all the same.
  const reading = batch.backend.takeSampleCounts().catch(() => []);
  counted.splice(0).forEach((query, i) => {
    query.reading = Promise.all([reading, query.reading]).then(([counts]) => {
      query.samples += counts[i + 1] >>> 0;
      query.isAvailable = query !== active;
    });
  });
  activate(queries, active);
  drawer.stale |= STALE.FRAGMENTS;
}

function queriesFor(c: Context, target: number): QueryState {
  oneOf('target', target, [C.SAMPLES_PASSED]);
  return c.state.queries;
}

const resultReader =
  (largest: number) =>
  (c: Context, id: number, pname: number, params: Output): Promise<void> => {
    const { objects, active, counted } = c.state.queries;
    const query = objects.get(id);
    if (!query || query === active) throw invalidOperation(`query ${id} has not ${query ? 'ended' : 'begun'}`);
    oneOf('pname', pname, [C.QUERY_RESULT, C.QUERY_RESULT_AVAILABLE]);
    requireLength('params', params, 1);
    if (counted.includes(query)) collectQueries(c);
    const write = (): void => {
      params[0] = pname === C.QUERY_RESULT ? Math.min(query.samples, largest) : +query.isAvailable;
    };
    if (pname === C.QUERY_RESULT && !query.isAvailable) return Promise.resolve(query.reading).then(write);
    write();
    // A loop that awaits this until it is true must give the GPU's answer a turn.
    return query.isAvailable ? Promise.resolve() : new Promise((resolve) => setTimeout(resolve));
  };

export const occlusionCalls = {
  /** Counts the fragments that pass the depth test, until `endQuery`. The target is SAMPLES_PASSED. */
  beginQuery(c: Context, target: number, id: number): void {
    const queries = queriesFor(c, target);
    const name = objectName('id', id);
    if (queries.active) throw invalidOperation(`query ${queries.active.name} is active; is an endQuery missing?`);
    if (!name) throw invalidOperation('id is 0, which names no query');
    if (queries.counted.length === QUERY_COUNTERS - 1) collectQueries(c);
    activate(queries, queries.objects.set(name, { name, samples: 0, isAvailable: false }));
  },
  endQuery(c: Context, target: number): void {
    const queries = queriesFor(c, target);
    if (!queries.active) throw invalidOperation('there is no beginQuery for it to end');
    activate(queries, undefined);
  },
};

export const queryObjectCalls = {
  genQueries: (c: Context, n: number, ids: Output): void => generateNames(c.state.queries.objects, n, 'ids', ids),
  /** Deleting the active query ends it. */
  deleteQueries({ state: { queries } }: Context, n: number, ids: Vector): void {
    for (const name of vectorOf('ids', ids, sizeOf('n', n)))
      if (queries.objects.delete(name) === queries.active) activate(queries, undefined);
  },
  getQueryiv(c: Context, target: number, pname: number, params: Output): void {
    const { active } = queriesFor(c, target);
    const isCurrent = oneOf('pname', pname, [C.CURRENT_QUERY, C.QUERY_COUNTER_BITS]) === C.CURRENT_QUERY;
    writeIntegers(answerOf(isCurrent ? (active?.name ?? 0) : COUNTER_BITS), params);
  },
};

export const queryTests = {
  isQuery: (c: Context, id: number): boolean => c.state.queries.objects.get(id) !== undefined,
};

export const queryResults = {
  /** Fills `params` at once with QUERY_RESULT_AVAILABLE, and with QUERY_RESULT when that is available. */
  getQueryObjectuiv: resultReader(0xffffffff),
  getQueryObjectiv: resultReader(0x7fffffff),
};
