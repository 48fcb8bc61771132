/** `count` whole numbers from `first` on, as GL numbers its lights, units and the like. */
export const series = (first: number, count: number): number[] => Array.from({ length: count }, (_, i) => first + i);

/** The place of the lowest bit that is set. */
export const lowestBitOf = (bits: number): number => 31 - Math.clz32(bits & -bits);
