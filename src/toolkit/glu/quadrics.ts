import { invalidEnum, invalidValue, nameOf } from '../../core/errors.js';
import type { GL } from '../../gl/api.js';
import { GLU } from './constants.js';
import { cylinderSurface, diskSurface, sphereSurface } from './shapes.js';
import { drawSurface, type Style, type Surface } from './surface.js';

/** A handle on the settings with which spheres, cylinders and disks are drawn. It works with any context. */
export interface Quadric {
  readonly [Symbol.toStringTag]: 'Quadric';
}

/** The calls that make, set and draw quadrics. */
export interface QuadricCalls {
  /** A quadric that draws filled faces with smooth, outward normals and no texture coordinates. */
  newQuadric(): Quadric;
  /** Ends a quadric's use. One that is merely dropped is collected too. */
  deleteQuadric(quadric: Quadric | null): void;
  /** `glu.SMOOTH` for a normal to each vertex, `glu.FLAT` for one to each face, or `glu.NONE`. */
  quadricNormals(quadric: Quadric, normals: number): void;
  /** Whether texture coordinates are sent. */
  quadricTexture(quadric: Quadric, texture: boolean | number): void;
  /** Which side is the front and has the normals: `glu.OUTSIDE` or `glu.INSIDE`. */
  quadricOrientation(quadric: Quadric, orientation: number): void;
  /** `glu.FILL`, `glu.LINE`, `glu.SILHOUETTE` or `glu.POINT`. */
  quadricDrawStyle(quadric: Quadric, drawStyle: number): void;
  /** A sphere about the origin, with its poles on the z axis. t runs from 0 at −z to 1 at +z. */
  sphere(quadric: Quadric, radius: number, slices: number, stacks: number): void;
  /** An open tube or cone, with radius `base` at z = 0 and `top` at z = `height`. */
  cylinder(quadric: Quadric, base: number, top: number, height: number, slices: number, stacks: number): void;
  /** A disk or ring in the plane z = 0, whose outside faces +z. */
  disk(quadric: Quadric, inner: number, outer: number, slices: number, loops: number): void;
  /** The part of a disk from `start` through `sweep` degrees, measured from +y towards +x. */
  partialDisk(
    quadric: Quadric,
    inner: number,
    outer: number,
    slices: number,
    loops: number,
    start: number,
    sweep: number,
  ): void;
}

const styles = new WeakMap<Quadric, Style>();

/** Throws GlError for anything but a live quadric. */
export function styleOf(quadric: Quadric): Style {
  const style = styles.get(quadric);
  if (!style) throw invalidValue('the first argument must be a quadric from glu.newQuadric() that is not deleted');
  return style;
}

/** GL has constants of the same names and other values, so the message spells out the prefix. */
function choice(argument: string, value: number, names: (keyof typeof GLU)[]): number {
  if (names.some((name) => GLU[name] === value)) return value;
  throw invalidEnum(`${argument} is ${nameOf(value)}; it must be one of glu.${names.join(', glu.')}`);
}

/** The quadric calls for one context. They throw GlError, and then draw and change nothing. */
export function quadricCalls(gl: GL): QuadricCalls {
  const drawing =
    <Sizes extends unknown[]>(shape: (style: Style, ...sizes: Sizes) => Surface) =>
    (quadric: Quadric, ...sizes: Sizes): void => {
      const style = styleOf(quadric);
      drawSurface(gl, shape(style, ...sizes), style);
    };
  return {
    newQuadric(): Quadric {
      const quadric: Quadric = { [Symbol.toStringTag]: 'Quadric' };
      styles.set(quadric, { drawStyle: GLU.FILL, normals: GLU.SMOOTH, inside: false, textured: false });
      return quadric;
    },
    deleteQuadric(quadric: Quadric | null): void {
      if (quadric) styles.delete(quadric);
    },
    quadricNormals(quadric: Quadric, normals: number): void {
      styleOf(quadric).normals = choice('normals', normals, ['SMOOTH', 'FLAT', 'NONE']);
    },
    quadricTexture(quadric: Quadric, texture: boolean | number): void {
      styleOf(quadric).textured = Boolean(texture);
    },
    quadricOrientation(quadric: Quadric, orientation: number): void {
      styleOf(quadric).inside = choice('orientation', orientation, ['OUTSIDE', 'INSIDE']) === GLU.INSIDE;
    },
    quadricDrawStyle(quadric: Quadric, drawStyle: number): void {
      styleOf(quadric).drawStyle = choice('drawStyle', drawStyle, ['FILL', 'LINE', 'SILHOUETTE', 'POINT']);
    },
    sphere: drawing(sphereSurface),
    cylinder: drawing(cylinderSurface),
    disk: drawing(diskSurface),
    partialDisk: drawing(diskSurface),
  };
}
