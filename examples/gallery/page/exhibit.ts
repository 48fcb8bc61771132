// One example's part of the page: its words, picture and source.
import { animate, createContext, type GL } from 'tilegl';
import type { Draw } from '../shared/view.js';
import { type Example, loadExample, SOURCES } from './catalog.js';
import { createSourceView } from './source-view.js';

function captionsOf(labels: string[][]): HTMLElement[] {
  return labels.flatMap((row, y) =>
    row.map((text, x) => {
      const caption = document.createElement('span');
      caption.textContent = text;
      caption.style.gridArea = `${y + 1} / ${x + 1}`;
      return caption;
    }),
  );
}

/** How an example is to be shown. */
export interface Showing {
  device: GPUDevice;
  width: number;
  isPlaying: boolean;
}

interface Running {
  gl: GL;
  draw: Draw;
}

/** A slow frame slows the motion, and makes no leap. */
const LONGEST_STEP_SECONDS = 0.25;

/** Keeps a context from asking for a device of its own: the page gets the next one, for all of them. */
const waitForReset = (): Promise<GPUDevice> => new Promise(() => undefined);

/** It has no context until it is first drawn. */
export class Exhibit {
  readonly section: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  readonly colorizeSource: () => void;
  /** The example's own clock, which runs only while it is shown. */
  seconds = 2;
  private running: Promise<Running> | undefined;
  private showing!: Showing;
  private shownWidth: number | undefined;
  private stop: (() => void) | undefined;
  private hasFailed = false;

  constructor(readonly example: Example) {
    const { id, title, lesson, labels = [], isTable = false } = example;
    const template = document.getElementById('example-template') as HTMLTemplateElement;
    this.section = template.content.firstElementChild?.cloneNode(true) as HTMLElement;
    this.section.id = id;
    Object.assign(this.part('h2 a'), { href: `#${id}`, textContent: title });
    this.part('.lesson').textContent = lesson;
    this.canvas = this.part('canvas') as HTMLCanvasElement;
    this.canvas.ariaLabel = `The picture for “${title}”`;
    this.part('.captions').append(...captionsOf(labels));
    this.part('.captions').classList.toggle('table', isTable);
    const source = createSourceView(`scenes/${id}.ts`, SOURCES[`scenes/${id}.ts`]);
    this.section.append(source.element);
    this.colorizeSource = source.colorize;
  }

  /** Brings the picture up to date, and keeps it moving if the showing says so. A failure shows in its place. */
  show(showing: Showing): void {
    this.showing = showing;
    if (this.stop || this.hasFailed || !this.isStale(showing)) return;
    let isWanted = true;
    this.stop = () => {
      isWanted = false;
    };
    this.running ??= this.start(showing.device);
    this.running.then(
      (running) => isWanted && this.play(running),
      (error) => isWanted && this.stopWith(error),
    );
  }

  /** Leaves the picture as it is. */
  rest(): void {
    this.stop?.();
    this.stop = undefined;
  }

  /** Gives up drawing, and says why. */
  fail(message: string): void {
    this.rest();
    this.hasFailed = true;
    Object.assign(this.part('.status'), { textContent: message, hidden: false });
  }

  /** Starts afresh at the next draw. Some examples bake textures that only the GPU holds, so they set up again. */
  reset(): void {
    this.rest();
    this.running?.then(
      ({ gl }) => gl.destroy(),
      () => undefined,
    );
    this.running = this.shownWidth = undefined;
    this.hasFailed = false;
    delete this.canvas.dataset.time;
  }

  private isStale({ width, isPlaying }: Showing): boolean {
    return isPlaying || this.shownWidth !== width;
  }

  private play({ gl, draw }: Running): void {
    let before = 0;
    const frame = (now: number): void => {
      const { width, isPlaying } = this.showing;
      if (isPlaying) this.seconds += Math.min(now - before, LONGEST_STEP_SECONDS);
      before = now;
      gl.resize(width, Math.round(0.75 * width));
      try {
        draw(this.seconds);
      } catch (error) {
        this.stopWith(error as Error);
      }
    };
    const onShown = (): void => {
      if (this.hasFailed) return;
      this.shownWidth = gl.drawingBufferWidth;
      this.part('.status').hidden = true;
      this.canvas.dataset.time = String(this.seconds);
      if (!this.isStale(this.showing)) this.rest();
    };
    this.stop = animate(gl, frame, { onShown });
  }

  private stopWith(error: Error): void {
    console.error(error);
    this.fail(`This example stopped: ${error.message}`);
  }

  private async start(device: GPUDevice): Promise<Running> {
    const setUp = await loadExample(this.example);
    const gl = await createContext({ canvas: this.canvas, device, onDeviceLost: waitForReset });
    return { gl, draw: await setUp(gl, device) };
  }

  private part(selector: string): HTMLElement {
    return this.section.querySelector(selector) as HTMLElement;
  }
}
