// Chooses which examples are drawn and which move: those in view, all on one device.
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
const WIDEST_ON_GPU = 1280;
const WIDEST_IN_SOFTWARE = 560;

export class Player {
  /** How much shows of each picture in view, and whether it has been there a while. */
  private readonly inView = new Map<Exhibit, { share: number; isSettled: boolean }>();
  private isPaused = true;
  private adapter: { device: GPUDevice; isSoftware: boolean } | undefined;

  constructor(
    exhibits: Exhibit[],
    private readonly options: PlayerOptions,
  ) {
    const observer = new IntersectionObserver(
      (entries) => {
        for (const { target, isIntersecting, intersectionRatio: share } of entries) {
          const exhibit = exhibits.find(({ canvas }) => canvas === target) as Exhibit;
          if (isIntersecting) this.noteShare(exhibit, share);
          else if (this.inView.delete(exhibit)) exhibit.rest();
        }
        this.update();
      },
      { threshold: [0, 0.25, 0.5, 0.75, 1] },
    );
    for (const exhibit of exhibits) {
      exhibit.seconds = options.time ?? exhibit.seconds;
      observer.observe(exhibit.canvas);
    }
    addEventListener('resize', () => this.update());
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.update();
  }

  /** Resolves, with the cause, when the device is lost. */
  async run(device: GPUDevice, isSoftware: boolean): Promise<string> {
    this.adapter = { device, isSoftware };
    this.update();
    const { message } = await device.lost;
    this.adapter = undefined;
    return message;
  }

  private update(): void {
    if (!this.adapter) return;
    const { device, isSoftware } = this.adapter;
    const widest = isSoftware ? WIDEST_IN_SOFTWARE : WIDEST_ON_GPU;
    const shown = [...this.inView].filter(([, { isSettled }]) => isSettled).sort(([, a], [, b]) => b.share - a.share);
    const moving = shown.map(([exhibit]) => exhibit).filter(({ example }) => !this.isPaused && !example.isStill);
    // A software adapter has time for only the picture that shows most.
    const playing = moving.slice(0, isSoftware ? 1 : undefined);
    for (const [exhibit] of shown) {
      const sharpest = 4 * Math.ceil((exhibit.canvas.clientWidth * devicePixelRatio) / 4);
      const width = this.options.width ?? Math.min(sharpest, widest);
      exhibit.show({ device, width, isPlaying: playing.includes(exhibit) });
    }
  }

  private noteShare(exhibit: Exhibit, share: number): void {
    const known = this.inView.get(exhibit);
    const view = Object.assign(known ?? { isSettled: false }, { share });
    this.inView.set(exhibit, view);
    if (known) return;
    setTimeout(() => {
      view.isSettled = true;
      this.update();
    }, SETTLE_MILLISECONDS);
  }
}
