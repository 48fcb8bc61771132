// Lines (OpenGL 2.1, section 3.4). A line is a band between two parallel edges, cut off at its ends by its box.
// The code speaks of a major axis, along which the line is longer, and a minor one.
import { SMOOTH_SECTION, SPARE } from '../layout/record-layout.js';
import { BASIS, type Primitive } from './primitive.js';
import { HALF_PIXEL, SUBPIXELS, VERTEX } from './vertex-layout.js';

/** A smooth shape's distances have 16 fraction bits. */
export const SMOOTH_PIXEL = 0x10000;

/** One is reused for all lines. Coordinates are in sub-pixels. */
export class LineSetup {
  /** The pixels along the major axis, in the line's own direction: the first, how many, and +1 or −1. */
  firstStep = 0;
  stepCount = 0;
  direction = 1;
  private major = 0;
  private startMajor = 0;
  private startMinor = 0;
  private majorLength = 0;
  private minorLength = 0;
  /** Along the minor axis. */
  private halfWidth = 0;

  constructor(private readonly primitive: Primitive) {}

  /** Sets all of the primitive but its box. Returns false for a line that gives no pixels. */
  begin(from: number, to: number, width: number, isSmooth: boolean): boolean {
    const { vertices } = this.primitive;
    const dx = vertices[to + VERTEX.X] - vertices[from + VERTEX.X];
    const dy = vertices[to + VERTEX.Y] - vertices[from + VERTEX.Y];
    if (dx === 0 && dy === 0) return false;
    const major = Math.abs(dx) >= Math.abs(dy) ? 0 : 1;
    this.major = major;
    this.startMajor = vertices[from + major] | 0;
    this.startMinor = vertices[from + 1 - major] | 0;
    this.majorLength = (major ? dy : dx) | 0;
    this.minorLength = (major ? dx : dy) | 0;
    this.direction = this.majorLength > 0 ? 1 : -1;
    if (isSmooth) this.setSmoothExtent(from, to, width);
    else {
      this.halfWidth = Math.max(1, Math.round(width)) * HALF_PIXEL;
      this.firstStep = this.firstDiamondToExit(this.startMajor, this.startMinor);
      const end = this.firstDiamondToExit(this.startMajor + this.majorLength, this.startMinor + this.minorLength);
      this.stepCount = (end - this.firstStep) * this.direction;
    }
    this.primitive.flatten();
    this.setEdges();
    this.setBasis(from, to, isSmooth ? width + 1 : 0.5);
    return this.stepCount > 0;
  }

  /** Sets the primitive's box to the line's pixels from step `first` up to step `end`. */
  selectSteps(first: number, end: number): void {
    const { primitive, firstStep, direction } = this;
    const low = direction > 0 ? firstStep + first : firstStep - end + 1;
    const high = low + end - first;
    const slope = this.minorLength / this.majorLength;
    const atLow = this.startMinor + slope * (low * SUBPIXELS - this.startMajor);
    const atHigh = this.startMinor + slope * (high * SUBPIXELS - this.startMajor);
    const below = Math.floor((Math.min(atLow, atHigh) - this.halfWidth) / SUBPIXELS) | 0;
    const above = Math.ceil((Math.max(atLow, atHigh) + this.halfWidth) / SUBPIXELS) | 0;
    primitive.left = this.major ? below : low;
    primitive.right = this.major ? above : high;
    primitive.bottom = this.major ? low : below;
    primitive.top = this.major ? high : above;
  }

  /**
   * The diamond-exit rule. At each step the endless line crosses one pixel's diamond, and the segment has that pixel
   * if it starts before leaving the diamond and ends after. This is the first step not yet left at a point.
   */
  private firstDiamondToExit(major: number, minor: number): number {
    const pastCentre = ((major & (SUBPIXELS - 1)) - HALF_PIXEL) * this.direction;
    const offCentre = Math.abs((minor & (SUBPIXELS - 1)) - HALF_PIXEL);
    const hasLeft = pastCentre > 0 && pastCentre + offCentre >= HALF_PIXEL;
    return (major >> 8) + (hasLeft ? this.direction : 0);
  }

  private setEdges(): void {
    const { edges } = this.primitive;
    const { major, direction } = this;
    const perMinor = this.majorLength * direction;
    const perMajor = -this.minorLength * direction;
    const centre = perMajor * (HALF_PIXEL - this.startMajor) + perMinor * (HALF_PIXEL - this.startMinor);
    // A pixel centre on one of the two edges is inside, by the same rule as for triangles.
    const perX = major ? perMinor : perMajor;
    const lowTie = perX > 0 || (perX === 0 && !major) ? 0 : 1;
    edges[major] = perMajor;
    edges[1 - major] = perMinor;
    edges[2] = Math.floor((perMinor * this.halfWidth + centre - lowTie) / SUBPIXELS);
    edges[4 + major] = -perMajor;
    edges[5 - major] = -perMinor;
    edges[6] = Math.floor((perMinor * this.halfWidth - centre - (1 - lowTie)) / SUBPIXELS);
  }

  /** Values vary along the major axis only. A line shorter than `reach` pixels must not send them far past its ends. */
  private setBasis(from: number, to: number, reach: number): void {
    const { primitive } = this;
    const { vertices, basis } = primitive;
    const isReversed = vertices[to + VERTEX.INVERSE_W] > vertices[from + VERTEX.INVERSE_W];
    primitive.a = primitive.c = isReversed ? to : from;
    primitive.b = isReversed ? from : to;
    basis[BASIS.X] = vertices[primitive.a + VERTEX.X] / SUBPIXELS - 0.5;
    basis[BASIS.Y] = vertices[primitive.a + VERTEX.Y] / SUBPIXELS - 0.5;
    const length = Math.max(Math.abs(this.majorLength) / SUBPIXELS, reach);
    basis[BASIS.B_PER_X + this.major] = (isReversed ? -this.direction : this.direction) / length;
  }

  /** A smooth line is a true rectangle. The band holds every pixel that it touches, and the kernel finds how much. */
  private setSmoothExtent(from: number, to: number, width: number): void {
    const { vertices, givenWords } = this.primitive;
    const dx = (vertices[to + VERTEX.X] - vertices[from + VERTEX.X]) / SUBPIXELS;
    const dy = (vertices[to + VERTEX.Y] - vertices[from + VERTEX.Y]) / SUBPIXELS;
    const length = Math.sqrt(dx * dx + dy * dy);
    const x = vertices[from + VERTEX.X] / SUBPIXELS + dx / 2 - 0.5;
    const y = vertices[from + VERTEX.Y] / SUBPIXELS + dy / 2 - 0.5;
    const alongX = Math.round((dx / length) * SMOOTH_PIXEL);
    const alongY = Math.round((dy / length) * SMOOTH_PIXEL);
    givenWords[SMOOTH_SECTION.ACROSS] = -alongY;
    givenWords[SMOOTH_SECTION.ACROSS + 1] = alongX;
    givenWords[SMOOTH_SECTION.ACROSS + 2] = Math.round(alongY * x - alongX * y);
    givenWords[SMOOTH_SECTION.ALONG] = alongX;
    givenWords[SMOOTH_SECTION.ALONG + 1] = alongY;
    givenWords[SMOOTH_SECTION.ALONG + 2] = Math.round(-alongX * x - alongY * y);
    givenWords[SMOOTH_SECTION.ACROSS + SPARE] = Math.round((width / 2) * SMOOTH_PIXEL);
    givenWords[SMOOTH_SECTION.ALONG + SPARE] = Math.round((length / 2) * SMOOTH_PIXEL);

    const perMajorPixel = (length * SUBPIXELS) / Math.abs(this.majorLength);
    this.halfWidth = Math.ceil((width + 1) * HALF_PIXEL * perMajorPixel);
    const overhang = Math.ceil(((width + 1) / 2) * Math.abs(this.minorLength / this.majorLength) + 0.5);
    this.firstStep = (this.startMajor >> 8) - overhang * this.direction;
    this.stepCount = Math.abs(((this.startMajor + this.majorLength) >> 8) - (this.startMajor >> 8)) + 2 * overhang + 1;
  }
}
