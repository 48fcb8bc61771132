// The state that pushClientAttrib saves, and buffer objects.
import type { PointerOrArray } from '../core/argument-types.js';
import * as C from '../core/constants.js';
import { ATTRIBUTE, ATTRIBUTE_COUNT } from '../geometry/mesh.js';
import { defaultPixelStore, type PixelStore } from '../texture/pixel-format.js';

export class BufferObject {
  bytes: Uint8Array = new Uint8Array(0);
  usage: number = C.STATIC_DRAW;
  access: number = C.READ_WRITE;
  isMapped = false;
  isDeleted = false;
  /** The reads from the GPU that have yet to land in `bytes`. */
  reads = new Set<unknown>();

  constructor(readonly name: number) {}
}

export interface VertexArray {
  isEnabled: boolean;
  size: number;
  type: number;
  /** In bytes, as the program gave it: 0 means no gaps. */
  stride: number;
  /** Memory, or an offset into `buffer`. */
  pointer: PointerOrArray;
  buffer: BufferObject | undefined;
  /** Whether a generic attribute's integers are fractions of their type's range. */
  isNormalized: boolean;
  /** If it is not 0, the array moves on after this many instances, and not with each vertex. */
  divisor: number;
}

/** Generic attribute 0 has an array of its own, which gives the positions in the place of the vertex array. */
export const ARRAY_ZERO: number = ATTRIBUTE_COUNT;

export interface ArrayState {
  /** Of the vertex array object that this is. */
  name: number;
  /** By ATTRIBUTE, and then ARRAY_ZERO. */
  arrays: VertexArray[];
  /** A bit for each ATTRIBUTE but the generic ones that have never been enabled. */
  mayBeEnabled: number;
  activeUnit: number;
  arrayBuffer: BufferObject | undefined;
  elementBuffer: BufferObject | undefined;
}

export const arrayFeeding = ({ arrays }: ArrayState, attribute: number): VertexArray =>
  arrays[attribute === ATTRIBUTE.POSITION && arrays[ARRAY_ZERO].isEnabled ? ARRAY_ZERO : attribute];

export interface PackStore extends PixelStore {
  buffer?: BufferObject;
}

export interface UnpackStore extends PackStore {
  flipsY: boolean;
  premultiplies: boolean;
}

export interface ClientState {
  vertexArrays: ArrayState;
  pixelStore: { pack: PackStore; unpack: UnpackStore };
}

const INITIAL_SIZES: Record<number, number> = {
  [ATTRIBUTE.NORMAL]: 3,
  [ATTRIBUTE.SECONDARY]: 3,
  [ATTRIBUTE.FOG]: 1,
  [ATTRIBUTE.EDGE_FLAG]: 1,
  [ATTRIBUTE.INDEX]: 1,
};

export function initialClientState(): ClientState {
  const arrays = Array.from({ length: ARRAY_ZERO + 1 }, (_, attribute) => ({
    isEnabled: false,
    size: INITIAL_SIZES[attribute] ?? 4,
    type: attribute === ATTRIBUTE.EDGE_FLAG ? C.UNSIGNED_BYTE : C.FLOAT,
    stride: 0,
    pointer: null,
    buffer: undefined,
    isNormalized: false,
    divisor: 0,
  }));
  return {
    vertexArrays: {
      name: 0,
      arrays,
      mayBeEnabled: (1 << ATTRIBUTE.GENERIC) - 1,
      activeUnit: 0,
      arrayBuffer: undefined,
      elementBuffer: undefined,
    },
    pixelStore: { pack: defaultPixelStore(), unpack: { ...defaultPixelStore(), flipsY: false, premultiplies: false } },
  };
}
