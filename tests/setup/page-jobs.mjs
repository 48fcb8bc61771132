// Runs a function in a page, once for each input. The page fetches its work from a server on 127.0.0.1 and posts the
// results back, so any browser will do, with no driver.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

const ROOT = new URL('../..', import.meta.url);
const SCRIPT_PATH = /^\/(dist|tests|node_modules)(\/\w[\w.-]*)+\.m?js$/;
const PATIENCE_MS = 180_000;
const NO_CONTENT = 204;
const NOT_FOUND = 404;

/**
 * @typedef {(input: string) => Promise<unknown>} Job It is sent as text, and finds the built package in `library`.
 * @typedef {{ value?: unknown, error?: string }} Outcome
 * @typedef {(url: URL, fail: (error: Error) => void) => Promise<() => Promise<void>>} Opener Returns how to close.
 */

/** Runs in the page. @param {Job} job @returns {Promise<void>} */
async function work(job) {
  for (let response = await fetch('/input'); response.status === 200; response = await fetch('/input')) {
    const outcome = {};
    try {
      globalThis.library ??= await import('/dist/index.js');
      outcome.value = await job(await response.text());
    } catch (error) {
      outcome.error = String(error);
    }
    await fetch('/outcome', { method: 'POST', body: JSON.stringify(outcome) });
  }
}

/**
 * Needs `npm run build`. Rejects if the browser ends or falls silent.
 * @param {Opener} open
 * @param {Job} job
 * @param {Iterable<string>} inputs
 * @returns {Promise<Outcome[]>}
 */
export async function runJobs(open, job, inputs) {
  const remaining = inputs[Symbol.iterator]();
  const outcomes = [];
  const server = createServer((request, response) => answer(request, response).catch(fail));
  const fail = (error) => server.emit('error', error);
  const silence = setTimeout(() => fail(new Error(`the browser fell silent at input ${outcomes.length}`)), PATIENCE_MS);

  async function answer(request, response) {
    if (request.url === '/') {
      response.setHeader('content-type', 'text/html; charset=utf-8');
      response.write(`<!doctype html><link rel="icon" href="data:,"><script type="module">(${work})(${job})</script>`);
    } else if (SCRIPT_PATH.test(request.url)) {
      response.setHeader('content-type', 'text/javascript');
      response.write(await readFile(new URL(`.${request.url}`, ROOT)));
    } else if (request.url === '/input') {
      const { value, done } = remaining.next();
      response.setHeader('cache-control', 'no-store');
      if (done) response.writeHead(NO_CONTENT).on('finish', () => server.emit('done'));
      else response.write(value);
    } else if (request.url === '/outcome') {
      outcomes.push(await json(request));
      silence.refresh();
    } else response.writeHead(NOT_FOUND);
    response.end();
  }

  await once(server.listen(0, '127.0.0.1'), 'listening');
  const opening = open(new URL(`http://127.0.0.1:${server.address().port}/`), fail);
  try {
    await Promise.all([opening, once(server, 'done')]);
    return outcomes;
  } finally {
    // Closing the browser is no failure.
    server.on('error', () => undefined);
    clearTimeout(silence);
    await opening.then((close) => close(), String);
    server.close().closeAllConnections();
  }
}
