// The program's contexts, and the moments at which it lets the page run.
import { type ContextOptions, createContext, type GL } from 'tilegl';
import { type Tap, taps } from '../../../gl/tap.js';
import { requestDevice } from '../../../gpu/device.js';
import { canWait } from './calls.js';
import { advise, warn } from './page.js';
import { program } from './program.js';
import { emptyQueue, hasQueuedVertices, holdVertices, queuedCalls } from './vertex-queue.js';

/** As in native OpenGL, a call with no current context does nothing. */
const NO_CONTEXT = new Proxy({} as GL, {
  get: (_, name: string) => (): void =>
    warn(`${name} was called with no current context, and did nothing; open a window first`),
});

let context = NO_CONTEXT;
let tap: Tap | undefined;

const drain = (): void => emptyQueue(context, tap?.context);

export const current = {
  /** The context that OpenGL's calls go to, with all that the program has given it. */
  get gl(): GL {
    if (hasQueuedVertices()) drain();
    return context;
  },
  /** The generated library's own. */
  queued: queuedCalls(drain),
  holdVertices,
};

export const hasContext = (): boolean => current.gl !== NO_CONTEXT;

export function makeCurrent(gl: GL | undefined): void {
  drain();
  context = gl ?? NO_CONTEXT;
  tap = taps.of.get(context);
}

let device: Promise<GPUDevice> | undefined;

/** Windows on one device share their kernels. */
function sharedDevice(): Promise<GPUDevice> {
  device ??= requestDevice(false).then((made) => {
    made.lost.then(() => {
      device = undefined;
    });
    return made;
  });
  return device;
}

/** Where there is no WebGPU, the page says what to do, and the program stays where it is. */
export async function openContext(options: ContextOptions): Promise<GL> {
  const { canvas, width = 0, height = 0 } = options;
  // WebGPU complains of a canvas with no pixels, which is what the page starts with.
  if (canvas?.width === 0) Object.assign(canvas, { width: Math.max(width, 1), height: Math.max(height, 1) });
  try {
    return await createContext({ onWarning: warn, device: await sharedDevice(), ...options });
  } catch (error) {
    advise((error as Error).message);
    return new Promise(() => undefined);
  }
}

/** What a window gets when it asks for `count` samples to a pixel. */
export const nearestSamples = (count: number): 1 | 4 | 8 | 16 => (count > 8 ? 16 : count > 4 ? 8 : count > 1 ? 4 : 1);

export function closeContext(gl: GL): void {
  if (current.gl === gl) makeCurrent(undefined);
  gl.destroy();
}

let lastTurn = 0;

/** Milliseconds since the page last had a turn. */
export const busyTime = (): number => performance.now() - lastTurn;

/** Lets the page run until `schedule` calls back. */
export function pause(schedule: (resume: () => void) => void): Promise<void> {
  return new Promise((resolve) =>
    schedule(() => {
      lastTurn = performance.now();
      resolve();
    }),
  );
}

export const nextFrame = (): Promise<void> => pause((resume) => requestAnimationFrame(resume));

/** How long a program that never swaps may keep the page from running. */
const LONGEST_TURN_MS = 30;

/** Gives the page a turn if it is due one. Every call around which a program may loop for ever does this. */
export const yieldIfDue = (): Promise<void> | undefined =>
  busyTime() > LONGEST_TURN_MS && canWait() && !program.hasMainLoop() ? nextFrame() : undefined;

/** A lost device makes `finish` reject, and costs only the frames until the context is back. */
export const finished = (gl: GL): Promise<void> => gl.finish().catch(() => undefined);

/** Shows the back buffer, and waits for the GPU and the display, so that frames never pile up. */
export async function swap(gl: GL): Promise<void> {
  gl.swapBuffers();
  await Promise.all([finished(gl), program.hasMainLoop() ? undefined : nextFrame()]);
}
