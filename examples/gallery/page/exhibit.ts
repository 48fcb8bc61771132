// One example's part of the page: its words, picture and source.
import { createContext, type GL } from 'tilegl';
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

/** Keeps a context from asking for a device of its own: the page gets the next one, for all of them. */
const waitForReset = (): Promise<GPUDevice> => new Promise(() => undefined);

/** It has no context until it is first drawn. */
export class Exhibit {
  readonly section: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  readonly colorizeSource: () => void;
  /** The example's own clock, which runs only while it is shown. */
  seconds = 2;
  private running: { gl: GL; draw: Draw } | undefined;
  private drawn: { width: number; seconds: number } | undefined;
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

  /** Whether drawing at this width would change the picture. */
  isStale(width: number): boolean {
    if (this.hasFailed) return false;
    return this.drawn?.width !== width || (!this.example.isStill && this.drawn.seconds !== this.seconds);
  }

  /** Resolves when the GPU has finished the frame. A failure shows in the picture's place. */
  async draw(device: GPUDevice, width: number): Promise<void> {
    try {
      this.running ??= await this.start(device);
      const { gl, draw } = this.running;
      if (this.drawn?.width !== width) gl.resize(width, Math.round(0.75 * width));
      this.drawn = { width, seconds: this.seconds };
      draw(this.seconds);
      await gl.finish();
      this.part('.status').hidden = true;
      this.canvas.dataset.time = String(this.drawn.seconds);
    } catch (error) {
      console.error(error);
      this.fail(`This example stopped: ${(error as Error).message}`);
    }
  }

  /** Gives up drawing, and says why. */
  fail(message: string): void {
    this.hasFailed = true;
    Object.assign(this.part('.status'), { textContent: message, hidden: false });
  }

  /** Starts afresh at the next draw. Some examples bake textures that only the GPU holds, so they set up again. */
  reset(): void {
    this.running?.gl.destroy();
    this.running = this.drawn = undefined;
    this.hasFailed = false;
    delete this.canvas.dataset.time;
  }

  private async start(device: GPUDevice): Promise<{ gl: GL; draw: Draw }> {
    const setUp = await loadExample(this.example);
    const gl = await createContext({ canvas: this.canvas, device, onDeviceLost: waitForReset });
    return { gl, draw: await setUp(gl, device) };
  }

  private part(selector: string): HTMLElement {
    return this.section.querySelector(selector) as HTMLElement;
  }
}
