// All that a context knows. It is data only: the calls in ./calls take it as their first argument.

import { Batch } from '../binning/batch.js';
import type { Tuning } from '../binning/tile-binner.js';
import * as C from '../core/constants.js';
import { Diagnostics } from '../core/diagnostics.js';
import type { FrameSize } from '../core/extents.js';
import { series } from '../core/series.js';
import { type Derived, drawStateFor, emptyDerived } from '../draw/draw-states.js';
import type { FragmentFunction } from '../draw/function-state.js';
import { TextureStore } from '../draw/texture-store.js';
import { Mesh } from '../geometry/mesh.js';
import { GeometryPipeline } from '../geometry/pipeline.js';
import type { Backend } from '../gpu/backend.js';
import { MAX_UNITS } from '../layout/state-layout.js';
import { TEXTURE_TARGETS } from '../state/capabilities.js';
import { type BufferObject, type ClientState, initialClientState } from '../state/client-state.js';
import { MatrixStack } from '../state/matrix-stack.js';
import { NameTable } from '../state/name-table.js';
import { initialServerState, type ServerState, type TextureUnit } from '../state/server-state.js';
import { VertexInput } from '../state/vertex-input.js';
import { Texture } from '../texture/texture.js';
import type { ImageShape } from '../texture/texture-image.js';
import type { ListRecorder, ListStep } from './lists/recording.js';

export interface Context {
  readonly state: ServerState;
  readonly client: ClientState;
  readonly modelview: MatrixStack;
  readonly projection: MatrixStack;
  readonly textureMatrices: MatrixStack[];
  readonly pixelMaps: Map<number, number[]>;
  /** Each entry puts back what was saved. */
  readonly attribStack: (() => void)[];
  readonly clientAttribStack: (() => void)[];

  readonly textures: NameTable<Texture>;
  /** Texture 0 of each target. */
  readonly defaultTextures: ReadonlyMap<number, Texture>;
  /** By proxy target, then level. */
  readonly proxies: Map<number, (ImageShape | undefined)[]>;
  readonly textureStore: TextureStore;
  readonly buffers: NameTable<BufferObject>;
  readonly lists: NameTable<ListStep[]>;
  readonly fragmentFunctions: NameTable<FragmentFunction>;
  fragmentFunction: FragmentFunction | undefined;
  /** The list between newList and endList. */
  recorder: ListRecorder | undefined;
  /** How many callList are under way, and how many within the outermost have met the limit. */
  readonly listNesting: { depth: number; callsTooDeep: number };

  readonly immediate: VertexInput;
  /** Where vertex calls go: `immediate`, or the recorder's. */
  input: VertexInput;
  /** The mode between begin and end. */
  primitiveMode: number | undefined;
  readonly mesh: Mesh;

  /** STALE bits: what `derived` and the pipeline have not caught up with. */
  stale: number;
  readonly derived: Derived;
  readonly pipeline: GeometryPipeline;
  readonly batch: Batch;
  readonly frame: FrameSize;
  /** What the frame's size follows: the canvas, or a size given by the program. */
  readonly surface: FrameSize;
  readonly diagnostics: Diagnostics;
  isDestroyed: boolean;
}

export interface ContextSetup {
  backend: Backend;
  surface: FrameSize;
  onWarning: (message: string) => void;
  profile?: boolean;
  tuning?: Tuning;
}

export function newContext({ backend, surface, onWarning, profile, tuning }: ContextSetup): Context {
  const defaultTextures = new Map(TEXTURE_TARGETS.map((target) => [target, new Texture(0, target)]));
  const batch = new Batch(backend, tuning ?? {}, profile ? () => performance.now() : () => 0);
  const immediate = new VertexInput();
  const c: Context = {
    state: initialServerState(defaultTextures),
    client: initialClientState(),
    modelview: new MatrixStack('MODELVIEW'),
    projection: new MatrixStack('PROJECTION'),
    textureMatrices: Array.from({ length: MAX_UNITS }, () => new MatrixStack('TEXTURE')),
    pixelMaps: new Map(series(C.PIXEL_MAP_I_TO_I, 10).map((name) => [name, [0]])),
    attribStack: [],
    clientAttribStack: [],
    textures: new NameTable(),
    defaultTextures,
    proxies: new Map(),
    textureStore: new TextureStore(batch),
    buffers: new NameTable(),
    lists: new NameTable(),
    fragmentFunctions: new NameTable(),
    fragmentFunction: undefined,
    recorder: undefined,
    listNesting: { depth: 0, callsTooDeep: 0 },
    immediate,
    input: immediate,
    primitiveMode: undefined,
    mesh: new Mesh(),
    stale: -1,
    derived: emptyDerived(),
    pipeline: new GeometryPipeline(batch, (kind, colorVaries, projective) =>
      drawStateFor(c, kind, colorVaries, projective),
    ),
    batch,
    frame: { width: 0, height: 0 },
    surface,
    diagnostics: new Diagnostics(onWarning),
    isDestroyed: false,
  };
  return c;
}

export const activeUnit = ({ state: { texture } }: Context): TextureUnit => texture.units[texture.activeUnit];
