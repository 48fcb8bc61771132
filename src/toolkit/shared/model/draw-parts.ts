// Draws a loaded scene through the public calls.
import type { GL } from 'tilegl';
import type { Vec3 } from '../../../core/vectors.js';
import { drawVertexArrays, requireStackRoom, useTexCoords, withOwnArrays } from '../array-draw.js';
import { type Matrix, mirrors, transformPoint } from './matrices.js';
import type { Format, Material, Primitive } from './parts.js';

/** An instance that is ready to draw. Its textures are names. */
export interface Part extends Omit<Primitive, 'material'>, Omit<Material, 'texture' | 'emission'> {
  texture: number | undefined;
  emission: number | undefined;
  matrix: Matrix;
  /** The middle of its box, in the model's space. */
  center: Vec3;
}

/** The program's state that decides how a model is drawn. */
interface View {
  modelview: Matrix;
  /** Whether it shows anticlockwise triangles clockwise, as a projection with y down does. */
  isMirrored: boolean;
  isLit: boolean;
  /** The 2D texture of unit 0, if that is enabled. */
  texture: number | undefined;
}

/** The last unit, so that the program's light maps and shadows on the others do not darken what glows. */
const EMISSION_UNIT = 7;
const BLACK = [0, 0, 0, 1];

/** Unit 0 must be active. */
function viewOf(gl: GL): View {
  const modelview = gl.getParameter(gl.MODELVIEW_MATRIX) as Matrix;
  const projection = gl.getParameter(gl.PROJECTION_MATRIX) as Matrix;
  const flipsScreen = projection[0] * projection[5] < projection[1] * projection[4];
  const texture = gl.isEnabled(gl.TEXTURE_2D) ? Number(gl.getParameter(gl.TEXTURE_BINDING_2D)) : undefined;
  return { modelview, isMirrored: mirrors(modelview) !== flipsScreen, isLit: gl.isEnabled(gl.LIGHTING), texture };
}

function setEnabled(gl: GL, capability: number, isOn: boolean): void {
  if (isOn) gl.enable(capability);
  else gl.disable(capability);
}

function setSharedState(gl: GL, format: Format, parts: Part[]): void {
  setEnabled(gl, gl.FRAMEBUFFER_SRGB, format.isLinear);
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.NORMALIZE);
  gl.shadeModel(gl.SMOOTH);
  gl.cullFace(gl.BACK);
  gl.colorMaterial(gl.FRONT_AND_BACK, gl.AMBIENT_AND_DIFFUSE);
  gl.enable(gl.COLOR_MATERIAL);
  gl.materialfv(gl.FRONT_AND_BACK, gl.EMISSION, BLACK);
  // A dark texture must not put out a highlight.
  if (parts.some((part) => part.highlight)) gl.lightModeli(gl.LIGHT_MODEL_COLOR_CONTROL, gl.SEPARATE_SPECULAR_COLOR);
  gl.blendEquation(gl.FUNC_ADD);
  gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
}

/** Runs `body` with a unit set to plain 2D texturing in the environment `mode`. Only its matrix is put back. */
function withUnit(gl: GL, caller: string, unit: number, mode: number, body: () => void): void {
  gl.activeTexture(gl.TEXTURE0 + unit);
  requireStackRoom(gl, caller, 'texture matrix', gl.TEXTURE_STACK_DEPTH, gl.MAX_TEXTURE_STACK_DEPTH);
  gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, mode);
  const generators = [gl.TEXTURE_GEN_S, gl.TEXTURE_GEN_T, gl.TEXTURE_GEN_R, gl.TEXTURE_GEN_Q];
  for (const capability of [gl.TEXTURE_1D, gl.TEXTURE_3D, gl.TEXTURE_CUBE_MAP, ...generators]) gl.disable(capability);
  gl.multiTexCoord2f(gl.TEXTURE0 + unit, 0, 0);
  gl.matrixMode(gl.TEXTURE);
  gl.pushMatrix();
  gl.loadIdentity();
  gl.matrixMode(gl.MODELVIEW);
  try {
    body();
  } finally {
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.matrixMode(gl.TEXTURE);
    gl.popMatrix();
  }
}

function setTexture(gl: GL, texture: number | undefined): void {
  setEnabled(gl, gl.TEXTURE_2D, texture !== undefined);
  if (texture !== undefined) gl.bindTexture(gl.TEXTURE_2D, texture);
}

/** GL's own emission would be multiplied by the base texture, and would vanish with LIGHTING off. */
function setEmission(gl: GL, { emission, emissionTexCoords }: Part): void {
  gl.activeTexture(gl.TEXTURE0 + EMISSION_UNIT);
  setTexture(gl, emission);
  useTexCoords(gl, EMISSION_UNIT, emissionTexCoords);
  gl.activeTexture(gl.TEXTURE0);
}

function setMaterial(gl: GL, { color, highlight, alphaMode, alphaCutoff, isDoubleSided }: Part): void {
  gl.color4fv(color);
  gl.materialfv(gl.FRONT_AND_BACK, gl.SPECULAR, highlight?.color ?? BLACK);
  if (highlight) gl.materialf(gl.FRONT_AND_BACK, gl.SHININESS, highlight.shininess);
  setEnabled(gl, gl.CULL_FACE, !isDoubleSided);
  gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, Number(isDoubleSided));
  setEnabled(gl, gl.ALPHA_TEST, alphaMode === 'MASK');
  // GL would clamp a cutoff above 1, which in glTF hides everything.
  if (alphaMode === 'MASK') gl.alphaFunc(alphaCutoff > 1 ? gl.NEVER : gl.GEQUAL, alphaCutoff);
  setEnabled(gl, gl.BLEND, alphaMode === 'BLEND');
  // Blended parts come last, so depth writes never need to be switched back on.
  if (alphaMode === 'BLEND') gl.depthMask(false);
}

function drawPart(gl: GL, part: Part, { isMirrored, isLit, texture }: View): void {
  setMaterial(gl, part);
  setEnabled(gl, gl.LIGHTING, isLit && !part.isUnlit && part.normals !== undefined);
  setTexture(gl, part.borrowsTexture ? texture : part.texture);
  gl.frontFace(isMirrored === mirrors(part.matrix) ? gl.CCW : gl.CW);
  gl.pushMatrix();
  gl.multMatrixd(part.matrix);
  drawVertexArrays(gl, part.mode, part, [0]);
  gl.popMatrix();
}

/** Solid parts as they come, then blended ones from back to front. */
function inDrawingOrder(parts: Part[], modelview: Matrix): Part[] {
  const isBlended = (part: Part): boolean => part.alphaMode === 'BLEND';
  const eyeZ = (part: Part): number => transformPoint(modelview, part.center)[2];
  return [...parts.filter((part) => !isBlended(part)), ...parts.filter(isBlended).sort((a, b) => eyeZ(a) - eyeZ(b))];
}

function drawInView(gl: GL, caller: string, parts: Part[], view: View): void {
  const glows = parts.some(({ emission }) => emission !== undefined);
  const drawAll = (): void => {
    for (const part of inDrawingOrder(parts, view.modelview)) {
      if (glows) setEmission(gl, part);
      drawPart(gl, part, view);
    }
  };
  const drawTextured = (): void => withUnit(gl, caller, 0, gl.MODULATE, () => withOwnArrays(gl, caller, drawAll));
  if (glows) withUnit(gl, caller, EMISSION_UNIT, gl.ADD, drawTextured);
  else drawTextured();
}

/** Draws under the current matrices and lights, and leaves all state as it was. */
export function drawParts(gl: GL, format: Format, parts: Part[]): void {
  const caller = `${format.typeName}.draw`;
  requireStackRoom(gl, caller, 'attribute', gl.ATTRIB_STACK_DEPTH, gl.MAX_ATTRIB_STACK_DEPTH);
  requireStackRoom(gl, caller, 'modelview', gl.MODELVIEW_STACK_DEPTH, gl.MAX_MODELVIEW_STACK_DEPTH);
  const shading = gl.CURRENT_BIT | gl.LIGHTING_BIT | gl.TEXTURE_BIT | gl.COLOR_BUFFER_BIT;
  gl.pushAttrib(shading | gl.ENABLE_BIT | gl.TRANSFORM_BIT | gl.POLYGON_BIT | gl.DEPTH_BUFFER_BIT);
  try {
    gl.activeTexture(gl.TEXTURE0);
    setSharedState(gl, format, parts);
    drawInView(gl, caller, parts, viewOf(gl));
  } finally {
    gl.popAttrib();
  }
}
