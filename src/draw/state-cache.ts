// Keeps the packed states that draws have used, so that going back to one costs a few look-ups and no garbage.
//
// They hang in a tree. The first step is the fragment state, by value. Each unit adds its environment, by value, and
// its texture's images: an array that is made anew whenever an image or a parameter changes.

import type { DrawState } from '../binning/draw-state.js';
import * as C from '../core/constants.js';
import { Interner } from '../core/interner.js';
import { MAX_UNITS } from '../layout/state-layout.js';
import type { ServerState } from '../state/server-state.js';
import { sumsColors } from '../state/server-state.js';
import type { Environment } from '../texture/environment.js';
import type { ActiveUnits } from './active-units.js';
import type { Derived } from './draw-states.js';
import { buildDrawState } from './draw-states.js';
import { STALE } from './stale.js';

class Node {
  readonly branches = new WeakMap<object, Node>();
  readonly states = new Map<number, DrawState>();

  branch(key: object): Node {
    let node = this.branches.get(key);
    if (!node) {
      node = new Node();
      this.branches.set(key, node);
    }
    return node;
  }
}

/** All the capabilities that `buildDrawState` reads. */
// biome-ignore format: a list
const SWITCHES = [
  C.FOG, C.ALPHA_TEST, C.STENCIL_TEST, C.DEPTH_TEST, C.COLOR_LOGIC_OP, C.INDEX_LOGIC_OP, C.BLEND, C.FRAMEBUFFER_SRGB,
  C.LINE_SMOOTH, C.POINT_SMOOTH, C.POINT_SPRITE, C.POLYGON_STIPPLE, C.TEXTURE_CUBE_MAP_SEAMLESS,
  C.POLYGON_SMOOTH, C.MULTISAMPLE, C.SAMPLE_ALPHA_TO_COVERAGE, C.SAMPLE_ALPHA_TO_ONE,
];

export class StateCache {
  private readonly fragments = new Interner<unknown[], Node>(() => new Node());
  private readonly environments = new Interner<Environment, object>(() => ({}));
  /** By unit. */
  private readonly environmentKeys: (object | undefined)[] = new Array(MAX_UNITS).fill(undefined);
  private readonly fragmentKey: unknown[] = [];
  private root = new Node();
  private node = this.root;
  private unitMask = 0;

  constructor(private readonly state: ServerState) {}

  update(stale: number, { list, mask }: ActiveUnits): void {
    const { environmentKeys } = this;
    if (stale & STALE.FRAGMENTS) this.root = this.findRoot();
    if (stale & STALE.ENVIRONMENTS) environmentKeys.fill(undefined);
    const { program, texture } = this.state;
    this.node = program?.fragment ? this.root.branch(program) : this.root;
    this.unitMask = mask;
    for (let i = 0; i < list.length; i++) {
      const { unit, environment, images } = list[i];
      environmentKeys[unit] ??= this.environments.intern(environment);
      this.node = this.node.branch(environmentKeys[unit]).branch(images);
      // A shader's mask says which samplers have a texture, and not on which units.
      if (program?.fragment) this.node = this.node.branch(texture.units[unit]);
    }
  }

  find(derived: Derived, kind: number, colorVaries: boolean, projectiveUnits: number): DrawState {
    // A function's entry holds matrices, materials and uniforms, which change without notice.
    if (this.state.fragmentFunction && !this.state.program?.fragment)
      return buildDrawState(this.state, derived, kind, colorVaries, projectiveUnits);
    const key = (this.unitMask << (MAX_UNITS + 3)) | (projectiveUnits << 3) | (kind << 1) | (colorVaries ? 1 : 0);
    let found = this.node.states.get(key);
    if (!found) {
      found = buildDrawState(this.state, derived, kind, colorVaries, projectiveUnits);
      this.node.states.set(key, found);
    }
    return found;
  }

  forget(): void {
    this.node = this.root;
  }

  private findRoot(): Node {
    const { state, fragmentKey: key } = this;
    const { enabled } = state;
    let switches = sumsColors(state) ? 1 : 0;
    for (let i = 0; i < SWITCHES.length; i++) switches = 2 * switches + (enabled.has(SWITCHES[i]) ? 1 : 0);
    key[0] = switches;
    key[1] = state.color;
    key[2] = enabled.has(C.DEPTH_TEST) ? state.depth : undefined;
    key[3] = enabled.has(C.STENCIL_TEST) ? state.stencil : undefined;
    key[4] = enabled.has(C.FOG) ? state.fog : undefined;
    key[5] = enabled.has(C.POLYGON_STIPPLE) ? state.stipple : undefined;
    key[6] = state.target;
    key[7] = state.queries.counter;
    key[8] = state.samples;
    key[9] = enabled.has(C.SAMPLE_COVERAGE) ? state.multisample : undefined;
    key[10] = state.hints.get(C.TEXTURE_FILTERING_HINT);
    return this.fragments.intern(key);
  }
}
