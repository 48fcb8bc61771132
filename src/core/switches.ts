/** By a capability's low 16 bits, which no two share: its place in every set. Place 0 is for the constants that no set has ever held. */
const places = new Uint8Array(0x10000);
let placeCount = 1;

/** The capabilities that are on. A Set would do, but programs switch at every draw, and deleting from one makes garbage. */
export class Switches {
  size = 0;
  private readonly flags = new Uint8Array(256);

  constructor(...capabilities: number[]) {
    for (const capability of capabilities) this.set(capability, true);
  }

  has(capability: number): boolean {
    return this.flags[places[capability & 0xffff]] === 1;
  }

  /** Returns whether that is a change. */
  set(capability: number, isOn: boolean): boolean {
    if (isOn === this.has(capability)) return false;
    places[capability & 0xffff] ||= placeCount++;
    this.flags[places[capability & 0xffff]] = +isOn;
    this.size += isOn ? 1 : -1;
    return true;
  }

  copy(): Switches {
    const copy = new Switches();
    copy.flags.set(this.flags);
    copy.size = this.size;
    return copy;
  }
}
