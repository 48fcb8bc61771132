// The live picture: it shows the player's frames, and turns the visitor's gestures into its camera and its pixel.
import { find, numberInAddress } from '../../site/dom.js';
import { ARROWS, InspectorPanel } from '../../site/inspector/panel.js';
import { offerPause } from '../../site/pause.js';
import { followPointer } from '../../site/picture-pointer.js';
import type { Editor } from './editor.js';
import { Player } from './player.js';

const WIDEST_ON_GPU = 1024;
const WIDEST_IN_SOFTWARE = 560;
const DEGREES_A_KEY = 5;

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

export class LivePicture {
  readonly player: Player;
  private readonly stage = find('#stage');
  private readonly canvas = find<HTMLCanvasElement>('#screen');
  private readonly inspector: InspectorPanel;
  private readonly heldTime = numberInAddress('time', 0, 1e6);
  private isPaused = true;
  private isStill = false;

  /** `script` is the sandbox's. */
  constructor(script: string, isSoftware: boolean, editor: Editor) {
    const { stage, canvas } = this;
    const heldWidth = numberInAddress('width', 64, 2048);
    this.player = new Player(script, {
      size: () => {
        const sharpest = clamp(
          4 * Math.ceil((stage.clientWidth * devicePixelRatio) / 4),
          64,
          isSoftware ? WIDEST_IN_SOFTWARE : WIDEST_ON_GPU,
        );
        // A pixel's coordinates mean one size of picture.
        const width = this.player.pixel ? canvas.width : Math.round(heldWidth ?? sharpest);
        return { width, height: Math.round(0.75 * width) };
      },
      onStart: () => editor.clearProblems(),
      onProblem: (problem) => editor.addProblem(problem),
      onPicture: (picture, { seconds, width, height }) => {
        if (canvas.width !== width) Object.assign(canvas, { width, height });
        canvas.getContext('2d')?.putImageData(picture, 0, 0);
        canvas.dataset.time = String(seconds);
      },
      onFindings: (findings) => this.inspector.show(findings),
      onBusy: (isBusy) => {
        stage.ariaBusy = String(isBusy);
      },
    });
    this.inspector = new InspectorPanel(stage, {
      nudge: (dx, dy) => this.nudge(dx, dy),
      pickMiddle: () => this.pickAt(0.5, 0.5),
      close: () => this.pick(undefined),
    });
    followPointer(stage, {
      startDrag: () => {
        const { yaw, pitch } = this.player.camera;
        return (across, down) => this.move({ yaw: yaw + across, pitch: pitch + down });
      },
      pick: (across, down) => this.pickAt(across, down),
      zoom: (factor) => this.move({ zoom: this.player.camera.zoom * factor }),
    });
    stage.addEventListener('keydown', (event) => this.pressKey(event) && event.preventDefault());
    addEventListener('resize', () => this.player.update());
    if (this.heldTime === undefined) offerPause((isPaused) => this.setPaused(isPaused));
  }

  /** Makes ready for another example. */
  reset(isStill: boolean): void {
    this.isStill = isStill;
    delete this.canvas.dataset.time;
    Object.assign(this.player, { seconds: this.heldTime ?? 2, camera: { yaw: 0, pitch: 0, zoom: 1 } });
    this.pick(undefined);
    this.setPaused(this.isPaused);
  }

  /** An edit may have made a still example move. */
  allowMotion(): void {
    this.isStill = false;
    this.setPaused(this.isPaused);
  }

  private setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.player.isPlaying = !isPaused && !this.isStill;
    this.player.update();
  }

  private move(change: Partial<Player['camera']>): void {
    const { yaw, pitch, zoom } = { ...this.player.camera, ...change };
    this.player.camera = { yaw, pitch: clamp(pitch, -90, 90), zoom: clamp(zoom, 0.2, 5) };
    this.player.update();
  }

  private pickAt(across: number, down: number): void {
    if (!this.canvas.dataset.time) return;
    const { width, height } = this.canvas;
    // The clock may be a frame ahead of the picture that was clicked.
    this.player.seconds = Number(this.canvas.dataset.time);
    this.pick([Math.floor(across * width), height - 1 - Math.floor(down * height)]);
    this.inspector.reveal();
  }

  private nudge(dx: number, dy: number): void {
    const { pixel } = this.player;
    if (pixel) this.pick([pixel[0] + dx, pixel[1] + dy]);
  }

  private pick(wanted: number[] | undefined): void {
    const { width, height } = this.canvas;
    const pixel: Player['pixel'] = wanted && [clamp(wanted[0], 0, width - 1), clamp(wanted[1], 0, height - 1)];
    this.player.pixel = pixel;
    this.inspector.mark(pixel, width, height);
    if (!pixel) this.inspector.show(undefined);
    this.player.update();
  }

  /** Returns whether the key meant anything. */
  private pressKey({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    if (ctrlKey || metaKey || altKey) return false;
    const { yaw, pitch, zoom } = this.player.camera;
    const arrow = ARROWS[key];
    if (arrow && this.player.pixel && !shiftKey) this.nudge(...arrow);
    else if (arrow) this.move({ yaw: yaw - DEGREES_A_KEY * arrow[0], pitch: pitch + DEGREES_A_KEY * arrow[1] });
    else if (/^[-+=]$/.test(key)) this.move({ zoom: key === '-' ? zoom / 0.9 : zoom * 0.9 });
    else if (key === 'Enter') this.pickAt(0.5, 0.5);
    else if (key === 'Escape') this.pick(undefined);
    else return false;
    return true;
  }
}
