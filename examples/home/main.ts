import { createContext } from 'tilegl';
import { find } from '../site/dom.js';
import { offerPause } from '../site/pause.js';
import { Resolution } from './resolution.js';
import { createScene } from './scene.js';

const ASPECT = 1.6;
/** A picture that holds still can afford this on any adapter. */
const STILL_WIDTH = 800;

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

async function createPainter(): Promise<(seconds: number, width: number) => Promise<void>> {
  let shown: [seconds: number, width: number] | undefined;
  const gl = await createContext({ canvas, onDeviceRestored: () => shown && paint(...shown) });
  const draw = await createScene(gl);
  const paint = async (seconds: number, width: number): Promise<void> => {
    shown = [seconds, width];
    gl.resize(width, Math.round(width / ASPECT));
    draw(seconds);
    // Waiting for the GPU keeps frames from piling up on a slow one. A lost device costs a frame, and warns by itself.
    await gl.finish().catch(() => undefined);
    canvas.dataset.drawn = 'true';
    find('#size').textContent = `${canvas.width}×${canvas.height}`;
  };
  return paint;
}

async function animate(paint: (seconds: number, width: number) => Promise<void>): Promise<never> {
  const resolution = new Resolution();
  let [isPaused, isInView, isStill, seconds] = [false, true, false, 0];
  let wake = (): void => undefined;
  offerPause((value) => {
    isPaused = value;
    wake();
  });
  new IntersectionObserver((entries) => {
    isInView = entries[entries.length - 1].isIntersecting;
    wake();
  }).observe(canvas);

  for (;;) {
    if (isPaused && !isStill) {
      await paint(seconds, Math.max(STILL_WIDTH, resolution.width));
      isStill = true;
      canvas.dataset.still = 'true';
    } else if (isPaused || !isInView) {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    } else {
      isStill = false;
      delete canvas.dataset.still;
      const start = performance.now();
      await paint(seconds, resolution.width);
      resolution.record(performance.now() - start, canvas.clientWidth * devicePixelRatio);
      await new Promise(requestAnimationFrame);
      // After a stall, or a spell in a hidden tab, the scene carries on from where it was.
      seconds += Math.min(performance.now() - start, 250) / 1000;
    }
  }
}

async function start(): Promise<void> {
  const time = heldTime();
  const paint = await createPainter();
  await (time === undefined ? animate(paint) : paint(time, STILL_WIDTH));
}

start().catch((error: Error) => {
  showProblem(error.message);
  find('#live').hidden = true;
});
