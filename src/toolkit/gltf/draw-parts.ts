// Draws a loaded scene through the public calls.
import type { GL } from 'tilegl';
import type { Vec3 } from '../../core/vectors.js';
import { drawVertexArrays, requireStackRoom, withOwnArrays } from '../shared/array-draw.js';
import type { Material } from './materials.js';
import { type Matrix, mirrors, transformPoint } from './matrices.js';
import type { Instance } from './scene.js';

/** An instance that is ready to draw. */
export interface Part extends Instance {
  /** The middle of its box, in the model's space. */
  center: Vec3;
  texture: number | undefined;
}

/** The program's state that decides how a model is drawn. */
interface View {
  modelview: Matrix;
  /** Whether it shows anticlockwise triangles clockwise, as a projection with y down does. */
  isMirrored: boolean;
  isLit: boolean;
}

const CALLER = 'GltfModel.draw';
const BLACK = [0, 0, 0, 1];

function viewOf(gl: GL): View {
  const modelview = gl.getParameter(gl.MODELVIEW_MATRIX) as Matrix;
  const projection = gl.getParameter(gl.PROJECTION_MATRIX) as Matrix;
  const flipsScreen = projection[0] * projection[5] < projection[1] * projection[4];
  return { modelview, isMirrored: mirrors(modelview) !== flipsScreen, isLit: gl.isEnabled(gl.LIGHTING) };
}

function setEnabled(gl: GL, capability: number, isOn: boolean): void {
  if (isOn) gl.enable(capability);
  else gl.disable(capability);
}

function setSharedState(gl: GL): void {
  // glTF's colours are linear light, and its pictures are sRGB.
  gl.enable(gl.FRAMEBUFFER_SRGB);
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.NORMALIZE);
  gl.shadeModel(gl.SMOOTH);
  gl.cullFace(gl.BACK);
  gl.colorMaterial(gl.FRONT_AND_BACK, gl.AMBIENT_AND_DIFFUSE);
  gl.enable(gl.COLOR_MATERIAL);
  gl.materialfv(gl.FRONT_AND_BACK, gl.SPECULAR, BLACK);
  gl.materialfv(gl.FRONT_AND_BACK, gl.EMISSION, BLACK);
  gl.blendEquation(gl.FUNC_ADD);
  gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.MODULATE);
  const generators = [gl.TEXTURE_GEN_S, gl.TEXTURE_GEN_T, gl.TEXTURE_GEN_R, gl.TEXTURE_GEN_Q];
  for (const capability of [gl.TEXTURE_1D, gl.TEXTURE_3D, gl.TEXTURE_CUBE_MAP, ...generators]) gl.disable(capability);
}

function setMaterial(gl: GL, { color, alphaMode, alphaCutoff, isDoubleSided }: Material): void {
  gl.color4fv(color);
  setEnabled(gl, gl.CULL_FACE, !isDoubleSided);
  gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, Number(isDoubleSided));
  setEnabled(gl, gl.ALPHA_TEST, alphaMode === 'MASK');
  // GL would clamp a cutoff above 1, which in glTF hides everything.
  if (alphaMode === 'MASK') gl.alphaFunc(alphaCutoff > 1 ? gl.NEVER : gl.GEQUAL, alphaCutoff);
  setEnabled(gl, gl.BLEND, alphaMode === 'BLEND');
  // Blended parts come last, so depth writes never need to be switched back on.
  if (alphaMode === 'BLEND') gl.depthMask(false);
}

function drawPart(gl: GL, { primitive, matrix, texture }: Part, { isMirrored, isLit }: View): void {
  setMaterial(gl, primitive.material);
  setEnabled(gl, gl.LIGHTING, isLit && !primitive.material.isUnlit && primitive.normals !== undefined);
  setEnabled(gl, gl.TEXTURE_2D, texture !== undefined);
  if (texture !== undefined) gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.frontFace(isMirrored === mirrors(matrix) ? gl.CCW : gl.CW);
  gl.pushMatrix();
  gl.multMatrixd(matrix);
  drawVertexArrays(gl, primitive.mode, primitive, [0]);
  gl.popMatrix();
}

/** Solid parts as they come, then blended ones from back to front. */
function inDrawingOrder(parts: Part[], modelview: Matrix): Part[] {
  const isBlended = (part: Part): boolean => part.primitive.material.alphaMode === 'BLEND';
  const eyeZ = (part: Part): number => transformPoint(modelview, part.center)[2];
  return [...parts.filter((part) => !isBlended(part)), ...parts.filter(isBlended).sort((a, b) => eyeZ(a) - eyeZ(b))];
}

function withIdentityTextureMatrix(gl: GL, body: () => void): void {
  requireStackRoom(gl, CALLER, 'texture matrix', gl.TEXTURE_STACK_DEPTH, gl.MAX_TEXTURE_STACK_DEPTH);
  gl.matrixMode(gl.TEXTURE);
  gl.pushMatrix();
  gl.loadIdentity();
  gl.matrixMode(gl.MODELVIEW);
  try {
    body();
  } finally {
    gl.matrixMode(gl.TEXTURE);
    gl.popMatrix();
  }
}

/** Draws under the current matrices and lights, and leaves all state as it was. */
export function drawParts(gl: GL, parts: Part[]): void {
  requireStackRoom(gl, CALLER, 'attribute', gl.ATTRIB_STACK_DEPTH, gl.MAX_ATTRIB_STACK_DEPTH);
  requireStackRoom(gl, CALLER, 'modelview', gl.MODELVIEW_STACK_DEPTH, gl.MAX_MODELVIEW_STACK_DEPTH);
  const view = viewOf(gl);
  const shading = gl.CURRENT_BIT | gl.LIGHTING_BIT | gl.TEXTURE_BIT | gl.COLOR_BUFFER_BIT;
  gl.pushAttrib(shading | gl.ENABLE_BIT | gl.TRANSFORM_BIT | gl.POLYGON_BIT | gl.DEPTH_BUFFER_BIT);
  try {
    gl.activeTexture(gl.TEXTURE0);
    setSharedState(gl);
    withIdentityTextureMatrix(gl, () =>
      withOwnArrays(gl, CALLER, () => {
        for (const part of inDrawingOrder(parts, view.modelview)) drawPart(gl, part, view);
      }),
    );
  } finally {
    gl.popAttrib();
  }
}
