// The primitives that routines do not draw by themselves: points, lines, and triangles that must be clipped or outlined.

import type { Machine, Routine } from '../codegen/machine.js';
import type { RoutineMemory } from '../codegen/memory.js';
import * as C from '../core/constants.js';
import { LineSetup } from '../setup/line-setup.js';
import { Rectangles } from '../setup/multisample-setup.js';
import { fadedPoint, setUpDisc, setUpSmoothPoint, setUpSprite, setUpSquarePoint } from '../setup/point-setup.js';
import { BASIS, Primitive } from '../setup/primitive.js';
import type { RecordWriter } from '../setup/record-writer.js';
import { SmoothPolygon } from '../setup/smooth-polygon.js';
import { findPolygonOffset, OFFSET, TRIANGLE } from '../setup/triangle-setup.js';
import type { VertexLayout } from '../setup/vertex-layout.js';
import { scaleCoordinates } from '../texture/rectangle.js';
import { KIND, OUTLINE } from './assembly.js';
import { ASSEMBLED, OUTCODES, SOURCES, SPARE_SURVIVOR, VERTICES } from './chunk.js';
import type { Clipper } from './clipper.js';
import { snappedTurn, unsnappedTurn } from './facing.js';
import type { Stream } from './mesh.js';
import { componentOf } from './mesh.js';
import { TRIANGLE_PLANES, UNUSABLE, VIEW_VOLUME } from './outcodes.js';
import type { PrimitiveState } from './state.js';
import { isMultisampling, smoothsPolygons } from './state.js';
import { FACES_NOW } from './uniforms.js';

export const MAX_LINE_WIDTH = 255;

/** Makes the writer ready for records of a KIND. */
export type KindChooser = (kind: number) => void;

export class PrimitiveStage {
  /** A bit for each of the vertex's sets of coordinates that a point sprite replaces. */
  spriteUnits = 0;
  /** For each of those sets that addresses a rectangle texture. */
  rectangleMatrices: (Float64Array | undefined)[] = [];
  private readonly memory: RoutineMemory;
  protected readonly primitive: Primitive;
  private readonly lineSetup: LineSetup;
  private readonly rectangles: Rectangles;
  private readonly smoothPolygon: SmoothPolygon;
  /** The addresses after the chunk's last entry, and after the last of the smooth polygon that has been measured. */
  private entriesEnd = 0;
  private measuredEnd = 0;
  private isMeasuring = false;
  private edgeFlags!: Stream;
  private stride = 0;
  protected stippleCount = 0;
  private findOffset: Routine | undefined;

  constructor(
    private readonly machine: Machine,
    protected readonly state: PrimitiveState,
    private readonly writer: RecordWriter,
    private readonly clipper: Clipper,
    private readonly choose: KindChooser,
  ) {
    this.memory = machine.memory;
    this.primitive = new Primitive(machine.memory);
    this.lineSetup = new LineSetup(this.primitive);
    this.rectangles = new Rectangles(this.primitive, writer);
    this.smoothPolygon = new SmoothPolygon(this.primitive, writer);
  }

  /** Call when a chunk's vertices have been processed. */
  begin(layout: VertexLayout, slotCount: number, edgeFlags: Stream, entriesEnd: number): void {
    this.entriesEnd = entriesEnd;
    this.measuredEnd = 0;
    this.edgeFlags = edgeFlags;
    this.stride = layout.stride;
    this.primitive.layout = layout;
    this.primitive.side = 0;
    this.primitive.basis[BASIS.DEPTH_OFFSET] = 0;
    this.clipper.begin(layout, this.vertexOf(slotCount));
  }

  /** Draws the ASSEMBLED entry at this address. */
  draw(kind: number, entry: number): void {
    const { memory } = this;
    if (kind === KIND.POLYGON && entry >= this.measuredEnd && this.smooths) this.measurePolygon(entry);
    const a = memory.getInt(entry + ASSEMBLED.a);
    const b = memory.getInt(entry + ASSEMBLED.b);
    const outline = memory.getInt(entry + ASSEMBLED.outline);
    if (outline & OUTLINE.STARTS) this.stippleCount = 0;
    if (kind === KIND.POINT) this.point(a);
    else if (kind === KIND.LINE) this.line(a, b);
    else this.triangle(a, b, memory.getInt(entry + ASSEMBLED.c), outline);
  }

  protected get smooths(): boolean {
    return smoothsPolygons(this.state);
  }

  /** Goes once through the triangles of the polygon that this entry is in, and draws nothing. */
  private measurePolygon(first: number): void {
    const read = (field: number, entry: number): number => this.memory.getInt(entry + field);
    let end = first + ASSEMBLED.BYTES;
    while (end < this.entriesEnd && !(read(ASSEMBLED.outline, end) & OUTLINE.STARTS)) end += ASSEMBLED.BYTES;
    this.measuredEnd = end;
    this.smoothPolygon.begin();
    this.isMeasuring = true;
    try {
      for (let entry = first; entry < end; entry += ASSEMBLED.BYTES) {
        const isUnusable = [ASSEMBLED.a, ASSEMBLED.b, ASSEMBLED.c].some(
          (corner) => this.outcode(read(corner, entry)) & UNUSABLE,
        );
        if (!isUnusable) this.draw(KIND.POLYGON, entry);
      }
    } finally {
      this.isMeasuring = false;
    }
  }

  private vertexOf(slot: number): number {
    return (VERTICES >> 3) + slot * this.stride;
  }

  private outcode(slot: number): number {
    return this.memory.getInt(OUTCODES + 4 * slot);
  }

  private point(slot: number): void {
    this.primitive.provoking = this.vertexOf(slot);
    if (!(this.outcode(slot) & (VIEW_VOLUME | UNUSABLE))) this.drawPoint(this.vertexOf(slot));
  }

  /** The second vertex provokes: it gives the colour under flat shading (table 2.12). */
  private line(from: number, to: number): void {
    const { clipper } = this;
    const { corners } = clipper;
    const outside = this.outcode(from) | this.outcode(to);
    if (this.outcode(from) & this.outcode(to) & VIEW_VOLUME || outside & UNUSABLE) return;
    corners[0] = this.vertexOf(from);
    corners[1] = this.primitive.provoking = this.vertexOf(to);
    if (!outside || clipper.clipLine(outside & VIEW_VOLUME)) this.drawLine(corners[0], corners[1]);
  }

  private triangle(a: number, b: number, c: number, outline: number): void {
    const { clipper, memory } = this;
    const hasOutlines = memory.getInt(FACES_NOW.hasOutlines) !== 0;
    this.primitive.provoking = this.vertexOf(outline & OUTLINE.FIRST_PROVOKES ? a : c);
    let outside = 0;
    for (let i = 0; i < 3; i++) {
      const slot = i === 0 ? a : i === 1 ? b : c;
      const obeys = hasOutlines && outline & OUTLINE.OBEYS_EDGE_FLAGS;
      const isHidden = obeys && componentOf(this.edgeFlags, memory.getInt(SOURCES + 4 * slot), 0) === 0;
      clipper.corners[i] = this.vertexOf(slot);
      clipper.boundaries[i] = isHidden ? 0 : (outline >> i) & 1;
      outside |= this.outcode(slot);
    }
    // Lines and points are not scissored to the viewport, so an outline must be cut at the view's own sides.
    const planes = outside & (hasOutlines ? VIEW_VOLUME : TRIANGLE_PLANES);
    const count = planes ? clipper.clipPolygon(planes) : 3;
    const { corners, boundaries } = clipper;
    for (let i = 2; i < count; i++) {
      const edges =
        (i === 2 ? boundaries[0] : 0) | (boundaries[i - 1] << 1) | (i === count - 1 ? boundaries[i] << 2 : 0);
      this.drawTriangle(corners[0], corners[i - 1], corners[i], edges, hasOutlines);
    }
  }

  private drawTriangle(a: number, b: number, c: number, boundaries: number, hasOutlines: boolean): void {
    const { primitive, memory } = this;
    const turn = snappedTurn(memory.doubles, a, b, c);
    // Snapping can flatten or flip a thin triangle. It then covers nothing, but its outline shows.
    const facing = hasOutlines ? unsnappedTurn(memory.doubles, a, b, c) : turn;
    const side = facing === 0 ? 1 : memory.getInt(FACES_NOW.clockwiseSide) ^ (facing > 0 ? 1 : 0);
    if ((memory.getInt(FACES_NOW.culledSides) >> side) & 1) return;
    const mode = this.state.polygon.modes[side];
    if (mode !== C.FILL) {
      if (this.isMeasuring) return;
      primitive.side = side;
      this.setPolygonOffset(side, a, b, c);
      this.drawOutline(mode, a, b, c, boundaries);
    } else this.fill(a, b, c, side, turn);
  }

  protected fill(a: number, b: number, c: number, side: number, turn: number): void {
    const { primitive, memory } = this;
    if (turn === 0) return;
    this.choose(KIND.POLYGON);
    if (this.smooths) {
      primitive.side = side;
      this.setPolygonOffset(side, a, b, c);
      if (this.isMeasuring) this.smoothPolygon.measure(a, turn > 0 ? b : c, turn > 0 ? c : b);
      else this.smoothPolygon.write(a, turn > 0 ? b : c, turn > 0 ? c : b);
      return;
    }
    memory.setInt(SPARE_SURVIVOR + TRIANGLE.a, 8 * a);
    memory.setInt(SPARE_SURVIVOR + TRIANGLE.b, 8 * (turn > 0 ? b : c));
    memory.setInt(SPARE_SURVIVOR + TRIANGLE.c, 8 * (turn > 0 ? c : b));
    memory.setInt(SPARE_SURVIVOR + TRIANGLE.provoking, 8 * primitive.provoking);
    memory.setInt(SPARE_SURVIVOR + TRIANGLE.side, side);
    this.writer.writeTriangles(SPARE_SURVIVOR, SPARE_SURVIVOR + TRIANGLE.BYTES);
  }

  private setPolygonOffset(side: number, a: number, b: number, c: number): void {
    const { vertices, basis } = this.primitive;
    basis[BASIS.DEPTH_OFFSET] = 0;
    if (!vertices[(OFFSET.applies >> 3) + side]) return;
    this.findOffset ??= this.machine.routine(findPolygonOffset, undefined);
    this.findOffset(8 * a, 8 * b, 8 * c, 0);
    basis[BASIS.DEPTH_OFFSET] = vertices[OFFSET.result >> 3];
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

  protected drawPoint(given: number): void {
    const { primitive } = this;
    const { enabled, point } = this.state;
    const { spare } = this.clipper;
    const { provoking } = primitive;
    const isSprite = enabled.has(C.POINT_SPRITE);
    const isMultisampled = isMultisampling(this.state);
    const vertex = isMultisampled ? fadedPoint(primitive, given, spare, point.fadeThreshold) : given;
    if (isSprite) {
      setUpSprite(primitive, vertex, spare, this.spriteUnits, point.spriteOrigin === C.UPPER_LEFT);
      this.scaleSprite();
    } else if (isMultisampled) setUpDisc(primitive, vertex);
    else if (enabled.has(C.POINT_SMOOTH)) setUpSmoothPoint(primitive, vertex);
    else setUpSquarePoint(primitive, vertex);
    if (provoking === given) primitive.provoking = vertex;
    this.choose(KIND.POINT);
    if (isSprite && isMultisampled) this.rectangles.writeSprite(vertex);
    else this.writer.write(primitive);
    primitive.provoking = provoking;
  }

  /** A sprite's own coordinates run from 0 to 1, which on a rectangle texture is one texel. */
  private scaleSprite(): void {
    const { rectangleMatrices, primitive } = this;
    for (let set = 0; set < rectangleMatrices.length; set++) {
      if (!((this.spriteUnits >> set) & 1)) continue;
      for (const corner of [primitive.a, primitive.b, primitive.c])
        scaleCoordinates(rectangleMatrices[set], primitive.vertices, corner + primitive.layout.texCoords + 4 * set);
    }
  }

  protected drawLine(from: number, to: number): void {
    const lineSetup = isMultisampling(this.state) ? this.rectangles : this.lineSetup;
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
    this.choose(KIND.LINE);
    if (isMultisampling(this.state)) this.rectangles.writeSteps(first, end);
    else {
      this.lineSetup.selectSteps(first, end);
      this.writer.write(this.primitive);
    }
  }
}
