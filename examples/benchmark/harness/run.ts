// Runs the benchmark. It needs no page, so the command line runs it too.
import { VERSION } from '../../../src/core/version.js';
import { describeMachine, fastestAdapter, openDevice, watchForFailure } from './device.js';
import { type Pictures, REPORT_FORMAT, type Report } from './report.js';
import type { Settings } from './settings.js';
import { planSteps } from './steps.js';
import { Stopwatch } from './stopwatch.js';

export interface Observer {
  /** Cancels the benchmark, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?(fraction: number, activity: string): void;
  /** Called for each scene, but not for the sweeps. */
  onPictures?(pictures: Pictures): void;
  /** Called with the report so far whenever it grows. Timing waits for what it returns. */
  onReport?(report: Report): unknown;
}

/** What is left of the minute is for the frame that is under way, and for the page to show the results. */
const QUICK_MS = 55_000;

/** Rejects as soon as `signal` is aborted, also in the middle of a slow compiler's work. */
function until<Result>(signal: AbortSignal, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(signal.reason);
    signal.addEventListener('abort', stop);
    if (signal.aborted) stop();
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop));
  });
}

export async function runBenchmark(settings: Settings, observer: Observer = {}): Promise<Report> {
  const start = performance.now();
  const limit = settings.quick ? AbortSignal.timeout(QUICK_MS) : undefined;
  const adapter = await fastestAdapter();
  const device = await openDevice(adapter);
  try {
    const signal = AbortSignal.any([watchForFailure(device), observer.signal ?? [], limit ?? []].flat());
    const stopwatch = new Stopwatch(device, signal);
    const report: Report = {
      format: REPORT_FORMAT,
      version: VERSION,
      date: new Date().toISOString(),
      ...describeMachine(adapter),
      wasHidden: false,
      settings,
      emptyFrameMs: await stopwatch.timeEmptyFrame(),
      skipped: [],
      hashes: [],
      scenes: [],
      webgl: [],
      geometricMean: null,
      sweeps: { resolution: [], triangles: [], draws: [] },
    };
    const steps = planSteps(settings);
    for (const [index, { title, run }] of steps.entries()) {
      const onProgress = (fraction: number, activity: string): void => {
        signal.throwIfAborted();
        report.wasHidden ||= Boolean(globalThis.document?.hidden);
        const elapsed = limit ? (performance.now() - start) / QUICK_MS : 0;
        observer.onProgress?.(Math.max((index + fraction) / steps.length, elapsed), `${title}: ${activity}`);
      };
      const { size, runs } = settings;
      try {
        await until(
          signal,
          run({ device, stopwatch, size, runs, onProgress, onPictures: observer.onPictures }, report),
        );
      } catch (error) {
        if (!limit?.aborted || observer.signal?.aborted) throw error;
        report.skipped = [...new Set(steps.slice(index).map((step) => step.title))];
        break;
      }
      await observer.onReport?.(report);
    }
    return structuredClone(report);
  } finally {
    device.destroy();
  }
}
