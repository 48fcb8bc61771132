// The calls that take a context from GL's initial state to the lab's settings.
import { channelsOf } from '../settings/fields.js';
import { FRAME, type Look, type View } from '../settings/settings.js';
import { type Call, type Section, when } from './calls.js';
import { environmentCalls } from './unit-calls.js';

const NEAR = 0.25;
const FAR = 400;
const AXES = { x: [0.5, 0, 0, 0.5], y: [0, 0.5, 0, 0.5], z: [0, 0, -0.5, 0.5] };

const grey = (value: number): number[] => [value, value, value, 1];

/** The planes from which the linear modes make s, t and r. A cube map's are a direction from the middle. */
export function planesOf({ planes, target }: Look): number[][] {
  const axes = [...new Set(`${planes}xyz`)] as (keyof typeof AXES)[];
  return axes.map((axis) => AXES[axis].with(3, target === 'TEXTURE_CUBE_MAP' ? 0 : 0.5));
}

/** A sphere map has no third coordinate. */
const generated = ({ target, texGen }: Look): ('S' | 'T' | 'R')[] =>
  target === 'TEXTURE_2D' || texGen === 'SPHERE_MAP' ? ['S', 'T'] : ['S', 'T', 'R'];

function samplerCalls(look: Look): Call[] {
  return [
    ['texParameteri', look.target, 'TEXTURE_MIN_FILTER', look.minFilter],
    ['texParameteri', look.target, 'TEXTURE_MAG_FILTER', look.magFilter],
    ['texParameterf', look.target, 'TEXTURE_MAX_ANISOTROPY', look.anisotropy],
    ...when(look.nicest, ['hint', 'TEXTURE_FILTERING_HINT', 'NICEST']),
    ['texParameteri', look.target, 'TEXTURE_WRAP_S', look.wrapS],
    ['texParameteri', look.target, 'TEXTURE_WRAP_T', look.wrapT],
    ...when(look.target === 'TEXTURE_3D', ['texParameteri', look.target, 'TEXTURE_WRAP_R', look.wrapR]),
    ['texParameterfv', look.target, 'TEXTURE_BORDER_COLOR', channelsOf(look.borderColor)],
    ['texParameterf', look.target, 'TEXTURE_LOD_BIAS', look.lodBias],
    ['texParameterf', look.target, 'TEXTURE_MIN_LOD', look.minLod],
    ['texParameterf', look.target, 'TEXTURE_MAX_LOD', look.maxLod],
    ['texParameteri', look.target, 'TEXTURE_BASE_LEVEL', look.baseLevel],
    ['texParameteri', look.target, 'TEXTURE_MAX_LEVEL', look.maxLevel],
  ];
}

function coordinateCalls(look: Look): Call[] {
  const { texGen, shiftS, shiftT, rotation, scaleS, scaleT } = look;
  const generate = (name: 'S' | 'T' | 'R', i: number): Call[] =>
    texGen === 'off'
      ? []
      : [
          ['texGeni', name, 'TEXTURE_GEN_MODE', texGen],
          ...when(texGen === 'OBJECT_LINEAR', ['texGenfv', name, 'OBJECT_PLANE', planesOf(look)[i]]),
          ['enable', `TEXTURE_GEN_${name}`],
        ];
  return [
    ...generated(look).flatMap(generate),
    ['matrixMode', 'TEXTURE'],
    ['loadIdentity'],
    ...when(shiftS !== 0 || shiftT !== 0, ['translatef', shiftS, shiftT, 0]),
    ...when(rotation !== 0, ['rotatef', rotation, 0, 0, 1]),
    ...when(scaleS !== 1 || scaleT !== 1, ['scalef', scaleS, scaleT, 1]),
    ['matrixMode', 'MODELVIEW'],
  ];
}

/** For the bound texture. A model runs these again for each of its own textures. */
export function textureCalls(look: Look): Section[] {
  return [
    { title: 'Filters, wrapping and levels', calls: samplerCalls(look) },
    { title: 'Environment', calls: environmentCalls(look.target, look) },
    { title: 'Texture coordinates', calls: coordinateCalls(look) },
  ];
}

function cameraCalls({ yaw, pitch, distance }: View, look: Look): Call[] {
  const top = 0.4 * NEAR;
  const right = (top * FRAME.width) / FRAME.height;
  const eyePlanes = generated(look).map((name, i): Call => ['texGenfv', name, 'EYE_PLANE', planesOf(look)[i]]);
  return [
    ['matrixMode', 'PROJECTION'],
    ['loadIdentity'],
    ['frustum', -right, right, -top, top, NEAR, FAR],
    ['matrixMode', 'MODELVIEW'],
    ['loadIdentity'],
    // Given before the camera moves, the planes stay fixed to the eye.
    ...when(look.texGen === 'EYE_LINEAR', ...eyePlanes),
    ['translatef', 0, 0, -distance],
    ['rotatef', pitch, 1, 0, 0],
    ['rotatef', -yaw, 0, 1, 0],
    ['enable', 'DEPTH_TEST'],
    ...when(look.affine, ['enable', 'AFFINE_INTERPOLATION_TILEGL']),
  ];
}

function lightCalls(look: Look): Call[] {
  const [around, up] = [look.lightAzimuth, look.lightElevation].map((degrees) => (degrees * Math.PI) / 180);
  const direction = [Math.sin(around) * Math.cos(up), Math.sin(up), Math.cos(around) * Math.cos(up), 0];
  return [
    ['enable', 'LIGHTING'],
    ['enable', 'LIGHT0'],
    ['enable', 'COLOR_MATERIAL'],
    ['lightfv', 'LIGHT0', 'POSITION', direction],
    ['lightfv', 'LIGHT0', 'DIFFUSE', channelsOf(look.lightColor)],
    ['lightModelfv', 'LIGHT_MODEL_AMBIENT', grey(look.ambient)],
    ...when(look.separateSpecular, ['lightModeli', 'LIGHT_MODEL_COLOR_CONTROL', 'SEPARATE_SPECULAR_COLOR']),
  ];
}

/** A model sets its own material, so these too run again for each of its parts. */
export function highlightCalls(look: Look): Section {
  const calls = when(
    look.lighting && look.specular > 0,
    ['lightfv', 'LIGHT0', 'SPECULAR', channelsOf(look.lightColor)],
    ['materialfv', 'FRONT_AND_BACK', 'SPECULAR', grey(look.specular)],
    ['materialf', 'FRONT_AND_BACK', 'SHININESS', look.shininess],
  );
  return { title: 'Highlight', calls };
}

function fogCalls({ fog, fogColor, fogStart, fogEnd, fogDensity }: Look): Call[] {
  if (fog === 'off') return [];
  return [
    ['enable', 'FOG'],
    ['hint', 'FOG_HINT', 'NICEST'],
    ['fogi', 'FOG_MODE', fog],
    ['fogfv', 'FOG_COLOR', channelsOf(fogColor)],
    ...when(fog === 'LINEAR', ['fogf', 'FOG_START', fogStart], ['fogf', 'FOG_END', fogEnd]),
    ...when(fog !== 'LINEAR', ['fogf', 'FOG_DENSITY', fogDensity]),
  ];
}

function surfaceCalls({ surfaceColor, alphaUse, format, fogColor }: Look): Call[] {
  return [
    ['clearColor', ...channelsOf(fogColor)],
    ['color4f', ...channelsOf(surfaceColor)],
    ...when(alphaUse === 'blended', ['enable', 'BLEND'], ['blendFunc', 'SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA']),
    ...when(alphaUse === 'tested', ['enable', 'ALPHA_TEST'], ['alphaFunc', 'GREATER', 0.5]),
    // Texels that are decoded to linear light must be encoded again.
    ...when(format === 'SRGB8_ALPHA8', ['enable', 'FRAMEBUFFER_SRGB']),
  ];
}

/** All but the image, which is sent only when it changes. */
export function frameCalls(view: View, look: Look): Section[] {
  return [
    ...textureCalls(look),
    { title: 'Camera', calls: cameraCalls(view, look) },
    { title: 'Light', calls: when(look.lighting, ...lightCalls(look)) },
    highlightCalls(look),
    { title: 'Fog', calls: fogCalls(look) },
    { title: 'Colours and alpha', calls: surfaceCalls(look) },
  ];
}
