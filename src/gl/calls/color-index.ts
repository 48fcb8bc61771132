// Colour-index contexts: their calls of chapter 4, and the palette, which OpenGL leaves to the window system.

import type { Output } from '../../core/argument-types.js';
import { invalidOperation, sizeOf } from '../../core/errors.js';
import { clamp01 } from '../../core/portable-math.js';
import { asColor, MAX_INDEX } from '../../layout/color-index.js';
import type { ServerState } from '../../state/server-state.js';
import { packRgba } from '../../texture/pixel-transfer.js';
import { answerOf, writeFloats } from '../arguments/parameters.js';
import type { Context } from '../context.js';

/** Old programs count on black, red, green, yellow, blue, magenta, cyan and white. The rest are a ramp of greys. */
const initialColor = (index: number): number[] =>
  [0, 1, 2].map((channel) => (index < 8 ? (index >> channel) & 1 : index / MAX_INDEX));

/** Call before anything is drawn. */
export function useColorIndices(state: ServerState): void {
  state.palette = Int32Array.from({ length: MAX_INDEX + 1 }, (_, index) => packRgba([...initialColor(index), 1]));
  state.raster.color = asColor(1);
}

export function requireRgba({ palette }: ServerState, feature: string): void {
  if (palette) throw invalidOperation(`a colour-index context has no ${feature}`);
}

function paletteOf({ palette }: ServerState): Int32Array {
  if (!palette) throw invalidOperation('an RGBA context has no palette; give createContext { colorIndex: true }');
  return palette;
}

export const indexCalls = {
  /** The index that `clear` writes in a colour-index context. */
  clearIndex(c: Context, index: number): void {
    c.state.color.clearIndex = +index;
  },
  /** The bits of an index that drawing and `clear` may change. */
  indexMask(c: Context, mask: number): void {
    c.state.color.indexMask = mask >>> 0;
  },
};

export const paletteCalls = {
  /** Sets the colour that an index shows as, from the next `flush` on. It is `glutSetColor`. */
  setPaletteColor(c: Context, index: number, red: number, green: number, blue: number): void {
    paletteOf(c.state)[sizeOf('index', index, MAX_INDEX)] = packRgba([red, green, blue, 1].map(clamp01));
  },
  /** Fills `color` with an index's red, green and blue. */
  getPaletteColor(c: Context, index: number, color: Output): void {
    const word = paletteOf(c.state)[sizeOf('index', index, MAX_INDEX)];
    writeFloats(answerOf([0, 8, 16].map((shift) => ((word >> shift) & 0xff) / 0xff)), color);
  },
};
