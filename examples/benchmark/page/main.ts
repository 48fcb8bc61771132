import { copyText, element, find, messageOf } from '../../site/dom.js';
import still from '../../site/stills/benchmark.webp';
import { showWithoutWebGpu } from '../../site/webgpu.js';
import { describeMachine, fastestAdapter } from '../harness/device.js';
import type { Report } from '../harness/report.js';
import { runBenchmark } from '../harness/run.js';
import type { Settings } from '../harness/settings.js';
import { toMarkdown } from '../harness/summary.js';
import { fillForm, readForm, settingsFromQuery } from './form.js';
import { clearPictures, showPictures } from './gallery.js';
import { showReport } from './results.js';
import { hashOf, reportInHash, reportsInFile } from './saved.js';

/** After a scene's results, the page has this long to paint them before the next is warmed up. */
const PAINTING_MS = 50;

const runButton = find<HTMLButtonElement>('#run');
const cancelButton = find<HTMLButtonElement>('#cancel');
const fileInput = find<HTMLInputElement>('#file');

let cancellation: AbortController | undefined;
/** What the page shows. After a cancellation or a failure this holds the scenes that were finished. */
let report: Report | undefined;
/** From a file or a link. It is shown alone until there is a result to set beside it. */
let saved: Report | undefined;

function showProblem(problem: unknown): void {
  Object.assign(find('#problem'), { textContent: messageOf(problem), hidden: false });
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
  for (const id of ['#options', '#sharing']) find<HTMLFieldSetElement>(id).disabled = isRunning;
}

function show(shown: Report | undefined): void {
  report = shown;
  find('#said').textContent = '';
  find('#results').hidden = !report;
  if (report) showReport(report, saved);
}

async function run(settings: Settings): Promise<void> {
  cancellation = new AbortController();
  const { signal } = cancellation;
  history.replaceState(null, '', location.search || location.pathname);
  show(undefined);
  clearPictures();
  setRunning(true);
  showProgress(0, 'Starting');
  const onReport = (latest: Report): Promise<void> => {
    show(latest);
    return new Promise((resolve) => setTimeout(resolve, PAINTING_MS));
  };
  try {
    show(await runBenchmark(settings, { signal, onProgress: showProgress, onPictures: showPictures, onReport }));
    showProgress(1, 'Done.');
  } catch (error) {
    showProgress(0, signal.aborted ? 'Cancelled.' : 'Stopped.');
    if (!signal.aborted) showProblem(error);
  }
  setRunning(false);
}

function exportReport(shown: Report): void {
  const href = `data:application/json,${encodeURIComponent(JSON.stringify(shown, null, 2))}`;
  element('a', { href, download: 'tilegl-benchmark.json' }).click();
}

async function copyMarkdown(shown: Report): Promise<void> {
  const markdown = toMarkdown(shown);
  if (await copyText(markdown)) find('#said').textContent = 'The Markdown is copied.';
  else find('#said').replaceChildren('The browser did not let it be copied. Here it is:', element('pre', {}, markdown));
}

async function copyLink(shown: Report): Promise<void> {
  history.replaceState(null, '', await hashOf(shown));
  find('#said').textContent = (await copyText(location.href))
    ? 'The link is copied.'
    : 'The link is in the address bar.';
}

async function openFile(): Promise<void> {
  const [file] = fileInput.files ?? [];
  const reports = file ? await reportsInFile(file).finally(() => Object.assign(fileInput, { value: '' })) : [];
  if (reports.length === 0) return;
  // Of the command line's two, the one from this adapter compares best; with no result yet, they compare with each other.
  saved = reports.find(({ adapter }) => adapter === report?.adapter) ?? reports.at(-1);
  show(report ?? reports[0]);
}

async function openLink(): Promise<void> {
  const linked = await reportInHash(location.hash);
  if (!linked) return;
  saved = linked;
  clearPictures();
  show(linked);
  find('#results').scrollIntoView();
}

/** Runs an action, and shows what it throws. */
const guarded =
  (action: (event: Event) => unknown) =>
  async (event: Event): Promise<void> => {
    find('#problem').hidden = true;
    try {
      await action(event);
    } catch (error) {
      showProblem(error);
    }
  };

async function start(): Promise<void> {
  const adapter = await fastestAdapter().catch((error: Error) =>
    showWithoutWebGpu(error, { src: still, alt: 'six of the scenes, each by tilegl and by the render pipeline' }),
  );
  find('#settings').hidden = !adapter;
  if (!adapter) return;
  const { adapter: name, isSoftware } = describeMachine(adapter);
  find('#adapter').textContent = name;
  find('#software').hidden = !isSoftware;
  try {
    fillForm(settingsFromQuery(new URLSearchParams(location.search), isSoftware));
  } catch (error) {
    fillForm(settingsFromQuery(new URLSearchParams(), isSoftware));
    showProblem(error);
  }
  runButton.disabled = false;
}

const submit = (event: Event): Promise<void> => {
  event.preventDefault();
  return run(readForm());
};
find('#settings').addEventListener('submit', guarded(submit));
cancelButton.addEventListener('click', (): void => cancellation?.abort());
for (const [id, action] of Object.entries({ export: exportReport, markdown: copyMarkdown, link: copyLink })) {
  const share = (): unknown => action(report as Report);
  find(`#${id}`).addEventListener('click', guarded(share));
}
find('#open').addEventListener('click', (): void => fileInput.click());
fileInput.addEventListener('change', guarded(openFile));
addEventListener('hashchange', guarded(openLink));
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', (): void => show(report));
start().then(openLink).catch(showProblem);
