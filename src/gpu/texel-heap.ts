// One storage buffer holds every image in use, so one dispatch can read any number of textures. It grows up to the
// size of a binding, and from then on it is a cache: the images unused for longest make room.

import type { HeapImage } from '../texture/texture-image.js';
import type { Heap } from './backend.js';
import { type Buffers, WORD_BYTES } from './buffers.js';
import type { Input, WordRange } from './mirrors.js';
import { RangeAllocator } from './range-allocator.js';

const FIRST_SIZE = 1 << 18;
/** More changes than this count as one of the whole heap. */
const MAX_CHANGES = 1 << 12;

interface Residence {
  address: number;
  /** In a chain, this includes the gap up to the next larger level. */
  length: number;
  /** The last batch that used the image. */
  batch: number;
}

export class TexelHeap implements Heap {
  buffer: GPUBuffer;
  beforeRead: Heap['beforeRead'];
  private readonly ranges = new RangeAllocator();
  private readonly residents = new Map<HeapImage, Residence>();
  /** Evicted images whose only copy is on the GPU. */
  private readonly parked = new Map<HeapImage, GPUBuffer>();
  private readonly releasedWhilePinned: HeapImage[] = [];
  private batch = 0;
  /** What may have been written since `takeChanges`. */
  private changes: WordRange[] = [];

  constructor(
    private readonly buffers: Buffers,
    readonly capacity: number = buffers.maxWords,
  ) {
    this.ranges.growTo(Math.min(FIRST_SIZE, capacity));
    this.buffer = buffers.storage('texel heap', this.ranges.size);
  }

  pin(image: HeapImage): number {
    const residence = this.residents.get(image) ?? this.admit(image);
    if (!residence) return -1;
    residence.batch = this.batch;
    return residence.address;
  }

  pinChain(levels: readonly HeapImage[]): boolean {
    if (!this.liesInChain(levels) && !this.gather(levels)) return false;
    for (let i = 0; i < levels.length; i++) this.pin(levels[i]);
    return true;
  }

  /** Pins images for work that may write them and is submitted at once, when nothing else is pinned. */
  pinTogether(...images: HeapImage[]): number[] {
    let addresses = images.map((image) => this.pin(image));
    if (addresses.includes(-1)) {
      this.unpinAll();
      this.evictAll();
      addresses = images.map((image) => this.pin(image));
    }
    for (const [i, address] of addresses.entries()) if (address >= 0) this.noteChange(address, images[i].texels.length);
    return addresses;
  }

  isPinned(image: HeapImage): boolean {
    return this.residents.get(image)?.batch === this.batch;
  }

  /** The queue runs in order, so once a batch is submitted its images may be overwritten. */
  unpinAll(): void {
    this.batch++;
    for (const image of this.releasedWhilePinned.splice(0)) this.release(image);
  }

  evictAll(): void {
    for (const [image, residence] of this.residents) this.evict(image, residence);
  }

  update(image: HeapImage, first: number, length: number, rows: number, stride: number): void {
    const place = this.placeOf(image);
    if (!place) return;
    if (place.buffer === this.buffer) this.noteChange(place.address + first, (rows - 1) * stride + length);
    // The texels between the rows can go along, unless the GPU's are newer.
    const [count, words] = image.isNewerOnGpu ? [rows, length] : [1, (rows - 1) * stride + length];
    for (let row = 0, at = first; row < count; row++, at += stride) {
      this.buffers.write(place.buffer, place.address + at, image.texels.subarray(at, at + words));
    }
  }

  replace(old: HeapImage, image: HeapImage): void {
    const residence = this.residents.get(old);
    this.residents.delete(old);
    this.unpark(old);
    if (residence) this.settle(image, residence.address, residence.length);
  }

  release(image: HeapImage): void {
    if (this.isPinned(image)) {
      this.releasedWhilePinned.push(image);
      return;
    }
    const residence = this.residents.get(image);
    if (residence) this.vacate(image, residence);
    this.unpark(image);
  }

  async read(image: HeapImage): Promise<Int32Array> {
    this.beforeRead?.(image);
    const place = image.isNewerOnGpu && this.placeOf(image);
    return place ? this.buffers.read(place.buffer, place.address, image.texels.length) : image.texels.slice();
  }

  /** The buffer, for a batch to read. */
  takeChanges(): Input {
    return { buffer: this.buffer, changes: this.changes.splice(0) };
  }

  /** Where the GPU has the image, if anywhere. */
  placeOf(image: HeapImage): { buffer: GPUBuffer; address: number } | undefined {
    const residence = this.residents.get(image);
    const buffer = residence ? this.buffer : this.parked.get(image);
    return buffer && { buffer, address: residence?.address ?? 0 };
  }

  private noteChange(first: number, length: number): void {
    if (this.changes.push([first, first + length]) > MAX_CHANGES) this.changes = [[0, this.ranges.size]];
  }

  private admit(image: HeapImage): Residence | undefined {
    const address = this.makeRoom(image.texels.length);
    return address < 0 ? undefined : this.settle(image, address, image.texels.length);
  }

  private liesInChain(levels: readonly HeapImage[]): boolean {
    const start = (this.residents.get(levels[0])?.address ?? Number.NaN) - levels[0].placeInChain;
    for (const level of levels) if (this.residents.get(level)?.address !== start + level.placeInChain) return false;
    return true;
  }

  /** Moves the levels from wherever they are into one range. */
  private gather(levels: readonly HeapImage[]): boolean {
    if (levels.some((level) => this.isPinned(level))) return false;
    for (const level of levels) {
      const residence = this.residents.get(level);
      if (residence) this.evict(level, residence);
    }
    const first = levels[levels.length - 1].placeInChain;
    let end = levels[0].placeInChain + levels[0].texels.length;
    const address = this.makeRoom(end - first);
    if (address < 0) return false;
    for (const level of levels) {
      this.settle(level, address + level.placeInChain - first, end - level.placeInChain);
      end = level.placeInChain;
    }
    return true;
  }

  private settle(image: HeapImage, address: number, length: number): Residence {
    const parked = this.parked.get(image);
    if (parked) this.buffers.copy(parked, 0, this.buffer, address, image.texels.length);
    else this.buffers.write(this.buffer, address, image.texels);
    this.unpark(image);
    this.noteChange(address, image.texels.length);
    const residence = { address, length, batch: -1 };
    this.residents.set(image, residence);
    return residence;
  }

  private makeRoom(length: number): number {
    let address = this.ranges.allocate(length);
    if (address < 0 && this.ranges.size < this.capacity) {
      this.growTo(Math.min(Math.max(2 * this.ranges.size, this.ranges.size + length), this.capacity));
      address = this.ranges.allocate(length);
    }
    if (address >= 0) return address;
    const byLastUse = [...this.residents].sort(([, a], [, b]) => a.batch - b.batch);
    for (const [image, residence] of byLastUse) {
      if (address >= 0 || residence.batch === this.batch) break;
      this.evict(image, residence);
      address = this.ranges.allocate(length);
    }
    return address;
  }

  private growTo(size: number): void {
    const larger = this.buffers.storage('texel heap', size);
    this.buffers.copy(this.buffer, 0, larger, 0, this.buffer.size / WORD_BYTES);
    this.buffers.free(this.buffer);
    this.buffer = larger;
    this.changes = [[0, this.ranges.size]];
    this.ranges.growTo(size);
  }

  private evict(image: HeapImage, residence: Residence): void {
    if (image.isNewerOnGpu) {
      const parked = this.buffers.storage('evicted image', image.texels.length);
      this.buffers.copy(this.buffer, residence.address, parked, 0, image.texels.length);
      this.parked.set(image, parked);
    }
    this.vacate(image, residence);
  }

  private vacate(image: HeapImage, residence: Residence): void {
    this.ranges.release(residence.address, residence.length);
    this.residents.delete(image);
  }

  private unpark(image: HeapImage): void {
    const parked = this.parked.get(image);
    if (parked) this.buffers.free(parked);
    this.parked.delete(image);
  }
}
