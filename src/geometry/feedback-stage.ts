// Takes the place of rasterization in selection and feedback (OpenGL 2.1, sections 5.2 and 5.3).
import * as C from '../core/constants.js';
import { VERTEX } from '../setup/vertex-layout.js';
import { PrimitiveStage } from './primitive-stage.js';
import { windowPositionOf } from './raster-position.js';

export interface FeedbackVertex {
  /** Window x, y and z, and clip w. */
  position: number[];
  color: number[];
  /** Those of unit 0. */
  texCoords: number[];
}

/** Is given each primitive that is left after clipping and culling. */
export type PrimitiveSink = (token: number, vertices: FeedbackVertex[]) => void;

/** Every triangle must come here, as if it were outlined, and unit 0 must have its coordinates. */
export class FeedbackStage extends PrimitiveStage {
  sink!: PrimitiveSink;

  protected override get smooths(): boolean {
    return false;
  }

  protected override drawPoint(vertex: number): void {
    this.report(C.POINT_TOKEN, this.primitive.side, vertex);
  }

  protected override drawLine(from: number, to: number): void {
    this.report(this.stippleCount++ ? C.LINE_TOKEN : C.LINE_RESET_TOKEN, this.primitive.side, from, to);
  }

  protected override fill(a: number, b: number, c: number, side: number): void {
    this.report(C.POLYGON_TOKEN, side, a, b, c);
  }

  private report(token: number, side: number, ...corners: number[]): void {
    const { vertices, layout, provoking } = this.primitive;
    const four = (at: number): number[] => [...vertices.subarray(at, at + 4)];
    this.sink(
      token,
      corners.map((vertex) => ({
        position: windowPositionOf(vertices, vertex, this.state.viewport),
        color: four((layout.isFlat ? provoking : vertex) + VERTEX.COLOR + side * layout.backShift),
        texCoords: four(vertex + layout.texCoords),
      })),
    );
  }
}
