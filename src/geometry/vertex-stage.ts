// Everything that happens to a vertex on its own (OpenGL 2.1, figure 2.2), one short loop over all vertices at a time.

import * as C from '../core/constants.js';
import type { Varying } from '../layout/function-layout.js';
import { VERTEX, type VertexLayout } from '../setup/vertex-layout.js';
import { lightVertices } from './lighting.js';
import { ATTRIBUTE, fetch, type Mesh } from './mesh.js';
import type { FogMapping, GeometryState, Lighting, PointState, UnitCoordinates } from './state.js';
import { generateCoordinates } from './tex-gen.js';
import { EYE_STRIDE, planeDistances, type Transforms, transformAll, transformNormals } from './transform.js';

/** Room after the processed vertices, for those that clipping and point sprites make. */
export const SPARE_VERTICES = 40;
export const MAX_POINT_SIZE = 255;

export function vertexLayoutOf(state: GeometryState): VertexLayout {
  const sideLength = state.hasSecondary ? 8 : 4;
  const backShift = state.lighting?.twoSided ? sideLength : 0;
  const fog = VERTEX.COLOR + sideLength + backShift;
  const pointSize = fog + (state.fog ? 1 : 0);
  const clipDistances = pointSize + 1;
  const texCoords = clipDistances + state.clipPlanes.length;
  const stride = texCoords + 4 * (state.units.length + (state.varyings ? 2 + state.varyings.length : 0));
  return {
    stride,
    secondary: state.hasSecondary ? VERTEX.COLOR + 4 : 0,
    backShift,
    fog,
    pointSize,
    clipDistances,
    texCoords,
  };
}

const attenuates = ({ attenuation }: PointState): boolean => attenuation[1] !== 0 || attenuation[2] !== 0;

export class VertexStage {
  vertices = new Float64Array(0);
  /** `process` sets a bit for each unit that has a q other than 1. */
  projectiveUnits = 0;
  /** Positions and normals in eye space, and positions in object space, of the vertices being processed. */
  eye = new Float64Array(0);
  private object = new Float64Array(0);
  private layout!: VertexLayout;
  private state!: GeometryState;
  private needsEye = false;
  private needsNormals = false;
  private needsObject = false;

  constructor(private readonly transforms: Transforms) {}

  configure(state: GeometryState, layout: VertexLayout): void {
    this.state = state;
    this.layout = layout;
    let generatesFromEye = false;
    this.needsObject = false;
    this.needsNormals = state.lighting !== undefined || state.varyings !== undefined;
    for (const { generators } of state.units) {
      for (const generator of generators) {
        if (generator?.mode === C.OBJECT_LINEAR) this.needsObject = true;
        else if (generator?.mode === C.EYE_LINEAR) generatesFromEye = true;
        else if (generator) this.needsNormals = true;
      }
    }
    const measuresFromEye =
      state.fog?.usesCoordinate === false || state.clipPlanes.length > 0 || attenuates(state.point);
    this.needsEye = this.needsNormals || generatesFromEye || measuresFromEye;
  }

  /** Processes `count` of the mesh's vertices from `first` on, into `vertices` from its start, up to clip space. */
  process(mesh: Mesh, first: number, count: number, makesPoints: boolean): void {
    const { state, layout, transforms } = this;
    const { stride } = layout;
    this.reserve(count);
    const { vertices, eye } = this;
    const position = mesh.streams[ATTRIBUTE.POSITION];
    fetch(position, first, count, vertices, VERTEX.CLIP, stride);
    transformAll(transforms.objectToClip, vertices, VERTEX.CLIP, stride, count);
    if (this.needsObject) fetch(position, first, count, this.object, 0, EYE_STRIDE);
    if (this.needsEye) {
      fetch(position, first, count, eye, 0, EYE_STRIDE);
      transformAll(transforms.modelview, eye, 0, EYE_STRIDE, count);
    }
    if (this.needsNormals) {
      const rescales = state.enabled.has(C.RESCALE_NORMAL);
      const normalizes = state.enabled.has(C.NORMALIZE);
      transformNormals(mesh.streams[ATTRIBUTE.NORMAL], first, count, transforms.eyeToObject, rescales, normalizes, eye);
    }
    this.setColors(mesh, first, count);
    if (state.fog) this.setFog(state.fog, mesh, first, count);
    if (makesPoints) this.setPointSizes(count);
    for (let plane = 0; plane < state.clipPlanes.length; plane++) {
      planeDistances(state.clipPlanes[plane], eye, count, vertices, layout.clipDistances + plane, stride);
    }
    for (let i = 0; i < state.units.length; i++) this.setTexCoords(state.units[i], i, mesh, first, count);
    if (state.varyings) this.setFunctionValues(state.varyings, mesh, first, count);
  }

  private setFunctionValues(varyings: Varying[], mesh: Mesh, first: number, count: number): void {
    const { vertices, eye } = this;
    const { stride } = this.layout;
    const start = this.layout.texCoords + 4 * this.state.units.length;
    for (let i = 0; i < count; i++) {
      for (let part = 0; part < EYE_STRIDE; part++) vertices[i * stride + start + part] = eye[i * EYE_STRIDE + part];
    }
    for (const [index, { attribute, interpolation }] of varyings.entries()) {
      const at = start + EYE_STRIDE + 4 * index;
      fetch(mesh.streams[ATTRIBUTE.GENERIC + attribute], first, count, vertices, at, stride);
      for (let vertex = 0; interpolation === 'noperspective' && vertex < count * stride; vertex += stride) {
        for (let part = 0; part < 4; part++) vertices[vertex + at + part] *= vertices[vertex + VERTEX.CLIP + 3];
      }
    }
  }

  private reserve(count: number): void {
    const length = (count + SPARE_VERTICES) * this.layout.stride;
    if (this.vertices.length < length) this.vertices = new Float64Array(length + (length >> 2));
    const eyeLength = count * EYE_STRIDE;
    if (this.needsEye && this.eye.length < eyeLength) this.eye = new Float64Array(eyeLength + (eyeLength >> 2));
    if (this.needsObject && this.object.length < eyeLength)
      this.object = new Float64Array(eyeLength + (eyeLength >> 2));
  }

  private setColors(mesh: Mesh, first: number, count: number): void {
    const { vertices, layout } = this;
    const { lighting, hasSecondary } = this.state;
    const { stride } = layout;
    fetch(mesh.streams[ATTRIBUTE.COLOR], first, count, vertices, VERTEX.COLOR, stride);
    if (lighting) this.light(lighting, mesh, first, count);
    else if (hasSecondary) fetch(mesh.streams[ATTRIBUTE.SECONDARY], first, count, vertices, layout.secondary, stride);
    // Section 2.14.6. NaN becomes 0.
    const colorsEnd = layout.fog;
    for (let vertex = 0; vertex < count * stride; vertex += stride) {
      for (let at = vertex + VERTEX.COLOR; at < vertex + colorsEnd; at++) {
        if (!(vertices[at] >= 0)) vertices[at] = 0;
        else if (vertices[at] > 1) vertices[at] = 1;
      }
    }
  }

  private light(lighting: Lighting, mesh: Mesh, first: number, count: number): void {
    let done = 0;
    for (const { endVertex, materials } of mesh.materialSpans) {
      const end = Math.min(endVertex - first, count);
      if (end <= done) continue;
      lightVertices(lighting, materials, this.eye, this.vertices, this.layout, done, end);
      done = end;
    }
    lightVertices(lighting, lighting.materials, this.eye, this.vertices, this.layout, done, count);
  }

  /** Section 3.10 lets the distance from the eye be the distance from the eye plane, and Mesa takes it at the vertices. */
  private setFog(
    { usesCoordinate, isSigned, scale, bias }: FogMapping,
    mesh: Mesh,
    first: number,
    count: number,
  ): void {
    const { vertices, eye } = this;
    const { stride, fog } = this.layout;
    const { data, offset, stride: step } = mesh.streams[ATTRIBUTE.FOG];
    for (let i = 0; i < count; i++) {
      const distance = usesCoordinate ? data[offset + (first + i) * step] : eye[i * EYE_STRIDE + 2];
      const sign = isSigned && vertices[i * stride + VERTEX.CLIP + 3] < 0 ? -1 : 1;
      vertices[i * stride + fog] = sign * Math.abs(distance) * scale + bias;
    }
  }

  /** Section 3.3. */
  private setPointSizes(count: number): void {
    const { vertices, eye } = this;
    const { stride, pointSize } = this.layout;
    const { size, minSize, maxSize, attenuation } = this.state.point;
    const isAttenuated = attenuates(this.state.point);
    const largest = Math.min(maxSize, MAX_POINT_SIZE);
    for (let i = 0, at = 0; i < count; i++, at += EYE_STRIDE) {
      const squared = isAttenuated ? eye[at] * eye[at] + eye[at + 1] * eye[at + 1] + eye[at + 2] * eye[at + 2] : 0;
      const derived = size / Math.sqrt(attenuation[0] + attenuation[1] * Math.sqrt(squared) + attenuation[2] * squared);
      vertices[i * stride + pointSize] = Math.min(derived > minSize ? derived : minSize, largest);
    }
  }

  private setTexCoords(
    { unit, generators, matrix }: UnitCoordinates,
    index: number,
    mesh: Mesh,
    first: number,
    count: number,
  ): void {
    const { vertices } = this;
    const { stride } = this.layout;
    const at = this.layout.texCoords + 4 * index;
    const stream = mesh.streams[ATTRIBUTE.TEX_COORD + unit];
    fetch(stream, first, count, vertices, at, stride);
    generateCoordinates(generators, this.object, this.eye, count, vertices, at, stride);
    if (matrix) transformAll(matrix, vertices, at, stride, count);
    if (stream.size < 4 && !matrix && !generators[3]) return;
    for (let q = at + 3; q < count * stride; q += stride) {
      if (vertices[q] === 1) continue;
      this.projectiveUnits |= 1 << index;
      return;
    }
  }
}
