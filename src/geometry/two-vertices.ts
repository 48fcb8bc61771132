// Vertex routines work on two vertices at once, one in each lane. This is where their values come from and go.

import type { Vec } from '../codegen/math.js';
import { dot, magnitude, orOne, scaled } from '../codegen/math.js';
import type { IntLike } from '../codegen/values.js';
import { Float, type Int, int, Pair, pair } from '../codegen/values.js';
import { series } from '../core/series.js';
import { SOURCES, vertexAt, wordAt } from './chunk.js';
import { ATTRIBUTE } from './mesh.js';
import { elementsOf, sizeAddressOf } from './staging.js';
import { UNIFORM } from './uniforms.js';

/** `count` numbers from an address on, the same for both vertices. */
export const uniforms = (address: IntLike, count: number, offset: number = 0): Vec =>
  series(0, count).map((i) => Pair.loadSplat(address, offset + 8 * i));

/** The matrix at an address, column after column, times a vector. */
export const transformed = (matrix: number, vector: Vec): Vec =>
  series(0, 4).map((row) =>
    dot(
      vector,
      series(0, 4).map((column) => Pair.loadSplat(matrix + 8 * (4 * column + row))),
    ),
  );

/** Each value is worked out where it is first asked for, which must not be inside a branch. */
export class TwoVertices {
  private known: { object?: Vec; eye?: Vec; clip?: Vec; normal?: Vec } = {};

  constructor(
    /** Their numbers in the mesh. */
    readonly sources: Int[],
    /** Where their results go. */
    protected readonly addresses: Int[] = [],
    private readonly normalizes: boolean = false,
  ) {}

  /** The first `count` components of an attribute. Those that its stream lacks are (0, 0, 0, 1). */
  fetch(attribute: number, count: number = 4): Vec {
    const [first, second] = elementsOf(attribute, this.sources);
    const size = Pair.loadSplat(sizeAddressOf(attribute));
    return series(0, count).map((part) => {
      const stored = pair(Float.loadSingle(first, 4 * part), Float.loadSingle(second, 4 * part));
      return part === 0 ? stored : part === 3 ? size.gt(part).select(stored, 1) : size.gt(part).keep(stored);
    });
  }

  get object(): Vec {
    this.known.object ??= this.fetch(ATTRIBUTE.POSITION);
    return this.known.object;
  }

  get eye(): Vec {
    this.known.eye ??= transformed(UNIFORM.modelview, this.object);
    return this.known.eye;
  }

  get clip(): Vec {
    this.known.clip ??= transformed(UNIFORM.objectToClip, this.object);
    return this.known.clip;
  }

  /** Section 2.11.3: a normal is a row vector, and goes through the inverse of the modelview. */
  get normal(): Vec {
    if (this.known.normal) return this.known.normal;
    const given = this.fetch(ATTRIBUTE.NORMAL, 3);
    const turned = series(0, 3).map((column) => dot(given, uniforms(UNIFORM.eyeToObject + 32 * column, 3)));
    this.known.normal = scaled(
      turned,
      this.normalizes ? pair(1).div(orOne(magnitude(turned))) : Pair.loadSplat(UNIFORM.normalScale),
    );
    return this.known.normal;
  }

  load(at: number): Pair {
    return pair(Float.load(this.addresses[0], 8 * at), Float.load(this.addresses[1], 8 * at));
  }

  /** Stores values in each vertex from its double `at` on. */
  store(at: number, values: Vec): void {
    for (const [i, value] of values.entries()) {
      value.first().store(this.addresses[0], 8 * (at + i));
      value.second().store(this.addresses[1], 8 * (at + i));
    }
  }
}

/** Two vertices of the chunk. */
export class TwoSlots extends TwoVertices {
  constructor(
    readonly slots: Int[],
    private readonly stride: IntLike,
    normalizes?: boolean,
  ) {
    super(
      slots.map((slot) => wordAt(SOURCES, slot)),
      slots.map((slot) => vertexAt(slot, stride)),
      normalizes,
    );
  }

  storeAtEnd(values: Vec): void {
    const offset = int(this.stride).sub(values.length).shl(3);
    new TwoVertices(
      [],
      this.addresses.map((address) => address.add(offset)),
    ).store(0, values);
  }
}
