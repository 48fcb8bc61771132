// Opens captures, and says what they are and where two of them part.
import { openCapture } from '../../src/capture/check.js';
import { element, find, messageOf } from '../site/dom.js';
import { countOf } from '../site/inspector/history.js';
import still from '../site/stills/debugger.webp';
import { requestAdapter, showWithoutWebGpu } from '../site/webgpu.js';
import { type Difference, firstDifference } from './frame/difference.js';
import { Frame } from './frame/frame.js';
import { listing } from './page/details.js';
import { Viewer } from './page/viewer.js';

const MOST_LINES = 40;

const say = (text: string): void => find('#status').replaceChildren(text);
const showProblem = (text: string): unknown => Object.assign(find('#problem'), { hidden: !text, textContent: text });

let device: Promise<GPUDevice> | undefined;
let jobs: Promise<unknown> = Promise.resolve();

function enqueue(job: () => Promise<void>): void {
  jobs = jobs.then(job).catch((error) => showProblem(messageOf(error).replace('tilegl: ', '')));
}

const viewer = new Viewer(enqueue);

async function openDevice(): Promise<GPUDevice> {
  const adapter = await requestAdapter();
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const opened = await adapter.requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } });
  void opened.lost.then(() => {
    device = undefined;
    showProblem('The GPU device was lost. Open the capture again.');
  });
  return opened;
}

function currentDevice(): Promise<GPUDevice> {
  device ??= openDevice();
  return device;
}

function describe({ name, draws, isSame, player: { capture } }: Frame): string {
  const cause = capture.window.isExact ? '' : ', as may be with native arithmetic';
  const replay = isSame ? 'has the bytes that the program drew' : `differs from what the program drew${cause}`;
  return `${name}: ${countOf(draws.length, 'draw')}, from tilegl ${capture.version}; the replay ${replay}.`;
}

function showDifference(difference: Difference | undefined): void {
  const extent = difference?.pixels === undefined ? '' : `, in ${countOf(difference.pixels, 'pixel')}`;
  find('#verdict').textContent = difference
    ? `They first differ at draw ${difference.index + 1}${extent}`
    : 'They have the same pixels after every draw';
  const sides = (difference?.lines ?? []).flatMap((lines, i) =>
    lines.length > 0 ? [element('h3', {}, `Only in ${'AB'[i]}`), listing(lines.slice(0, MOST_LINES))] : [],
  );
  const unexplained = 'The draw and its state are the same in both, so the buffers differed before it.';
  find('#causes').replaceChildren(...(difference && sides.length === 0 ? [unexplained] : sides));
}

/** Replaces all but the first `kept` of the open captures. If a file is refused, those stay as they were. */
async function open(files: File[], kept: number): Promise<void> {
  const before = viewer.frames;
  const frames = before.slice(0, kept);
  showProblem('');
  try {
    if (kept + files.length > 2) throw new Error('Give one capture to look at, or two to compare.');
    for (const file of files) {
      say(`Opening ${file.name}…`);
      const refuse = (error: unknown): never => {
        throw new Error(`${file.name}: ${messageOf(error)}.`);
      };
      const capture = await openCapture(file).catch(refuse);
      frames.push(await Frame.open(file.name, capture, await currentDevice()).catch(refuse));
    }
    const isPair = frames.length === 2;
    const difference = isPair ? await firstDifference(frames, (at) => say(`Comparing draw ${at + 1}…`)) : undefined;
    find('#difference').hidden = !isPair;
    showDifference(difference);
    viewer.open(frames, difference?.index ?? Infinity, difference ? 'difference' : 'color');
    find<HTMLButtonElement>('#compare').disabled = false;
  } finally {
    for (const frame of new Set([...before, ...frames])) if (!viewer.frames.includes(frame)) frame.close();
    say(viewer.frames.map(describe).join(' '));
  }
}

function openSamples(count: number): void {
  enqueue(async () => {
    say('Capturing a frame of the gallery…');
    const { sampleCapture } = await import('./frame/sample.js');
    const files: File[] = [];
    for (let i = 0; i < count; i++) files.push(await sampleCapture(await currentDevice(), i > 0));
    await open(files, 0);
  });
}

function listen(): void {
  const input = find<HTMLInputElement>('#file');
  let kept = 0;
  for (const [count, id] of ['#open', '#compare'].entries()) {
    find(id).addEventListener('click', () => {
      kept = count;
      input.click();
    });
  }
  const take = (list: FileList | null | undefined, keeping: number): void => {
    const files = [...(list ?? [])];
    if (files.length > 0) enqueue(() => open(files, keeping));
  };
  input.addEventListener('change', () => {
    take(input.files, kept);
    input.value = '';
  });
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    event.preventDefault();
    take(event.dataTransfer?.files, 0);
  });
  find('#sample').addEventListener('click', () => openSamples(1));
  find('#sample-pair').addEventListener('click', () => openSamples(2));
}

listen();
try {
  await requestAdapter();
  if (new URLSearchParams(location.search).has('sample')) openSamples(1);
} catch (error) {
  document.body.classList.add('no-webgpu');
  showWithoutWebGpu(error as Error, {
    src: still,
    alt: 'the debugger, at a draw of a frame that renders to a texture',
  });
}
