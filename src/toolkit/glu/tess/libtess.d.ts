// The package has no types. These are for the part that sweep.ts uses.
declare module 'libtess' {
  class GluTesselator {
    gluTessProperty(which: number, value: number | boolean): void;
    gluTessNormal(x: number, y: number, z: number): void;
    gluTessCallback(which: number, callback: (...values: never[]) => unknown): void;
    gluTessBeginPolygon(data: null): void;
    gluTessBeginContour(): void;
    gluTessVertex(position: number[], data: object): void;
    gluTessEndContour(): void;
    gluTessEndPolygon(): void;
  }
  const libtess: { GluTesselator: typeof GluTesselator };
  export default libtess;
}
