// The classic script dist/capture-script.js, which `recordFrames` runs before a page's own. It keeps the last frame of
// every canvas, since a page that has failed a test may never draw another.
import type { Context } from '../gl/context.js';
import type { Call } from '../gl/table/call.js';
import { taps } from '../gl/tap.js';
import { contextOf } from './capture-frame.js';
import { writeCapture } from './file.js';
import { Recorder } from './recorder.js';

/** The frames before the last are a part of its set-up, until a new recorder takes the state as it is. */
const FRAMES_TO_A_RECORDER = 8;

class LastFrame {
  private recorder: Recorder | undefined;
  private framesLeft = 0;

  constructor(private readonly c: Context) {
    this.awaitFrame();
  }

  async file(): Promise<Uint8Array | undefined> {
    return this.recorder && writeCapture(await this.recorder.capture());
  }

  /** Until the program draws again, the frame that it has shown stays the last. */
  private awaitFrame(): void {
    const { c } = this;
    const start = (): Recorder => {
      if (this.recorder) c.listener = this.recorder;
      if (this.framesLeft-- <= 0 && c.primitiveMode === undefined) {
        this.recorder?.stop();
        this.recorder = new Recorder(c);
        this.recorder.onShown = () => queueMicrotask(() => this.awaitFrame());
        this.framesLeft = FRAMES_TO_A_RECORDER;
      }
      this.recorder?.startFrame();
      return this.recorder as Recorder;
    };
    const listener = (draws: boolean): Recorder => (draws || !this.recorder ? start() : this.recorder);
    c.listener = {
      run: (call, ...args) =>
        listener(/^(clear$|draw[AEPR]|multiDraw|callList)/.test(call.name)).run(call as Call, ...args),
      onBoundary: (mode) => listener(true).onBoundary(mode),
      onArrays: (mesh) => listener(false).onArrays(mesh),
    };
  }
}

const frames = new WeakMap<object, LastFrame>();

taps.onNew = (tap, canvas) => {
  if (canvas) frames.set(canvas, new LastFrame(contextOf(tap)));
};

Reflect.set(globalThis, Symbol.for('tilegl.lastFrame'), (canvas: object) => frames.get(canvas)?.file());
