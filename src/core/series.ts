/** `count` whole numbers from `first` on, as GL numbers its lights, units and the like. */
export function series(first: number, count: number): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < count; i++) numbers.push(first + i);
  return numbers;
}

/** The place of the lowest bit that is set. */
export const lowestBitOf = (bits: number): number => 31 - Math.clz32(bits & -bits);

export function isSameList<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}
