// Draws the examples that are in view, one frame at a time, on one device.
import type { Exhibit } from './exhibit.js';

/** What the address can fix. */
export interface PlayerOptions {
  /** Holds every example at this second. */
  time?: number;
  /** The pictures' width in pixels, in place of their width on the screen. */
  width?: number;
}

/** Scrolling past an example should not compile its kernels. */
const SETTLE_MILLISECONDS = 150;
/** A slow frame slows the motion, and makes no leap. */
const LONGEST_STEP_SECONDS = 0.25;
const WIDEST_ON_GPU = 1280;
const WIDEST_IN_SOFTWARE = 560;

/** It sleeps while there is nothing to draw. */
export class Player {
  /** When each picture in view came into it, and how much of it shows. */
  private readonly inView = new Map<Exhibit, { since: number; share: number }>();
  private isPaused = true;
  private wake: () => void = () => {};

  constructor(
    exhibits: Exhibit[],
    private readonly options: PlayerOptions,
  ) {
    const observer = new IntersectionObserver(
      (entries) => {
        for (const { target, isIntersecting, intersectionRatio: share, time } of entries) {
          const exhibit = exhibits.find(({ canvas }) => canvas === target) as Exhibit;
          if (isIntersecting) this.inView.set(exhibit, { since: this.inView.get(exhibit)?.since ?? time, share });
          else this.inView.delete(exhibit);
        }
        this.wake();
      },
      { threshold: [0, 0.25, 0.5, 0.75, 1] },
    );
    for (const exhibit of exhibits) {
      exhibit.seconds = options.time ?? exhibit.seconds;
      observer.observe(exhibit.canvas);
    }
    addEventListener('resize', () => this.wake());
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.wake();
  }

  /**
   * Resolves, with the cause, when the device is lost. Each frame is finished before the next is begun, so a slow
   * adapter builds up no queue.
   */
  async run(device: GPUDevice, isSoftware: boolean): Promise<string> {
    let loss: string | undefined;
    void device.lost.then(({ message }) => {
      loss = message;
      this.wake();
    });
    const widest = isSoftware ? WIDEST_IN_SOFTWARE : WIDEST_ON_GPU;
    const widthOf = ({ canvas }: Exhibit): number =>
      this.options.width ?? Math.min(4 * Math.ceil((canvas.clientWidth * devicePixelRatio) / 4), widest);
    let before = performance.now();
    for (;;) {
      const now = await new Promise<number>(requestAnimationFrame);
      if (loss !== undefined) return loss;
      const shown = [...this.inView].sort(([, a], [, b]) => b.share - a.share).map(([exhibit]) => exhibit);
      const playing = this.isPaused ? [] : shown.filter(({ example }) => !example.isStill);
      // A software adapter has time for only the picture that shows most.
      for (const exhibit of playing.slice(0, isSoftware ? 1 : undefined))
        exhibit.seconds += Math.min(Math.max(now - before, 0) / 1000, LONGEST_STEP_SECONDS);
      before = now;

      const stale = shown.filter((exhibit) => exhibit.isStale(widthOf(exhibit)));
      if (stale.length === 0 && playing.length === 0) {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      }
      for (const exhibit of stale) {
        const since = this.inView.get(exhibit)?.since ?? Infinity;
        if (now - since >= SETTLE_MILLISECONDS) await exhibit.draw(device, widthOf(exhibit));
      }
    }
  }
}
