// Vulkan's standard sample locations, and the test of one against a polygon.

// biome-ignore format: a table, in sixteenths of a pixel
export const PLACES: Record<number, number[][]> = {
  4: [[6, 2], [14, 6], [2, 10], [10, 14]],
  8: [[9, 5], [7, 11], [13, 9], [5, 3], [3, 13], [1, 7], [11, 15], [15, 1]],
  16: [[9, 9], [7, 5], [5, 10], [12, 7], [3, 6], [10, 13], [13, 11], [11, 3], [6, 14], [8, 1], [4, 2], [2, 12], [0, 8],
    [15, 4], [14, 15], [1, 0]],
};

/** With the fill rule. The corners run counter-clockwise. */
export const isInside = (corners: number[][], x: number, y: number): boolean =>
  corners.every(([x0, y0], i) => {
    const [x1, y1] = corners[(i + 1) % corners.length];
    return ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) || y0 - y1 || x1 - x0) > 0;
  });
