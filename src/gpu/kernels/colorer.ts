import type { Constants } from './constant-value.js';

/** What a fragment function or a shader adds to a kernel. Each defines `begin_function` and `run_function`. */
export interface Colorer {
  constants: Constants;
  /** WGSL of ours, which is specialised with the rest. */
  support: string;
  /** WGSL that is not specialised. What it names is kept. */
  outside: string;
  /** Gives the whole kernel. */
  link(rasterizer: string): string;
}
