// What the page and the worker in its sandbox say to each other.
import type { Findings } from '../../site/inspector/findings.js';

/** A program's text. Paths are from the gallery's folder. */
export interface Program {
  main: string;
  files: Record<string, string>;
  /** Pictures that it may import, as data: URLs. */
  assets: Record<string, string>;
}

/** `line` and `column` count from 1. */
export interface Problem {
  severity: 'error' | 'warning';
  message: string;
  path?: string;
  line?: number;
  column?: number;
}

/** All that decides a frame, beside the program. */
export interface Moment {
  seconds: number;
  width: number;
  height: number;
  /** What the visitor has added to the program's own camera. */
  camera: { yaw: number; pitch: number; zoom: number };
}

/** Each resolves to undefined after an error, which has been reported as a problem. */
export interface Requests {
  start(program: Program): Promise<true | undefined>;
  /** Opaque RGBA, top row first. */
  draw(moment: Moment): Promise<Uint8ClampedArray<ArrayBuffer> | undefined>;
  inspect(moment: Moment, x: number, y: number): Promise<Findings | undefined>;
  ping(): Promise<true>;
}

export interface Request {
  id: number;
  name: keyof Requests;
  values: unknown[];
}

export type Reply = { id: number; result: unknown } | { problem: Problem } | { deviceLoss: string };
