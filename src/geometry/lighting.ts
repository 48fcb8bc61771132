// Lighting (OpenGL 2.1, section 2.14.1).

import * as C from '../core/constants.js';
import { cosDegrees, exponentiate } from '../core/portable-math.js';
import { VERTEX, type VertexLayout } from '../setup/vertex-layout.js';
import type { Light, Lighting, Material } from './state.js';
import { EYE_NORMAL, EYE_STRIDE } from './transform.js';

/** For each vertex, the light that arrives to be reflected, before the material's colours: three RGB sums. */
const AMBIENT = 0;
const DIFFUSE = 3;
const SPECULAR = 6;
const SUM_STRIDE = 9;
let sums = new Float64Array(0);

/** A base and an exponent. */
const power = new Float64Array(2);

/** Adds one light's share to the sums. `side` is 1 for the front and −1 for the back. */
function addLight(
  light: Light,
  material: Material,
  localViewer: boolean,
  side: number,
  eye: Float64Array,
  first: number,
  end: number,
): void {
  const { position, spotDirection, ambient, diffuse, specular, spotExponent } = light;
  const isPositional = position[3] !== 0;
  const toUnit = isPositional
    ? 1 / position[3]
    : 1 / (Math.sqrt(position[0] * position[0] + position[1] * position[1] + position[2] * position[2]) || 1);
  const lightX = position[0] * toUnit;
  const lightY = position[1] * toUnit;
  const lightZ = position[2] * toUnit;
  const isSpot = light.spotCutoff !== 180;
  const cosCutoff = isSpot ? cosDegrees(light.spotCutoff) : -1;
  const [spotX, spotY, spotZ] = spotDirection;
  const spotScale = -1 / (Math.sqrt(spotX * spotX + spotY * spotY + spotZ * spotZ) || 1);
  const shines = specular[0] !== 0 || specular[1] !== 0 || specular[2] !== 0;
  const { shininess } = material;
  const out = sums;

  for (let at = first * EYE_STRIDE, to = 0; at < end * EYE_STRIDE; at += EYE_STRIDE, to += SUM_STRIDE) {
    let lx = lightX;
    let ly = lightY;
    let lz = lightZ;
    let strength = 1;
    if (isPositional) {
      const w = eye[at + 3];
      lx = lx * w - eye[at];
      ly = ly * w - eye[at + 1];
      lz = lz * w - eye[at + 2];
      const length = Math.sqrt(lx * lx + ly * ly + lz * lz);
      const scale = (w < 0 ? -1 : 1) / (length || 1);
      lx *= scale;
      ly *= scale;
      lz *= scale;
      const distance = w === 1 || w === 0 ? length : length / Math.abs(w);
      strength /=
        light.constantAttenuation + distance * (light.linearAttenuation + distance * light.quadraticAttenuation);
    }
    if (isSpot) {
      power[0] = (lx * spotX + ly * spotY + lz * spotZ) * spotScale;
      if (!(power[0] >= cosCutoff)) continue;
      power[1] = spotExponent;
      exponentiate(power);
      strength *= power[0];
    }
    out[to + AMBIENT] += strength * ambient[0];
    out[to + AMBIENT + 1] += strength * ambient[1];
    out[to + AMBIENT + 2] += strength * ambient[2];

    const nx = side * eye[at + EYE_NORMAL];
    const ny = side * eye[at + EYE_NORMAL + 1];
    const nz = side * eye[at + EYE_NORMAL + 2];
    const facing = nx * lx + ny * ly + nz * lz;
    if (!(facing > 0)) continue;
    out[to + DIFFUSE] += strength * facing * diffuse[0];
    out[to + DIFFUSE + 1] += strength * facing * diffuse[1];
    out[to + DIFFUSE + 2] += strength * facing * diffuse[2];
    if (!shines) continue;

    // The half vector, between the light and the viewer.
    if (localViewer) {
      const scale = -1 / (Math.sqrt(eye[at] * eye[at] + eye[at + 1] * eye[at + 1] + eye[at + 2] * eye[at + 2]) || 1);
      lx += eye[at] * scale;
      ly += eye[at + 1] * scale;
      lz += eye[at + 2] * scale;
    } else lz += 1;
    const alignment = (nx * lx + ny * ly + nz * lz) / Math.sqrt(lx * lx + ly * ly + lz * lz);
    power[0] = alignment > 0 ? alignment : 0;
    power[1] = shininess;
    exponentiate(power);
    out[to + SPECULAR] += strength * power[0] * specular[0];
    out[to + SPECULAR + 1] += strength * power[0] * specular[1];
    out[to + SPECULAR + 2] += strength * power[0] * specular[2];
  }
}

/** Multiplies the sums by the material's colours. The vertex colour, which may stand for some, is in the front colour. */
function reflect(
  lighting: Lighting,
  material: Material,
  side: number,
  vertices: Float64Array,
  layout: VertexLayout,
  first: number,
  end: number,
): void {
  const { sceneAmbient, separateSpecular } = lighting;
  const tracked = lighting.tracked[side];
  const tracksAmbient = tracked === C.AMBIENT || tracked === C.AMBIENT_AND_DIFFUSE;
  const tracksDiffuse = tracked === C.DIFFUSE || tracked === C.AMBIENT_AND_DIFFUSE;
  const { stride } = layout;
  const shift = side * layout.backShift;
  const arrived = sums;
  for (let channel = 0; channel < 3; channel++) {
    const emission = material.emission[channel];
    const ambient = material.ambient[channel];
    const diffuse = material.diffuse[channel];
    const specular = material.specular[channel];
    const scene = sceneAmbient[channel];
    for (let at = first * stride + channel, from = channel; at < end * stride; at += stride, from += SUM_STRIDE) {
      const color = vertices[at + VERTEX.COLOR];
      const matte =
        (tracked === C.EMISSION ? color : emission) +
        (tracksAmbient ? color : ambient) * (scene + arrived[from + AMBIENT]) +
        (tracksDiffuse ? color : diffuse) * arrived[from + DIFFUSE];
      const highlight = (tracked === C.SPECULAR ? color : specular) * arrived[from + SPECULAR];
      vertices[at + VERTEX.COLOR + shift] = separateSpecular ? matte : matte + highlight;
      if (layout.secondary) vertices[at + layout.secondary + shift] = separateSpecular ? highlight : 0;
    }
  }
  const alpha = material.diffuse[3];
  for (let at = first * stride + VERTEX.COLOR + 3; at < end * stride; at += stride) {
    vertices[at + shift] = tracksDiffuse ? vertices[at] : alpha;
  }
}

/** Replaces the colours of the vertices from `first` up to `end` with their lit colours, not yet clamped. */
export function lightVertices(
  lighting: Lighting,
  materials: Material[],
  eye: Float64Array,
  vertices: Float64Array,
  layout: VertexLayout,
  first: number,
  end: number,
): void {
  const length = (end - first) * SUM_STRIDE;
  if (sums.length < length) sums = new Float64Array(2 * length);
  // The back comes first, because the front's result overwrites the vertex colour.
  for (let side = lighting.twoSided ? 1 : 0; side >= 0; side--) {
    sums.fill(0, 0, length);
    for (const light of lighting.lights)
      addLight(light, materials[side], lighting.localViewer, 1 - 2 * side, eye, first, end);
    reflect(lighting, materials[side], side, vertices, layout, first, end);
  }
}
