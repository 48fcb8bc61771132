// Runs a visitor's program, in a worker inside a frame that has no origin and no network. See page/sandbox.ts.
import { type ContextOptions, createContext, type GL } from 'tilegl';
import { messageOf } from '../../site/dom.js';
import { gatherFindings } from '../../site/inspector/findings.js';
import { packPlainly } from '../../site/inspector/texture-view.js';
import { isSoftware, requestAdapter } from '../../site/webgpu.js';
import { Modules, PlacedError, placeInStack } from './modules.js';
import type { Moment, Problem, Program, Reply, Request, Requests } from './protocol.js';
import { watchShaders } from './shader-problems.js';

const SHAPE = 'The main file must have a default export that takes `gl`, and returns the function that draws a frame.';

/** A context does not ask for a device of its own after a loss: the page starts the program again. */
const waitForRestart = (): Promise<GPUDevice> => new Promise(() => undefined);

/** The worker's loader has put it there. */
declare const pagePort: MessagePort;
const send = (reply: Reply, transfer: Transferable[] = []): void => pagePort.postMessage(reply, transfer);

/** One for all runs, so that an edit finds its kernels compiled. */
let sharedDevice: Promise<GPUDevice> | undefined;
let running: { gl: GL; modules: Modules; draw?: (seconds: number) => unknown } | undefined;

function reportError(error: unknown): undefined {
  const place = error instanceof PlacedError ? error.place : placeInStack((error as Error)?.stack);
  send({ problem: { severity: 'error', message: messageOf(error), ...place } });
}

async function openDevice(): Promise<GPUDevice> {
  const device = await (await requestAdapter()).requestDevice({ label: 'playground' });
  void device.lost.then(({ message }) => {
    sharedDevice = undefined;
    send({ deviceLoss: message });
  });
  return device;
}

async function start(program: Program): Promise<true | undefined> {
  running?.gl.destroy();
  running = undefined;
  const modules = new Modules(program);
  const { default: setUp, options } = modules.load(program.main);
  if (typeof setUp !== 'function') throw new PlacedError(SHAPE, { path: program.main });
  sharedDevice ??= openDevice();
  const device = await sharedDevice;
  let hasFailed = false;
  const onWarning = (message: string): void => {
    // What follows from a shader that failed would only bury its log.
    if (hasFailed || /^tilegl: (compileShader|linkProgram)/.test(message)) return;
    send({ problem: { severity: 'warning', message, ...placeInStack(new Error().stack) } });
  };
  const fixed = { width: 4, height: 3, device, onWarning, onDeviceLost: waitForRestart };
  const chosen = options as ContextOptions | undefined;
  // A software adapter has no time for smooth edges, and colour indices have no average.
  const samples = isSoftware({ info: device.adapterInfo }) || chosen?.colorIndex ? 1 : 4;
  const gl = await createContext({ samples, ...chosen, ...fixed });
  watchShaders(gl, program, (problems: Problem[]) => {
    for (const problem of problems) send({ problem });
    hasFailed ||= problems.some(({ severity }) => severity === 'error');
  });
  const started = { gl, modules };
  running = started;
  const draw = await setUp(gl, device);
  if (typeof draw !== 'function') throw new PlacedError(SHAPE, { path: program.main });
  Object.assign(started, { draw });
  return hasFailed ? undefined : true;
}

function prepare({ seconds, width, height, camera }: Moment): { gl: GL; draw(): unknown } {
  if (!running?.draw) throw new Error('No program is running.');
  const { gl, modules, draw } = running;
  Object.assign(modules.find('shared/view.ts')?.visitor ?? {}, camera);
  gl.resize(width, height);
  return { gl, draw: () => draw(seconds) };
}

async function readWindow(gl: GL, { width, height }: Moment): Promise<Uint8ClampedArray<ArrayBuffer>> {
  const bottomFirst = new Uint32Array(width * height);
  const bound = Number(gl.getParameter(gl.READ_FRAMEBUFFER_BINDING));
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, 0);
  gl.pushClientAttrib(gl.CLIENT_PIXEL_STORE_BIT);
  packPlainly(gl);
  const reading = gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bottomFirst);
  gl.popClientAttrib();
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, bound);
  await reading;
  const topFirst = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    const from = (height - 1 - y) * width;
    for (let x = 0; x < width; x++) topFirst[y * width + x] = bottomFirst[from + x] | 0xff000000;
  }
  return new Uint8ClampedArray(topFirst.buffer);
}

const requests: Requests = {
  start,
  async draw(moment) {
    const { gl, draw } = prepare(moment);
    await draw();
    return readWindow(gl, moment);
  },
  async inspect(moment, x, y) {
    const { gl, draw } = prepare(moment);
    return gatherFindings(gl, x, y, draw);
  },
  ping: async () => true,
};

pagePort.onmessage = async ({ data: { id, name, values } }: MessageEvent<Request>) => {
  const result = await (requests[name] as (...all: unknown[]) => Promise<unknown>)(...values).catch(reportError);
  send({ id, result }, result instanceof Uint8ClampedArray ? [result.buffer] : []);
};
for (const type of ['error', 'unhandledrejection'] as const) {
  addEventListener(type, (event) => {
    event.preventDefault();
    reportError('reason' in event ? event.reason : event.error);
  });
}
// A warning's stack has to reach from deep in the library out to the program.
Object.assign(Error, { stackTraceLimit: 50 });
