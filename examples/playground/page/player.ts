// Keeps the picture and the inspector up to date with the program. It asks the sandbox for one thing at a time.
import type { Findings } from '../../site/inspector/findings.js';
import type { Moment, Problem, Program } from '../sandbox/protocol.js';
import { Sandbox } from './sandbox.js';

/** A slow frame slows the motion, and makes no leap. */
const LONGEST_STEP_SECONDS = 0.25;
/** A worker that only waits for the GPU answers a ping at once. One that answers none for this long is in a loop. */
const LONGEST_SILENCE_SECONDS = 15;
/** How long an edit waits for the program before it, until it takes a new sandbox and compiles its kernels again. */
const PATIENCE_MS = 2000;
/** A lost device is replaced, unless the page keeps losing them. */
const MAX_DEVICES = 4;

export interface PlayerView {
  /** The size in which to draw. */
  size(): Pick<Moment, 'width' | 'height'>;
  onStart(): void;
  onProblem(problem: Problem): void;
  onPicture(picture: ImageData, moment: Moment): void;
  onFindings(findings: Findings | undefined): void;
  onBusy(isBusy: boolean): void;
}

export class Player {
  seconds = 2;
  camera: Moment['camera'] = { yaw: 0, pitch: 0, zoom: 1 };
  isPlaying = false;
  /** The inspected pixel, from the bottom left. The clock stands while there is one. */
  pixel: [x: number, y: number] | undefined;
  private sandbox: Sandbox | undefined;
  private program: Program | undefined;
  private state: 'new' | 'running' | 'stopped' = 'stopped';
  private isWorking = false;
  private isStale = false;
  private drawnKey = '';
  private losses = 0;
  private impatience = 0;

  constructor(
    private readonly script: string,
    private readonly view: PlayerView,
  ) {}

  /** Takes the place of the program that is running. Without one, it only stops that. */
  run(program: Program | undefined): void {
    this.program = program;
    this.state = program ? 'new' : 'stopped';
    clearTimeout(this.impatience);
    if (this.isWorking) this.impatience = window.setTimeout(() => this.closeSandbox(), PATIENCE_MS);
    this.update();
  }

  /** Call it after a change to any public field. */
  update(): void {
    this.isStale = true;
    if (!this.isWorking) void this.work();
  }

  private get isMoving(): boolean {
    return this.isPlaying && !this.pixel && this.state === 'running';
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    let before: number | undefined;
    while (this.isStale || this.isMoving) {
      if (this.state === 'new' || !this.isMoving) this.view.onBusy(true);
      const now = (await new Promise(requestAnimationFrame)) / 1000;
      if (this.isMoving) this.seconds += Math.min(now - (before ?? now), LONGEST_STEP_SECONDS);
      before = now;
      this.isStale = false;
      clearTimeout(this.impatience);
      await this.step().catch((error: Error) => this.stopWith(`The sandbox gave an unusable answer: ${error.message}`));
      if (!this.isStale) this.view.onBusy(false);
    }
    this.isWorking = false;
  }

  private async step(): Promise<void> {
    if (!this.program || this.state === 'stopped') return;
    this.sandbox ??= this.openSandbox();
    const { sandbox, view } = this;
    // An answer counts only if no other program has come since the question.
    const counts = (answer: unknown): boolean => {
      if (this.state === 'running' && !answer) this.state = 'stopped';
      return this.state === 'running';
    };
    if (this.state === 'new') {
      Object.assign(this, { state: 'running', drawnKey: '' });
      view.onStart();
      if (!counts(await sandbox.ask('start', this.program))) return;
    }
    const moment = { seconds: this.seconds, camera: this.camera, ...view.size() };
    if (JSON.stringify(moment) !== this.drawnKey) {
      const pixels = await sandbox.ask('draw', moment);
      if (!counts(pixels) || !pixels) return;
      this.drawnKey = JSON.stringify(moment);
      view.onPicture(new ImageData(pixels, moment.width, moment.height), moment);
    }
    const findings = this.pixel && (await sandbox.ask('inspect', moment, ...this.pixel));
    view.onFindings(this.pixel && findings);
  }

  private openSandbox(): Sandbox {
    const sandbox = new Sandbox(this.script, {
      onProblem: (problem) => this.state !== 'new' && this.view.onProblem(problem),
      onDeviceLoss: (message) => {
        if (++this.losses < MAX_DEVICES) this.run(this.program);
        else this.stopWith(`The graphics device was lost. ${message}`);
      },
    });
    void this.watch(sandbox);
    return sandbox;
  }

  /** Counts ticks and not time, so that a computer that slept is not taken for a program that hangs. */
  private async watch(sandbox: Sandbox): Promise<void> {
    let silence = 0;
    const hear = (): void => {
      silence = 0;
    };
    do {
      if (silence++ === 0) void sandbox.ask('ping').then(hear);
      await new Promise((resolve) => setTimeout(resolve, 1000));
    } while (sandbox === this.sandbox && silence < LONGEST_SILENCE_SECONDS);
    if (sandbox !== this.sandbox) return;
    if (this.state === 'new') this.closeSandbox();
    else
      this.stopWith(
        `The program gave no answer for ${LONGEST_SILENCE_SECONDS} seconds, and was stopped. Is there an endless loop?`,
      );
  }

  private stopWith(message: string): void {
    this.state = 'stopped';
    this.closeSandbox();
    this.view.onProblem({ severity: 'error', message });
  }

  private closeSandbox(): void {
    this.sandbox?.close();
    this.sandbox = undefined;
  }
}
