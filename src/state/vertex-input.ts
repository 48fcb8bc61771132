// The current vertex attributes, and the vertices given since begin (OpenGL 2.1, section 2.7).
//
// An attribute gets an array of its own only once it changes between two vertices. Until then it is a constant,
// and costs nothing per vertex.
import { ATTRIBUTE, ATTRIBUTE_COUNT, type Mesh } from '../geometry/mesh.js';

const POSITION_BIT = 1 << ATTRIBUTE.POSITION;
const POSITION_AT = 4 * ATTRIBUTE.POSITION;

export class VertexInput {
  /** Four floats for each attribute. */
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
  private capacity = 0;

  constructor() {
    for (let attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) this.current[4 * attribute + 3] = 1;
    this.current.fill(1, 4 * ATTRIBUTE.COLOR, 4 * ATTRIBUTE.COLOR + 4);
    this.current[4 * ATTRIBUTE.NORMAL + 2] = 1;
    this.current[4 * ATTRIBUTE.EDGE_FLAG] = 1;
  }

  /** Makes a vertex. This and `set` are kept short, so that engines inline them and pass the numbers in registers. */
  setPosition(x: number, y: number, z: number, w: number): void {
    const { current } = this;
    current[POSITION_AT] = x;
    current[POSITION_AT + 1] = y;
    current[POSITION_AT + 2] = z;
    current[POSITION_AT + 3] = w;
    this.addVertex();
  }

  /** Any attribute but the position. */
  set(attribute: number, x: number, y: number, z: number, w: number): void {
    if (!((this.varying >> attribute) & 1)) this.prepareToChange(attribute);
    const { current } = this;
    current[4 * attribute] = x;
    current[4 * attribute + 1] = y;
    current[4 * attribute + 2] = z;
    current[4 * attribute + 3] = w;
  }

  setAny(attribute: number, x: number, y: number, z: number, w: number): void {
    if (attribute === ATTRIBUTE.POSITION) this.setPosition(x, y, z, w);
    else this.set(attribute, x, y, z, w);
  }

  get(attribute: number, size: number = 4): number[] {
    return Array.from(this.current.subarray(4 * attribute, 4 * attribute + size));
  }

  restart(takesVertices: boolean): void {
    this.count = this.given = 0;
    this.varying = POSITION_BIT;
    this.takesVertices = takesVertices;
  }

  /** Points each of the mesh's streams at the attribute's array, or at its current value. */
  describe(mesh: Mesh, varying: number): void {
    for (let attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) {
      if ((varying >> attribute) & 1) mesh.streams[attribute].set(this.arrays[attribute], 0, 4, 4);
      else mesh.streams[attribute].set(this.current, 4 * attribute, 0, 4);
    }
  }

  private prepareToChange(attribute: number): void {
    if (!((this.given >> attribute) & 1)) this.givenFrom[attribute] = this.count;
    this.given |= 1 << attribute;
    if (this.count === 0) return;
    this.varying |= 1 << attribute;
    if (this.arrays[attribute].length < 4 * this.capacity) this.arrays[attribute] = new Float32Array(4 * this.capacity);
    const array = this.arrays[attribute];
    for (let i = 0; i < 4 * this.count; i++) array[i] = this.current[4 * attribute + (i & 3)];
  }

  private addVertex(): void {
    if (!this.takesVertices) return;
    if (this.count === this.capacity) this.grow();
    const { current, arrays } = this;
    const to = 4 * this.count++;
    for (let left = this.varying; left !== 0; left &= left - 1) {
      const attribute = 31 - Math.clz32(left & -left);
      const array = arrays[attribute];
      array[to] = current[4 * attribute];
      array[to + 1] = current[4 * attribute + 1];
      array[to + 2] = current[4 * attribute + 2];
      array[to + 3] = current[4 * attribute + 3];
    }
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
