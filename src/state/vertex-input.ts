// The current vertex attributes, and the vertices given since begin (OpenGL 2.1, section 2.7). Several primitives may
// gather here, to be drawn together.
//
// An attribute gets an array of its own only once it changes between two vertices. Until then it is a constant,
// and costs nothing per vertex.

import { lowestBitOf } from '../core/series.js';
import { MaterialSpans } from '../geometry/materials.js';
import type { Mesh } from '../geometry/mesh.js';
import { ATTRIBUTE, ATTRIBUTE_COUNT, COLOR_BITS, Parts } from '../geometry/mesh.js';

const POSITION_BIT = 1 << ATTRIBUTE.POSITION;

export class VertexInput {
  /** Four floats for each attribute. The position's are those of a shader's attribute 0. */
  readonly current = new Float32Array(4 * ATTRIBUTE_COUNT);
  /** The same for each vertex, for the attributes in `varying`. */
  readonly arrays: Float32Array[] = Array.from({ length: ATTRIBUTE_COUNT }, () => new Float32Array(0));
  count = 0;
  /** A bit for each attribute that has an array. */
  varying = POSITION_BIT;
  /** A bit for each attribute that has been set since `restart`; and for each, how many vertices came before that. */
  given = 0;
  readonly givenFrom = new Int32Array(ATTRIBUTE_COUNT);
  /** Vertices are ignored unless this is set. */
  takesVertices = false;
  /** Whether a primitive has begun since `restart`. */
  isHolding = false;
  readonly parts = new Parts();
  readonly materialSpans = new MaterialSpans();
  /** Those of `varying` that have changed inside a primitive, and not just between two. */
  private varyingWithin = 0;
  private partStart = 0;
  private capacity = 0;

  constructor() {
    for (let attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) this.current[4 * attribute + 3] = 1;
    this.current.fill(1, 4 * ATTRIBUTE.COLOR, 4 * ATTRIBUTE.COLOR + 4);
    this.current[4 * ATTRIBUTE.NORMAL + 2] = 1;
    this.current[4 * ATTRIBUTE.EDGE_FLAG] = 1;
    this.current[4 * ATTRIBUTE.INDEX] = 1;
  }

  /** Makes a vertex. This and `set` are kept short, so that engines inline them and pass the numbers in registers. */
  setPosition(x: number, y: number, z: number, w: number): void {
    if (!this.takesVertices) return;
    const at = this.addVertex();
    const positions = this.arrays[ATTRIBUTE.POSITION];
    positions[at] = x;
    positions[at + 1] = y;
    positions[at + 2] = z;
    positions[at + 3] = w;
  }

  /** Any attribute but the position. */
  set(attribute: number, x: number, y: number, z: number, w: number): void {
    if (!((this.varyingWithin >> attribute) & 1)) this.prepareToChange(attribute);
    const { current } = this;
    current[4 * attribute] = x;
    current[4 * attribute + 1] = y;
    current[4 * attribute + 2] = z;
    current[4 * attribute + 3] = w;
  }

  /** Where that makes no vertex, it sets what array draws take if they have no positions, as in OpenGL ES. */
  setAttributeZero(x: number, y: number, z: number, w: number): void {
    if (this.takesVertices) this.setPosition(x, y, z, w);
    else this.current.set([x, y, z, w]);
  }

  setAny(attribute: number, x: number, y: number, z: number, w: number): void {
    if (attribute === ATTRIBUTE.POSITION) this.setPosition(x, y, z, w);
    else this.set(attribute, x, y, z, w);
  }

  /**
   * Adds vertices for the caller to fill in with `own`, a bit for each attribute, and returns their place in the arrays.
   * Unless those attributes already change from vertex to vertex, it adds none and returns −1.
   */
  addVertices(count: number, own: number): number {
    if (!this.takesVertices || own & ~(this.varyingWithin | POSITION_BIT)) return -1;
    while (this.count + count > this.capacity) this.grow();
    const first = 4 * this.count;
    this.count += count;
    for (let left = this.varying & ~own; left !== 0; left &= left - 1) this.repeatCurrent(lowestBitOf(left), first);
    return first;
  }

  get(attribute: number, size: number = 4): number[] {
    return Array.from(this.current.subarray(4 * attribute, 4 * attribute + size));
  }

  restart(takesVertices: boolean): void {
    this.count = this.given = this.varyingWithin = this.partStart = this.parts.count = this.materialSpans.count = 0;
    this.varying = POSITION_BIT;
    this.takesVertices = takesVertices;
    this.isHolding = false;
  }

  beginPart(): void {
    this.partStart = this.count;
    this.takesVertices = this.isHolding = true;
  }

  addPart(mode: number): void {
    this.parts.add(mode, this.partStart, this.count - this.partStart);
  }

  /** Makes a mesh of one vertex, whose `attributes` have their current values. */
  describeCurrent(mesh: Mesh, attributes: number): void {
    for (let left = attributes; left !== 0; left &= left - 1) {
      const attribute = lowestBitOf(left);
      mesh.streams[attribute].set(this.current, 4 * attribute, 0, 4);
    }
    mesh.vertexCount = 1;
    mesh.colorVaries = false;
    mesh.indices = mesh.materialSpans = undefined;
  }

  /** Points that mesh at the vertices so far. */
  describe(mesh: Mesh): void {
    for (let left = this.varying; left !== 0; left &= left - 1) {
      const attribute = lowestBitOf(left);
      mesh.streams[attribute].set(this.arrays[attribute], 0, 4, 4);
    }
    mesh.vertexCount = this.count;
    mesh.colorVaries = (this.varyingWithin & COLOR_BITS) !== 0;
    mesh.parts = this.parts;
    mesh.materialSpans = this.materialSpans;
  }

  private prepareToChange(attribute: number): void {
    const bit = 1 << attribute;
    if (!(this.given & bit)) this.givenFrom[attribute] = this.count;
    this.given |= bit;
    if (this.takesVertices && this.count > this.partStart) this.varyingWithin |= bit;
    if (this.count > 0 && !(this.varying & bit)) this.startArray(attribute);
  }

  private startArray(attribute: number): void {
    this.varying |= 1 << attribute;
    if (this.arrays[attribute].length < 4 * this.capacity) this.arrays[attribute] = new Float32Array(4 * this.capacity);
    this.repeatCurrent(attribute, 0);
  }

  private repeatCurrent(attribute: number, from: number): void {
    const array = this.arrays[attribute];
    for (let i = from; i < 4 * this.count; i++) array[i] = this.current[4 * attribute + (i & 3)];
  }

  /** Gives a new vertex the current values, and returns its place in the arrays. */
  private addVertex(): number {
    if (this.count === this.capacity) this.grow();
    const { current, arrays } = this;
    const to = 4 * this.count++;
    for (let left = this.varying - POSITION_BIT; left !== 0; left &= left - 1) {
      const attribute = lowestBitOf(left);
      const array = arrays[attribute];
      array[to] = current[4 * attribute];
      array[to + 1] = current[4 * attribute + 1];
      array[to + 2] = current[4 * attribute + 2];
      array[to + 3] = current[4 * attribute + 3];
    }
    return to;
  }

  private grow(): void {
    this.capacity = Math.max(256, 2 * this.capacity);
    for (let attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) {
      if (!((this.varying >> attribute) & 1)) continue;
      const larger = new Float32Array(4 * this.capacity);
      larger.set(this.arrays[attribute]);
      this.arrays[attribute] = larger;
    }
  }
}
