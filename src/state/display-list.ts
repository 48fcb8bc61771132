// Display lists as a context keeps them (OpenGL 2.1, section 5.4).
import { VertexInput } from './vertex-input.js';

/** Does one of a list's calls, or a run of them, in the context that made the list. */
export type ListStep = () => void;

/** A begin or an end, before the vertex with this number. */
export interface Boundary {
  vertex: number;
  mode: number | undefined;
  isBegin: boolean;
  /** Whether a call that the list left out came before it. */
  followsCall: boolean;
}

/** The list between newList and endList. */
export class OpenList {
  readonly steps: ListStep[] = [];
  /** Takes the vertex calls. They gather here until some other call comes, and then become one step. */
  readonly input = new VertexInput();
  boundaries: Boundary[] = [];
  /** What the list's own calls are known to have set, and whether one has been left out since the last boundary. */
  readonly settings = new Map<string, string>();
  hasLeftOutCall = false;

  constructor(
    readonly name: number,
    readonly alsoExecutes: boolean,
  ) {
    this.input.restart(true);
  }

  /** A begin or an end. */
  addBoundary(mode: number | undefined, isBegin: boolean): void {
    this.boundaries.push({ vertex: this.input.count, mode, isBegin, followsCall: this.hasLeftOutCall });
    this.hasLeftOutCall = false;
  }
}
