// All that a context has. The calls in ./calls take it as their first argument, and hand on the parts that are needed.

import { Batch } from '../binning/batch.js';
import type { Tuning } from '../binning/tile-binner.js';
import { Machine } from '../codegen/machine.js';
import { Diagnostics } from '../core/diagnostics.js';
import type { FrameSize } from '../core/extents.js';
import { Drawer } from '../draw/drawer.js';
import { TextureStore } from '../draw/texture-store.js';
import type { Mesh } from '../geometry/mesh.js';
import type { Backend } from '../gpu/backend.js';
import { TEXTURE_TARGETS } from '../state/capabilities.js';
import type { ArrayState, BufferObject, ClientState } from '../state/client-state.js';
import { initialClientState } from '../state/client-state.js';
import type { ListStep, OpenList } from '../state/display-list.js';
import { NameTable } from '../state/name-table.js';
import type { FragmentFunction, ServerState } from '../state/server-state.js';
import { initialServerState } from '../state/server-state.js';
import { ShaderObjects } from '../state/shader-objects.js';
import { VertexInput } from '../state/vertex-input.js';
import { Texture } from '../texture/texture.js';
import type { ImageShape } from '../texture/texture-image.js';

/** Hears all that a context does while a frame is captured. Lists, evaluators and arrays come as what they draw. */
export interface Listener {
  /** Runs a call of the table, which throws if it is refused. */
  run(call: { name: string; run: (c: Context, ...args: unknown[]) => unknown }, ...args: unknown[]): unknown;
  /** With no mode, it is an end. */
  onBoundary(mode?: number): void;
  onArrays(mesh: Mesh): void;
}

export interface Context {
  readonly state: ServerState;
  readonly client: ClientState;
  /** Each entry puts back what was saved. */
  readonly attribStack: (() => void)[];
  readonly clientAttribStack: (() => void)[];

  readonly textures: NameTable<Texture>;
  /** Texture 0 of each target. */
  readonly defaultTextures: ReadonlyMap<number, Texture>;
  /** By proxy target, then level. */
  readonly proxies: Map<number, (ImageShape | undefined)[]>;
  readonly buffers: NameTable<BufferObject>;
  readonly arrayObjects: NameTable<ArrayState>;
  readonly lists: NameTable<ListStep[]>;
  readonly fragmentFunctions: NameTable<FragmentFunction>;
  readonly shaders: ShaderObjects;
  openList: OpenList | undefined;
  /** How many callList are under way, and how many within the outermost have met the limit. */
  readonly listNesting: { depth: number; callsTooDeep: number };

  /** A listener stands in for it, to hear the vertex calls. */
  immediate: VertexInput;
  /** Where vertex calls go: `immediate`, or the open list's. */
  input: VertexInput;
  /** The mode between begin and end. */
  primitiveMode: number | undefined;

  readonly drawer: Drawer;
  readonly textureStore: TextureStore;
  readonly batch: Batch;
  readonly diagnostics: Diagnostics;
  listener: Listener | undefined;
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
  const state = initialServerState(defaultTextures);
  const diagnostics = new Diagnostics(onWarning);
  const machine = new Machine((message) => diagnostics.warn(message), tuning?.interprets);
  const batch = new Batch(backend, machine, tuning ?? {}, profile ? () => performance.now() : () => 0);
  const immediate = new VertexInput();
  return {
    state,
    client: initialClientState(),
    attribStack: [],
    clientAttribStack: [],
    textures: new NameTable(),
    defaultTextures,
    proxies: new Map(),
    buffers: new NameTable(),
    arrayObjects: new NameTable(),
    lists: new NameTable(),
    fragmentFunctions: new NameTable(),
    shaders: new ShaderObjects(),
    openList: undefined,
    listNesting: { depth: 0, callsTooDeep: 0 },
    immediate,
    input: immediate,
    primitiveMode: undefined,
    drawer: new Drawer(state, immediate, machine, batch, surface, diagnostics),
    textureStore: new TextureStore(batch),
    batch,
    diagnostics,
    listener: undefined,
    isDestroyed: false,
  };
}

/** Lets go of all that a destroyed context holds. */
export function releaseContext(c: Context): void {
  c.isDestroyed = true;
  c.openList = c.primitiveMode = undefined;
  c.input = c.immediate;
  c.immediate.restart(false);
  for (const table of [c.textures, c.buffers, c.arrayObjects, c.lists, c.fragmentFunctions, c.shaders]) table.clear();
  for (const texture of c.defaultTextures.values()) c.textureStore.delete(texture);
  Object.assign(c.state, initialServerState(c.defaultTextures));
  Object.assign(c.client, initialClientState());
  c.attribStack.length = c.clientAttribStack.length = 0;
  c.drawer.forget();
}
