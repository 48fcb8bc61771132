import { animate, createContext } from 'tilegl';
import { find } from '../site/dom.js';
import { offerPause } from '../site/pause.js';
import still from '../site/stills/home.webp';
import { NoWebGpuError, requestAdapter, showWithoutWebGpu } from '../site/webgpu.js';
import { Resolution } from './resolution.js';
import { createScene } from './scene.js';

const ASPECT = 1.6;
/** A picture that holds still can afford this on any adapter. */
const STILL_WIDTH = 800;
/** After a stall, or a spell in a hidden tab, the scene carries on from where it was. */
const LONGEST_STEP_SECONDS = 0.25;

const canvas = find<HTMLCanvasElement>('#scene');

function showProblem(message: string): void {
  Object.assign(find('#problem'), { textContent: message, hidden: false });
}

/** `?time=2` holds the scene at that second. */
function heldTime(): number | undefined {
  const text = new URLSearchParams(location.search).get('time');
  if (text === null) return undefined;
  if (Number.isFinite(Number(text))) return Number(text);
  showProblem('The time in the address must be a number of seconds. The scene is held at 0.');
  return 0;
}

async function start(): Promise<void> {
  await requestAdapter();
  const time = heldTime();
  const resolution = new Resolution();
  let [isPaused, isInView, seconds] = [true, true, time ?? 0];
  let stop = (): void => undefined;
  let onRestored = (): void => undefined;
  const gl = await createContext({ canvas, samples: 4, onDeviceRestored: () => onRestored() });
  const draw = await createScene(gl);
  onRestored = restart;

  function paint(width: number): void {
    gl.resize(width, Math.round(width / ASPECT));
    draw(seconds);
  }

  function noteShown(): void {
    canvas.dataset.drawn = 'true';
    find('#size').textContent = `${canvas.width}×${canvas.height}`;
  }

  function play(): void {
    let before = 0;
    const frame = (now: number): void => {
      seconds += Math.min(now - before, LONGEST_STEP_SECONDS);
      before = now;
      paint(resolution.width);
    };
    const onShown = (milliseconds: number): void => {
      resolution.record(milliseconds, canvas.clientWidth * devicePixelRatio);
      noteShown();
    };
    stop = animate(gl, frame, { onShown });
  }

  function showStill(): void {
    const onShown = (): void => {
      stopStill();
      canvas.dataset.still = String(isPaused);
      noteShown();
    };
    const stopStill = animate(gl, () => paint(Math.max(STILL_WIDTH, resolution.width)), { onShown });
    stop = stopStill;
  }

  function restart(): void {
    stop();
    delete canvas.dataset.still;
    if (isPaused) showStill();
    else if (isInView) play();
  }

  if (time !== undefined) return restart();
  offerPause((value) => {
    isPaused = value;
    restart();
  });
  new IntersectionObserver((entries) => {
    isInView = entries[entries.length - 1].isIntersecting;
    if (!isPaused) restart();
  }).observe(canvas);
}

start().catch((error: Error) => {
  if (error instanceof NoWebGpuError)
    showWithoutWebGpu(error, { src: still, alt: 'a globe in brass rings, at sunset' });
  else showProblem(error.message);
  find('#live').hidden = true;
});
