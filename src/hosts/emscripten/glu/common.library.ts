// GLU's cameras, images, quadrics and strings for C.
import { createCommonGlu } from '../../../toolkit/glu/common.js';
import type { Quadric } from '../../../toolkit/glu/quadrics.js';
import { callCNow, type Library } from '../runtime/calls.js';
import { constantString, heap, readString } from '../runtime/memory.js';
import { arrayAt, forCurrentContext, Handles } from './shared.js';

const glu = forCurrentContext(createCommonGlu);
const quadrics = new Handles<Quadric>();

const bytesAt = (address: number): Uint8Array => arrayAt(Uint8Array, address);
const stringOf = (text: string | null): number => (text === null ? 0 : constantString(text));

const viewArguments = (
  model: number,
  projection: number,
  viewport: number,
): [Float64Array, Float64Array, Int32Array] => [
  arrayAt(Float64Array, model),
  arrayAt(Float64Array, projection),
  arrayAt(Int32Array, viewport),
];

/** Writes each coordinate through its own pointer, and says whether there was a point. */
function writePoint(point: number[] | null, pointers: number[]): boolean {
  for (const [axis, value] of point?.entries() ?? []) heap().data.setFloat64(pointers[axis], value, true);
  return point !== null;
}

export default {
  gluPerspective: (fovy, aspect, zNear, zFar) => glu().perspective(fovy, aspect, zNear, zFar),
  gluOrtho2D: (left, right, bottom, top) => glu().ortho2D(left, right, bottom, top),
  gluLookAt: (eyeX, eyeY, eyeZ, x, y, z, upX, upY, upZ) => glu().lookAt(eyeX, eyeY, eyeZ, x, y, z, upX, upY, upZ),
  gluPickMatrix: (x, y, width, height, viewport) =>
    glu().pickMatrix(x, y, width, height, arrayAt(Int32Array, viewport)),
  gluProject: (x, y, z, model, projection, viewport, ...out) =>
    writePoint(glu().project(x, y, z, ...viewArguments(model, projection, viewport)), out),
  gluUnProject: (x, y, z, model, projection, viewport, ...out) =>
    writePoint(glu().unProject(x, y, z, ...viewArguments(model, projection, viewport)), out),
  gluUnProject4: (x, y, z, w, model, projection, viewport, near, far, ...out) =>
    writePoint(glu().unProject4(x, y, z, w, ...viewArguments(model, projection, viewport), near, far), out),

  gluBuild1DMipmaps: (target, internal, width, format, type, data) =>
    glu().build1DMipmaps(target, internal, width, format, type, bytesAt(data)),
  gluBuild2DMipmaps: (target, internal, width, height, format, type, data) =>
    glu().build2DMipmaps(target, internal, width, height, format, type, bytesAt(data)),
  gluBuild3DMipmaps: (target, internal, width, height, depth, format, type, data) =>
    glu().build3DMipmaps(target, internal, width, height, depth, format, type, bytesAt(data)),
  gluBuild1DMipmapLevels: (target, internal, width, format, type, level, base, max, data) =>
    glu().build1DMipmapLevels(target, internal, width, format, type, level, base, max, bytesAt(data)),
  gluBuild2DMipmapLevels: (target, internal, width, height, format, type, level, base, max, data) =>
    glu().build2DMipmapLevels(target, internal, width, height, format, type, level, base, max, bytesAt(data)),
  gluBuild3DMipmapLevels: (target, internal, width, height, depth, format, type, level, base, max, data) =>
    glu().build3DMipmapLevels(target, internal, width, height, depth, format, type, level, base, max, bytesAt(data)),
  gluScaleImage: (format, widthIn, heightIn, typeIn, dataIn, width, height, type, data) =>
    glu().scaleImage(format, widthIn, heightIn, typeIn, bytesAt(dataIn), width, height, type, bytesAt(data)),

  gluNewQuadric: () => quadrics.add(glu().newQuadric()),
  gluDeleteQuadric: (quadric) => glu().deleteQuadric(quadrics.take(quadric)),
  gluQuadricCallback: (quadric, which, callback) =>
    glu().quadricCallback(quadrics.get(quadric), which, callback ? (code) => callCNow(callback, code) : null),
  gluQuadricDrawStyle: quadrics.bind(() => glu().quadricDrawStyle),
  gluQuadricNormals: quadrics.bind(() => glu().quadricNormals),
  gluQuadricOrientation: quadrics.bind(() => glu().quadricOrientation),
  gluQuadricTexture: quadrics.bind(() => glu().quadricTexture),
  gluSphere: quadrics.bind(() => glu().sphere),
  gluCylinder: quadrics.bind(() => glu().cylinder),
  gluDisk: quadrics.bind(() => glu().disk),
  gluPartialDisk: quadrics.bind(() => glu().partialDisk),

  gluErrorString: (code) => stringOf(glu().errorString(code)),
  gluGetString: (name) => stringOf(glu().getString(name)),
  gluCheckExtension: (name, extensions) => glu().checkExtension(readString(name), readString(extensions)),
} satisfies Library;
