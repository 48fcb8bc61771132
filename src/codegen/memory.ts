// The one flat memory that routines read and write. Addresses are in bytes.
//
// It starts with the places that `reserve` hands out while the library loads, which routines know as constants. Regions
// that grow with a program's draws follow.

export const PAGE_BYTES = 1 << 16;
/** Routines compare addresses as signed numbers. */
const MAX_BYTES = 0x7fff0000;
const CACHE_LINE = 64;

const roundUp = (bytes: number, unit: number): number => Math.ceil(bytes / unit) * unit;

let reservedBytes = CACHE_LINE;

/** Returns the address of a place that every memory has. Call it only at the top level of a module. */
export function reserve(bytes: number): number {
  const address = reservedBytes;
  reservedBytes += roundUp(bytes, CACHE_LINE);
  return address;
}

/** Every memory has at least this many. */
export const reservedPages = (): number => Math.ceil(reservedBytes / PAGE_BYTES);

export type Fields<Counts> = { readonly [Name in keyof Counts | 'BYTES']: number };

/** The byte offsets of a struct's members, from how many elements each has. */
export function struct<Counts extends Record<string, number>>(
  elementBytes: 4 | 8,
  counts: Counts,
  start: number = 0,
): Fields<Counts> {
  const offsets: Record<string, number> = {};
  let bytes = 0;
  for (const [name, count] of Object.entries(counts)) {
    offsets[name] = start + bytes;
    bytes += count * elementBytes;
  }
  return { ...offsets, BYTES: bytes } as Fields<Counts>;
}

/** A struct of which there is one: the addresses of its members. */
export function reserveStruct<Counts extends Record<string, number>>(
  elementBytes: 4 | 8,
  counts: Counts,
): Fields<Counts> {
  return struct(elementBytes, counts, reserve(struct(elementBytes, counts).BYTES));
}

/** Growing replaces the views, so none may be kept across a call that can grow the memory. */
export class RoutineMemory {
  ints!: Int32Array<ArrayBuffer>;
  floats!: Float32Array<ArrayBuffer>;
  doubles!: Float64Array<ArrayBuffer>;
  /** Undefined where routines are interpreted. */
  readonly shared: WebAssembly.Memory | undefined;
  /** What `callHost` runs. It must not grow the memory. */
  host!: (argument: number) => void;
  private end = reservedBytes;

  constructor(isForWebAssembly: boolean) {
    this.shared = isForWebAssembly ? new WebAssembly.Memory({ initial: reservedPages() }) : undefined;
    this.view(this.shared?.buffer ?? new ArrayBuffer(reservedPages() * PAGE_BYTES));
  }

  /** Returns the address of new bytes, all zero. Throws a RangeError if there are none to be had. */
  allocate(bytes: number): number {
    const address = this.end;
    const end = address + roundUp(bytes, CACHE_LINE);
    if (end > MAX_BYTES) throw new RangeError('the memory for geometry is full at 2 GiB');
    if (end > this.ints.byteLength) this.growTo(roundUp(end, PAGE_BYTES));
    this.end = end;
    return address;
  }

  getInt(address: number): number {
    return this.ints[address >> 2];
  }

  setInt(address: number, value: number): void {
    this.ints[address >> 2] = value;
  }

  setDouble(address: number, value: number): void {
    this.doubles[address >> 3] = value;
  }

  setDoubles(address: number, values: ArrayLike<number>): void {
    const { doubles } = this;
    for (let i = 0, at = address >> 3; i < values.length; i++) doubles[at + i] = values[i];
  }

  private growTo(bytes: number): void {
    const { shared, ints } = this;
    shared?.grow((bytes - ints.byteLength) / PAGE_BYTES);
    this.view(shared?.buffer ?? new ArrayBuffer(bytes));
    if (!shared) this.ints.set(ints);
  }

  private view(buffer: ArrayBuffer): void {
    this.ints = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
  }
}

/** Memory that moves to a larger place when it is outgrown. Its earlier places add up to less than twice its size. */
export class Region {
  address = 0;
  bytes = 0;

  constructor(private readonly memory: RoutineMemory) {}

  /** Makes room for `bytes`. If the region moves, its first `keptBytes` go along and the rest is zero. */
  ensure(bytes: number, keptBytes: number = 0): void {
    if (bytes <= this.bytes) return;
    const size = roundUp(Math.max(bytes, 1.5 * this.bytes), PAGE_BYTES);
    const address = this.memory.allocate(size);
    this.memory.ints.copyWithin(address >> 2, this.address >> 2, (this.address + keptBytes) >> 2);
    this.address = address;
    this.bytes = size;
  }
}
