/** The area of a polygon inside a pixel, by cutting it at the pixel's four sides. */
export function areaInPixel(polygon: number[][], x: number, y: number): number {
  const distances = [([u]) => u - x, ([u]) => x + 1 - u, ([, v]) => v - y, ([, v]) => y + 1 - v] as ((
    p: number[],
  ) => number)[];
  const cut = distances.reduce(
    (corners, distance) =>
      corners.flatMap((a, i) => {
        const b = corners[(i + 1) % corners.length];
        const [da, db] = [distance(a), distance(b)];
        const crossing = a.map((value, axis) => value + ((b[axis] - value) * da) / (da - db));
        return [...(da >= 0 ? [a] : []), ...(da >= 0 !== db >= 0 ? [crossing] : [])];
      }),
    polygon,
  );
  return Math.abs(cut.reduce((sum, [u, v], i) => sum + u * cut.at(i - 1)[1] - v * cut.at(i - 1)[0], 0)) / 2;
}
