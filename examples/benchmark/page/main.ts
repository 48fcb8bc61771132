import { element, find } from '../../site/dom.js';
import { nameAdapter, requestAdapter } from '../harness/device.js';
import { findDisagreements, type Report } from '../harness/report.js';
import { runBenchmark } from '../harness/run.js';
import type { Settings } from '../harness/settings.js';
import { fillForm, readForm, settingsFromQuery } from './form.js';
import { clearPictures, showPictures } from './gallery.js';
import { showReport } from './results.js';

const runButton = find<HTMLButtonElement>('#run');
const cancelButton = find<HTMLButtonElement>('#cancel');
const exportButton = find<HTMLButtonElement>('#export');

let cancellation: AbortController | undefined;
/** After a cancellation or a failure this holds the scenes that were finished. */
let report: Report | undefined;

function showProblem(problem: unknown): void {
  const textContent = problem instanceof Error ? problem.message : String(problem);
  Object.assign(find('#problem'), { textContent, hidden: false });
}

function showProgress(fraction: number, activity: string): void {
  find<HTMLProgressElement>('#progress').value = fraction;
  find('#status').textContent = activity;
}

function setRunning(isRunning: boolean): void {
  const [leaving, entering] = isRunning ? [runButton, cancelButton] : [cancelButton, runButton];
  entering.disabled = false;
  // A control that is disabled drops the keyboard's focus.
  if (find('#settings').contains(document.activeElement)) entering.focus({ preventScroll: true });
  leaving.disabled = true;
  find<HTMLFieldSetElement>('#options').disabled = isRunning;
  exportButton.disabled = isRunning || !report;
}

async function run(settings: Settings): Promise<void> {
  cancellation = new AbortController();
  const { signal } = cancellation;
  report = undefined;
  find('#results').hidden = true;
  clearPictures();
  setRunning(true);
  showProgress(0, 'Starting');
  // The results wait until the end, since painting charts would take time from the frames being measured.
  const onReport = (latest: Report): void => {
    report = latest;
  };
  try {
    const finished = await runBenchmark(settings, {
      signal,
      onProgress: showProgress,
      onPictures: showPictures,
      onReport,
    });
    showProgress(1, 'Done.');
    if (findDisagreements(finished).length > 0) {
      showProblem('The renderers drew different pictures in the rows marked DIFFER, so those times mean nothing.');
    }
  } catch (error) {
    showProgress(0, signal.aborted ? 'Cancelled.' : 'Stopped.');
    if (!signal.aborted) showProblem(error);
  }
  setRunning(false);
  redraw();
}

function redraw(): void {
  if (report) showReport(report);
}

function submit(event: SubmitEvent): void {
  event.preventDefault();
  find('#problem').hidden = true;
  try {
    run(readForm());
  } catch (error) {
    showProblem(error);
  }
}

function exportReport(): void {
  const href = `data:application/json,${encodeURIComponent(JSON.stringify(report, null, 2))}`;
  element('a', { href, download: 'tilegl-benchmark.json' }).click();
}

async function start(): Promise<void> {
  try {
    fillForm(settingsFromQuery(new URLSearchParams(location.search)));
  } catch (error) {
    fillForm(settingsFromQuery(new URLSearchParams()));
    showProblem(error);
  }
  try {
    find('#adapter').textContent = nameAdapter(await requestAdapter());
    runButton.disabled = false;
  } catch (error) {
    find('#settings').hidden = true;
    showProblem(error);
  }
}

find('#settings').addEventListener('submit', submit);
cancelButton.addEventListener('click', (): void => cancellation?.abort());
exportButton.addEventListener('click', exportReport);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);
start();
