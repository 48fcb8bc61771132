/** `count` whole numbers from `first` on, as GL numbers its lights, units and the like. */
export const series = (first: number, count: number): number[] => Array.from({ length: count }, (_, i) => first + i);
