// Reads and sets pixelStore's state through the public calls.
import * as C from '../../core/constants.js';
import { invalidOperation } from '../../core/errors.js';
import type { GL } from '../../gl/api.js';
import { defaultPixelStore, type PixelStore } from '../../texture/pixel-format.js';

const PARAMETERS: [field: keyof PixelStore, unpack: number, pack: number][] = [
  ['alignment', C.UNPACK_ALIGNMENT, C.PACK_ALIGNMENT],
  ['rowLength', C.UNPACK_ROW_LENGTH, C.PACK_ROW_LENGTH],
  ['imageHeight', C.UNPACK_IMAGE_HEIGHT, C.PACK_IMAGE_HEIGHT],
  ['skipPixels', C.UNPACK_SKIP_PIXELS, C.PACK_SKIP_PIXELS],
  ['skipRows', C.UNPACK_SKIP_ROWS, C.PACK_SKIP_ROWS],
  ['skipImages', C.UNPACK_SKIP_IMAGES, C.PACK_SKIP_IMAGES],
  ['swapBytes', C.UNPACK_SWAP_BYTES, C.PACK_SWAP_BYTES],
  ['lsbFirst', C.UNPACK_LSB_FIRST, C.PACK_LSB_FIRST],
];

/** One value of state. It is 0 when the query is refused. */
export function getInteger(gl: GL, name: number): number {
  const value = [0];
  gl.getIntegerv(name, value);
  return value[0];
}

/** The context's layout for one direction. Throws GlError where queries are refused. */
export function getPixelStore(gl: GL, direction: 'pack' | 'unpack'): PixelStore {
  const store = defaultPixelStore();
  for (const [field, unpack, pack] of PARAMETERS) {
    const value = getInteger(gl, direction === 'pack' ? pack : unpack);
    Object.assign(store, { [field]: typeof store[field] === 'boolean' ? value !== 0 : value });
  }
  if (store.alignment === 0) throw invalidOperation('it cannot be called between begin and end, or after destroy');
  return store;
}

/** Runs `upload` with the unpack state set for rows with no gaps, then puts the state back. */
export function withTightUnpacking(gl: GL, upload: () => void): void {
  const apply = (store: PixelStore): void => {
    for (const [field, name] of PARAMETERS) gl.pixelStorei(name, Number(store[field]));
  };
  // Not pushClientAttrib, since the program may have filled that stack.
  const found = getPixelStore(gl, 'unpack');
  apply(defaultPixelStore(1));
  try {
    upload();
  } finally {
    apply(found);
  }
}
