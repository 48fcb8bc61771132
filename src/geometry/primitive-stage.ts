// What happens to a whole primitive: clipping, facing, culling, polygon mode and offset, and line stipple.

import type { DrawState } from '../binning/draw-state.js';
import * as C from '../core/constants.js';
import { LineSetup } from '../setup/line-setup.js';
import { setUpSmoothPoint, setUpSprite, setUpSquarePoint } from '../setup/point-setup.js';
import { BASIS, type Primitive } from '../setup/primitive.js';
import type { RecordWriter } from '../setup/record-writer.js';
import { setUpTriangle } from '../setup/triangle-setup.js';
import { SUBPIXELS, VERTEX } from '../setup/vertex-layout.js';
import { OBEYS_EDGE_FLAGS, type PrimitiveSink, STARTS_POLYGON } from './assembly.js';
import { type Clipper, TRIANGLE_PLANES, UNUSABLE, VIEW_VOLUME } from './clipper.js';
import type { Stream } from './mesh.js';
import type { GeometryState } from './state.js';

/** What a primitive is drawn as. Each kind has its own state. */
export const KIND = { POLYGON: 0, LINE: 1, POINT: 2 } as const;

export const MAX_LINE_WIDTH = 255;
/** Polygon offset's unit: two steps of the depth buffer, since two planes may each be half a step out. */
const DEPTH_RESOLUTION = 2 / 0xffffff;
const CULLED = 0;
const OFFSET_SWITCHES: Record<number, number> = {
  [C.FILL]: C.POLYGON_OFFSET_FILL,
  [C.LINE]: C.POLYGON_OFFSET_LINE,
  [C.POINT]: C.POLYGON_OFFSET_POINT,
};

export class PrimitiveStage implements PrimitiveSink {
  /** Whether some polygon may be drawn as points. */
  outlinesWithPoints = false;
  private state!: GeometryState;
  private readonly lineSetup: LineSetup;
  private readonly drawStates: (DrawState | undefined)[] = [undefined, undefined, undefined];
  private edgeFlags!: Stream;
  private firstVertex = 0;
  private stride = 0;
  /** For the front and the back: the polygon mode or CULLED, and whether the offset applies. */
  private readonly modes = [C.FILL, C.FILL];
  private readonly offsets = [false, false];
  private isFilled = true;
  private clockwiseSide = 1;
  private stippleCount = 0;

  constructor(
    private readonly writer: RecordWriter,
    private readonly clipper: Clipper,
    private readonly primitive: Primitive,
    private readonly findDrawState: (kind: number) => DrawState,
  ) {
    this.lineSetup = new LineSetup(primitive);
  }

  configure(state: GeometryState): void {
    const { polygon, enabled } = state;
    this.state = state;
    this.primitive.isFlat = state.isFlat;
    this.stride = this.primitive.layout.stride;
    this.clockwiseSide = polygon.frontFace === C.CW ? 0 : 1;
    for (let side = 0; side < 2; side++) {
      const isCulled = enabled.has(C.CULL_FACE) && polygon.cullFace !== (side ? C.FRONT : C.BACK);
      this.modes[side] = isCulled ? CULLED : polygon.modes[side];
      this.offsets[side] = enabled.has(OFFSET_SWITCHES[polygon.modes[side]]);
    }
    this.outlinesWithPoints = this.modes.includes(C.POINT);
    this.isFilled = !this.outlinesWithPoints && !this.modes.includes(C.LINE);
  }

  /** Call when new vertices have been processed. Vertex 0 is `firstVertex` of the edge flags' stream. */
  begin(edgeFlags: Stream, firstVertex: number): void {
    this.edgeFlags = edgeFlags;
    this.firstVertex = firstVertex;
    this.drawStates.fill(undefined);
    this.primitive.side = 0;
    this.primitive.basis[BASIS.DEPTH_OFFSET] = 0;
  }

  point(vertex: number): void {
    this.primitive.provoking = vertex * this.stride;
    if (!(this.clipper.outcodes[vertex] & (VIEW_VOLUME | UNUSABLE))) this.drawPoint(vertex * this.stride);
  }

  line(from: number, to: number, restartsStipple: boolean): void {
    const { clipper, stride } = this;
    const { outcodes, corners } = clipper;
    if (restartsStipple) this.stippleCount = 0;
    const outside = outcodes[from] | outcodes[to];
    if (outcodes[from] & outcodes[to] & VIEW_VOLUME || outside & UNUSABLE) return;
    this.primitive.provoking = to * stride;
    corners[0] = from * stride;
    corners[1] = to * stride;
    if (!outside || clipper.clipLine(outside & VIEW_VOLUME)) this.drawLine(corners[0], corners[1]);
  }

  triangle(a: number, b: number, c: number, provoking: number, outline: number): void {
    const { clipper, stride } = this;
    const { outcodes } = clipper;
    const outside = outcodes[a] | outcodes[b] | outcodes[c];
    if (outcodes[a] & outcodes[b] & outcodes[c] & VIEW_VOLUME || outside & UNUSABLE) return;
    this.primitive.provoking = provoking * stride;
    const { isFilled } = this;
    if (isFilled && !(outside & TRIANGLE_PLANES)) {
      this.drawTriangle(a * stride, b * stride, c * stride, 0);
      return;
    }

    for (let i = 0; i < 3; i++) {
      const vertex = i === 0 ? a : i === 1 ? b : c;
      const { data, offset, stride: step } = this.edgeFlags;
      const isHidden = outline & OBEYS_EDGE_FLAGS && data[offset + (this.firstVertex + vertex) * step] === 0;
      clipper.corners[i] = vertex * stride;
      clipper.boundaries[i] = isHidden ? 0 : (outline >> i) & 1;
    }
    if (outline & STARTS_POLYGON) this.stippleCount = 0;
    // Lines and points are not scissored to the viewport, so an outline must be cut at the view's own sides.
    const count = clipper.clipPolygon(outside & (isFilled ? TRIANGLE_PLANES : VIEW_VOLUME));
    const { corners, boundaries } = clipper;
    for (let i = 2; i < count; i++) {
      const edges =
        (i === 2 ? boundaries[0] : 0) | (boundaries[i - 1] << 1) | (i === count - 1 ? boundaries[i] << 2 : 0);
      this.drawTriangle(corners[0], corners[i - 1], corners[i], edges);
    }
  }

  private drawStateOf(kind: number): DrawState {
    this.drawStates[kind] ??= this.findDrawState(kind);
    return this.drawStates[kind];
  }

  private drawTriangle(a: number, b: number, c: number, boundaries: number): void {
    const { primitive } = this;
    const { vertices } = primitive;
    const area =
      (vertices[b + VERTEX.X] - vertices[a + VERTEX.X]) * (vertices[c + VERTEX.Y] - vertices[a + VERTEX.Y]) -
      (vertices[c + VERTEX.X] - vertices[a + VERTEX.X]) * (vertices[b + VERTEX.Y] - vertices[a + VERTEX.Y]);
    const side = area === 0 ? 1 : area < 0 ? this.clockwiseSide : 1 - this.clockwiseSide;
    const mode = this.modes[side];
    if (mode === CULLED) return;
    primitive.side = side;
    if (this.offsets[side]) this.setPolygonOffset(a, b, c);
    else primitive.basis[BASIS.DEPTH_OFFSET] = 0;
    if (mode !== C.FILL) this.drawOutline(mode, a, b, c, boundaries);
    else if (area !== 0 && setUpTriangle(primitive, a, area > 0 ? b : c, area > 0 ? c : b)) {
      this.writer.write(primitive, this.drawStateOf(KIND.POLYGON));
    }
  }

  /** Section 3.5.5, with the larger of the two slopes for m. */
  private setPolygonOffset(a: number, b: number, c: number): void {
    const { vertices, basis } = this.primitive;
    const { offsetFactor, offsetUnits } = this.state.polygon;
    const bx = vertices[b + VERTEX.X] - vertices[a + VERTEX.X];
    const by = vertices[b + VERTEX.Y] - vertices[a + VERTEX.Y];
    const bz = vertices[b + VERTEX.Z] - vertices[a + VERTEX.Z];
    const cx = vertices[c + VERTEX.X] - vertices[a + VERTEX.X];
    const cy = vertices[c + VERTEX.Y] - vertices[a + VERTEX.Y];
    const cz = vertices[c + VERTEX.Z] - vertices[a + VERTEX.Z];
    const area = Math.abs(bx * cy - cx * by);
    const slope = area && (Math.max(Math.abs(bz * cy - cz * by), Math.abs(cz * bx - bz * cx)) * SUBPIXELS) / area;
    basis[BASIS.DEPTH_OFFSET] = slope * offsetFactor + DEPTH_RESOLUTION * offsetUnits || 0;
  }

  /** Section 3.5.4. */
  private drawOutline(mode: number, a: number, b: number, c: number, boundaries: number): void {
    for (let i = 0; i < 3; i++) {
      if (!((boundaries >> i) & 1)) continue;
      const from = i === 0 ? a : i === 1 ? b : c;
      if (mode === C.POINT) this.drawPoint(from);
      else this.drawLine(from, i === 0 ? b : i === 1 ? c : a);
    }
  }

  private drawPoint(vertex: number): void {
    const { primitive } = this;
    const { enabled, point, spriteUnits } = this.state;
    if (enabled.has(C.POINT_SPRITE)) {
      setUpSprite(primitive, vertex, this.clipper.spare, spriteUnits, point.spriteOrigin === C.UPPER_LEFT);
    } else if (enabled.has(C.POINT_SMOOTH)) setUpSmoothPoint(primitive, vertex);
    else setUpSquarePoint(primitive, vertex);
    this.writer.write(primitive, this.drawStateOf(KIND.POINT));
  }

  private drawLine(from: number, to: number): void {
    const { lineSetup } = this;
    const { enabled, line } = this.state;
    if (!lineSetup.begin(from, to, Math.min(line.width, MAX_LINE_WIDTH), enabled.has(C.LINE_SMOOTH))) return;
    const { stepCount } = lineSetup;
    if (!enabled.has(C.LINE_STIPPLE)) {
      this.drawSteps(0, stepCount);
      return;
    }
    // Section 3.4.2. Each dash is a primitive.
    const period = 16 * line.stippleFactor;
    let dashStart = 0;
    for (let step = 0; step < stepCount; step++) {
      const bit = Math.floor(this.stippleCount / line.stippleFactor);
      this.stippleCount = (this.stippleCount + 1) % period;
      if ((line.stipplePattern >> bit) & 1) continue;
      this.drawSteps(dashStart, step);
      dashStart = step + 1;
    }
    this.drawSteps(dashStart, stepCount);
  }

  private drawSteps(first: number, end: number): void {
    if (first === end) return;
    this.lineSetup.selectSteps(first, end);
    this.writer.write(this.primitive, this.drawStateOf(KIND.LINE));
  }
}
