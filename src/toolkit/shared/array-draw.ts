// Draws from vertex arrays without disturbing the program's own.
import type { GL } from '../../gl/api.js';

/** Tightly packed attributes, and the order in which to take them. */
export interface VertexArrays {
  positions: Float32Array;
  normals?: Float32Array;
  texCoords?: Float32Array;
  /** RGBA. */
  colors?: Float32Array;
  indices: Uint32Array | Uint16Array | Uint8Array;
}

/** A push that fails would make its pop take the program's own entry, so ask first. */
export function requireStackRoom(gl: GL, caller: string, stack: string, depthName: number, limitName: number): void {
  const depth = gl.getParameter(depthName);
  if (depth === null) throw new Error(`${caller}: the context is destroyed, or between begin and end.`);
  if (depth === gl.getParameter(limitName)) throw new Error(`${caller}: the ${stack} stack is full; is a pop missing?`);
}

/** Runs `body`, then puts back the client state in `mask`. */
export function withClientState<Result>(gl: GL, caller: string, mask: number, body: () => Result): Result {
  requireStackRoom(gl, caller, 'client attribute', gl.CLIENT_ATTRIB_STACK_DEPTH, gl.MAX_CLIENT_ATTRIB_STACK_DEPTH);
  gl.pushClientAttrib(mask);
  try {
    return body();
  } finally {
    gl.popClientAttrib();
  }
}

/** Runs `body` with GL's own arrays off and no buffers bound. Those of `attribPointer` stay the program's. */
export function withOwnArrays(gl: GL, caller: string, body: () => void): void {
  withClientState(gl, caller, gl.CLIENT_VERTEX_ARRAY_BIT, () => {
    gl.bindBuffer(gl.ARRAY_BUFFER, 0);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, 0);
    for (const array of [gl.SECONDARY_COLOR_ARRAY, gl.FOG_COORD_ARRAY, gl.EDGE_FLAG_ARRAY])
      gl.disableClientState(array);
    for (let unit = Number(gl.getParameter(gl.MAX_TEXTURE_UNITS)) - 1; unit >= 0; unit--) {
      gl.clientActiveTexture(gl.TEXTURE0 + unit);
      gl.disableClientState(gl.TEXTURE_COORD_ARRAY);
    }
    body();
  });
}

function use(gl: GL, array: number, data: Float32Array | undefined): data is Float32Array {
  if (data) gl.enableClientState(array);
  else gl.disableClientState(array);
  return data !== undefined;
}

/** Gives a unit its coordinates for the next draw inside `withOwnArrays`. */
export function useTexCoords(gl: GL, unit: number, texCoords: Float32Array | undefined): void {
  gl.clientActiveTexture(gl.TEXTURE0 + unit);
  if (use(gl, gl.TEXTURE_COORD_ARRAY, texCoords)) gl.texCoordPointer(2, gl.FLOAT, 0, texCoords);
}

/** Draws inside `withOwnArrays`, giving the texture coordinates to each of `units`. */
export function drawVertexArrays(gl: GL, mode: number, arrays: VertexArrays, units: readonly number[]): void {
  const { positions, normals, texCoords, colors, indices } = arrays;
  if (use(gl, gl.VERTEX_ARRAY, positions)) gl.vertexPointer(3, gl.FLOAT, 0, positions);
  if (use(gl, gl.NORMAL_ARRAY, normals)) gl.normalPointer(gl.FLOAT, 0, normals);
  if (use(gl, gl.COLOR_ARRAY, colors)) gl.colorPointer(4, gl.FLOAT, 0, colors);
  for (const unit of units) useTexCoords(gl, unit, texCoords);
  const width = indices.BYTES_PER_ELEMENT;
  const type = width === 4 ? gl.UNSIGNED_INT : width === 2 ? gl.UNSIGNED_SHORT : gl.UNSIGNED_BYTE;
  gl.drawElements(mode, indices.length, type, indices);
}
