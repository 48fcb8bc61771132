import { expect, test } from 'vitest';
import { ask, contextAfter, numberOf, rows } from '../gl-script.js';

test.each(
  rows(`
    beginQuery SAMPLES_PASSED 3 → 3 → NO_ERROR
    beginQuery SAMPLES_PASSED 3; deleteQueries 2 [4,3] → 0 → NO_ERROR
    beginQuery SAMPLES_PASSED 3; deleteQueries 1 [4] → 3 → NO_ERROR
    newList 1 COMPILE; beginQuery SAMPLES_PASSED 3; endList → 0 → NO_ERROR
    newList 1 COMPILE; beginQuery SAMPLES_PASSED 3; endList; callList 1 → 3 → NO_ERROR
    beginQuery SAMPLES 3 → 0 → INVALID_ENUM
    beginQuery SAMPLES_PASSED 0 → 0 → INVALID_OPERATION
    beginQuery SAMPLES_PASSED 3; beginQuery SAMPLES_PASSED 4 → 3 → INVALID_OPERATION
    endQuery SAMPLES_PASSED → 0 → INVALID_OPERATION
    getQueryObjectiv 3 QUERY_RESULT [0] → 0 → INVALID_OPERATION
    beginQuery SAMPLES_PASSED 3; getQueryObjectiv 3 QUERY_RESULT [0] → 3 → INVALID_OPERATION
    beginQuery SAMPLES_PASSED 3; endQuery SAMPLES_PASSED; getQueryObjectiv 3 CURRENT_QUERY [0] → 0 → INVALID_ENUM`),
)('after %s, the current query is %s and the error %s', (script, current, error) => {
  const gl = contextAfter(script);
  expect([...ask(gl, 'getQueryiv SAMPLES_PASSED CURRENT_QUERY'), gl.getError()]).toEqual(
    [current, error].map(numberOf),
  );
});

test('a name is a query from when it is begun until it is deleted', () => {
  const gl = contextAfter('genQueries 1 [0]; beginQuery SAMPLES_PASSED 2; endQuery SAMPLES_PASSED');
  expect([gl.isQuery(1), gl.isQuery(2), gl.deleteQueries(1, [2]), gl.isQuery(2)]).toEqual([
    false,
    true,
    undefined,
    false,
  ]);
});
