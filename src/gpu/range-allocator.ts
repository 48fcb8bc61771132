/** First-fit allocation of ranges of words. Neighbouring free ranges join, so endless churn does not fragment. */
export class RangeAllocator {
  size = 0;
  /** The free ranges in order, as start, end, start, end… */
  private readonly free: number[] = [];

  /** Returns the range's start, or −1. */
  allocate(length: number): number {
    const { free } = this;
    for (let i = 0; i < free.length; i += 2) {
      const start = free[i];
      if (free[i + 1] - start < length) continue;
      free[i] += length;
      if (free[i] === free[i + 1]) free.splice(i, 2);
      return start;
    }
    return -1;
  }

  release(start: number, length: number): void {
    const { free } = this;
    const end = start + length;
    let [low, high] = [0, free.length / 2];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (free[2 * middle] < start) low = middle + 1;
      else high = middle;
    }
    const next = 2 * low;
    const joinsBefore = next > 0 && free[next - 1] === start;
    const joinsAfter = next < free.length && free[next] === end;
    if (joinsBefore && joinsAfter) free.splice(next - 1, 2);
    else if (joinsBefore) free[next - 1] = end;
    else if (joinsAfter) free[next] = start;
    else free.splice(next, 0, start, end);
  }

  growTo(size: number): void {
    this.release(this.size, size - this.size);
    this.size = size;
  }
}
