/** A seeded source of the values that random scenes are made of. */
export class Dice {
  /** @param {number} seed */
  constructor(seed) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** @returns {number} From 0 up to 1, by Marsaglia's xorshift. */
  next() {
    for (const shift of [13, -17, 5]) this.state ^= shift > 0 ? this.state << shift : this.state >>> -shift;
    return (Math.imul(this.state, 0x2c1b3c6d) >>> 0) / 2 ** 32;
  }

  /** @param {number} low @param {number} high @returns {number} Exact as a C float. */
  float(low = 0, high = 1) {
    return Math.fround(low + (high - low) * this.next());
  }

  /** @param {number} low @param {number} high @returns {number} Both ends included. */
  int(low, high) {
    return low + Math.floor((high - low + 1) * this.next());
  }

  /** @param {number} probability @returns {boolean} */
  chance(probability = 0.5) {
    return this.next() < probability;
  }

  /** @template T @param {T[] | string} choices A string lists constants. @returns {T | string} */
  pick(choices) {
    const list = typeof choices === 'string' ? choices.split(/\s+/) : choices;
    return list[this.int(0, list.length - 1)];
  }

  /** @param {number} count @returns {number[]} */
  floats(count, low = 0, high = 1) {
    return Array.from({ length: count }, () => this.float(low, high));
  }

  /** @param {number} count @returns {{ bytes: string }} Memory, in base64. */
  bytes(count) {
    return memory(Uint8Array.from({ length: count }, () => this.int(0, 255)));
  }

  /** @template T @param {number} probability @param {() => T[]} make @returns {T[]} */
  maybe(probability, make) {
    return this.chance(probability) ? make() : [];
  }

  /** @template T @param {number} count @param {(index: number) => T[]} make @returns {T[]} */
  repeat(count, make) {
    return Array.from({ length: count }, (_, index) => make(index)).flat();
  }
}

/** @param {ArrayBufferView} view @returns {{ bytes: string }} */
export const memory = (view) => ({
  bytes: btoa(Array.from(new Uint8Array(view.buffer), (byte) => String.fromCharCode(byte)).join('')),
});
