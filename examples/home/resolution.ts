// Chooses how many pixels to draw from how long frames take.

const NARROWEST = 320;
const WIDEST = 1440;
const FIRST_WIDTH = 480;
const TARGET_MS = 50;
/** The median of this many frames decides, so that one which waited for a kernel does not. */
const FRAMES_JUDGED = 3;

export class Resolution {
  width: number = FIRST_WIDTH;
  private times: number[] = [];

  /** Notes a frame's time. `sharpest` is the width past which the display shows no more. */
  record(milliseconds: number, sharpest: number): void {
    if (this.times.push(milliseconds) < FRAMES_JUDGED) return;
    const median = this.times.sort((a, b) => a - b)[FRAMES_JUDGED >> 1];
    this.times = [];
    // Time goes with area. Near the target the size holds still, since every change shows.
    const factor = Math.min(Math.sqrt(TARGET_MS / median), 1.5);
    const wanted = Math.abs(factor - 1) < 0.2 ? this.width : this.width * factor;
    this.width = 16 * Math.round(Math.max(NARROWEST, Math.min(wanted, sharpest, WIDEST)) / 16);
  }
}
