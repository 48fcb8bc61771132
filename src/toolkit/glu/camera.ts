import { invalidValue, vectorOf } from '../../core/errors.js';
import { cosDegrees, sinDegrees } from '../../core/portable-math.js';
import { cross, unit, type Vec3 } from '../../core/vectors.js';
import type { GL } from '../../gl/api.js';

/** The calls that multiply the current matrix. */
export interface CameraCalls {
  /** A symmetric frustum. `fovy` is the vertical angle of view in degrees, and `aspect` is width over height. */
  perspective(fovy: number, aspect: number, zNear: number, zFar: number): void;
  /** `gl.ortho` with near at −1 and far at 1. */
  ortho2D(left: number, right: number, bottom: number, top: number): void;
  /** Moves the eye to the origin, looking down −z at the centre, with `up` as near to +y as it can be. */
  // biome-ignore format: three points
  lookAt(
    eyeX: number, eyeY: number, eyeZ: number,
    centerX: number, centerY: number, centerZ: number,
    upX: number, upY: number, upZ: number,
  ): void;
  /** Makes the window region centred on (x, y) fill the viewport. Call it before the projection. */
  pickMatrix(x: number, y: number, width: number, height: number, viewport: ArrayLike<number>): void;
}

/** Scaled to length 1. Throws `cause` for a vector that has no direction. */
function direction(vector: Vec3, cause: string): Vec3 {
  const scaled = unit(vector);
  if (!scaled) throw invalidValue(cause);
  return scaled;
}

function requireFinite(values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) {
    if (!Number.isFinite(+value)) throw invalidValue(`${name} is ${value}; it must be a finite number`);
  }
}

/** The camera calls for one context. They throw GlError, and then leave the matrix alone. */
export function cameraCalls(gl: GL): CameraCalls {
  return {
    perspective(fovy: number, aspect: number, zNear: number, zFar: number): void {
      requireFinite({ fovy, aspect, zNear, zFar });
      const sine = sinDegrees(fovy / 2);
      if (sine === 0) throw invalidValue(`fovy is ${fovy}; it must be between 0 and 180 degrees`);
      if (aspect === 0) throw invalidValue("aspect is 0; it must be the viewport's width over its height");
      if (zNear === zFar) throw invalidValue(`zNear and zFar are both ${zFar}; they must differ`);
      const focal = cosDegrees(fovy / 2) / sine;
      const depth = zNear - zFar;
      // biome-ignore format: one column to a line
      gl.multMatrixd([
        focal / aspect, 0, 0, 0,
        0, focal, 0, 0,
        0, 0, (zFar + zNear) / depth, -1,
        0, 0, (2 * zFar * zNear) / depth, 0,
      ]);
    },

    ortho2D(left: number, right: number, bottom: number, top: number): void {
      gl.ortho(left, right, bottom, top, -1, 1);
    },

    lookAt(...points: Parameters<CameraCalls['lookAt']>): void {
      const [eyeX, eyeY, eyeZ, centerX, centerY, centerZ, upX, upY, upZ] = points;
      requireFinite({ eyeX, eyeY, eyeZ, centerX, centerY, centerZ, upX, upY, upZ });
      const back = direction([eyeX - centerX, eyeY - centerY, eyeZ - centerZ], 'the eye and the centre must differ');
      const right = direction(cross([upX, upY, upZ], back), 'up must not be zero, nor along the line of sight');
      const up = cross(back, right);
      // biome-ignore format: one column to a line
      gl.multMatrixd([
        right[0], up[0], back[0], 0,
        right[1], up[1], back[1], 0,
        right[2], up[2], back[2], 0,
        0, 0, 0, 1,
      ]);
      gl.translated(-eyeX, -eyeY, -eyeZ);
    },

    pickMatrix(x: number, y: number, width: number, height: number, viewport: ArrayLike<number>): void {
      requireFinite({ x, y, width, height });
      if (width <= 0 || height <= 0) throw invalidValue(`the region is ${width}×${height}; it must not be empty`);
      const [left, bottom, fullWidth, fullHeight] = vectorOf('viewport', viewport, 4);
      gl.translated((fullWidth - 2 * (x - left)) / width, (fullHeight - 2 * (y - bottom)) / height, 0);
      gl.scaled(fullWidth / width, fullHeight / height, 1);
    },
  };
}
