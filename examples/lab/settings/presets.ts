// Starting points, each of which shows one idea.
import { defaultSettings, type Look, lookForTarget, type Settings, type View } from './settings.js';

export interface Preset {
  name: string;
  lesson: string;
  view?: Partial<View>;
  both?: Partial<Look>;
  /** Splits the view. */
  right?: Partial<Look>;
  left?: Partial<Look>;
}

export const PRESETS: Preset[] = [
  {
    name: 'Trilinear | 16×',
    lesson:
      'On a floor, a pixel covers a long, thin patch of texture. Trilinear filtering blurs by its length. Anisotropic ' +
      'filtering picks a level for its width, and takes a row of probes along it.',
    view: { shape: 'ground', image: 'checkerboard', yaw: 0, pitch: 9 },
    right: { anisotropy: 16 },
  },
  {
    name: '16× | nicest',
    lesson:
      'The nicest filter reads a finer level, with probes across the footprint as well as along it. Far squares stay sharper, and shimmer less.',
    view: { shape: 'ground', image: 'checkerboard', yaw: 20, pitch: 9 },
    both: { anisotropy: 16 },
    right: { nicest: true },
  },
  {
    name: '1 | 16 samples',
    lesson:
      'With one sample, a pixel is in a triangle or out of it. With 16, each has its own depth and coverage, while the colour is still worked out once.',
    view: { shape: 'cube', yaw: 38, pitch: 22, distance: 5.5 },
    right: { samples: '16' },
  },
  {
    name: 'Affine | perspective',
    lesson:
      'Coordinates that change evenly across the screen bend the texture along each triangle’s edge. Interpolating ' +
      's/w and 1/w, and dividing at every pixel, keeps it straight.',
    view: { shape: 'square', yaw: 0, pitch: -52, distance: 4.2 },
    both: { lighting: false },
    left: { affine: true },
    right: {},
  },
  {
    name: 'Nearest | mipmaps',
    lesson:
      'One texel cannot stand for the hundreds that a far pixel covers, so false patterns appear. Drag to see them crawl.',
    view: { shape: 'ground', image: 'checkerboard', pitch: 9 },
    left: { minFilter: 'NEAREST', magFilter: 'NEAREST' },
    right: {},
  },
  {
    name: 'Wrap modes',
    lesson:
      'The texture matrix stretches s and t from −1 to 2. Outside the unit square, each axis follows its own wrap mode.',
    view: { shape: 'square', yaw: 0, pitch: 0, distance: 4.2 },
    both: { scaleS: 3, scaleT: 3, shiftS: -1, shiftT: -1, wrapS: 'MIRRORED_REPEAT', wrapT: 'CLAMP_TO_BORDER' },
  },
  {
    name: 'Sphere map',
    lesson: 'The coordinates come from the reflected view ray, so the picture slides over the surface as you orbit.',
    view: { shape: 'torus', pitch: 40, distance: 5.2 },
    both: { texGen: 'SPHERE_MAP', envMode: 'REPLACE', lighting: false },
  },
  {
    name: 'Cube map',
    lesson:
      'The three coordinates are a direction: here, the reflected view ray. It picks one of six images, and a place in it.',
    view: { shape: 'sphere', distance: 6 },
    both: { ...lookForTarget('TEXTURE_CUBE_MAP'), envMode: 'REPLACE', lighting: false },
  },
  {
    name: '3D',
    lesson:
      'Each point’s position is its coordinate in a solid of coloured shells, so there is no seam and no stretching.',
    view: { shape: 'cube', pitch: 25, distance: 6 },
    both: { ...lookForTarget('TEXTURE_3D'), scaleS: 0.8, scaleT: 0.8, shiftS: 0.1, shiftT: 0.1 },
  },
  {
    name: 'Two units',
    lesson:
      'Unit 1 multiplies the bricks by a spot of light. Its combiner doubles the result, so that the light can brighten too.',
    view: { shape: 'cube', image: 'bricks', pitch: 25, distance: 6 },
    both: { lighting: false, 'unit1.image': 'light spot', 'unit1.envMode': 'COMBINE', 'unit1.rgbScale': '2' },
  },
  {
    name: 'Model',
    lesson:
      'A model’s parts share one image, and its coordinates say where each is cut out. Orbit, and see which pieces light up.',
    view: { shape: 'sample model', yaw: 35, pitch: 18 },
  },
  { name: 'Reset', lesson: 'Change a control, drag to orbit, or click any pixel to see how it got its colour.' },
];

export function settingsOf(preset: Preset): Settings {
  const { view, left, right } = defaultSettings();
  return {
    view: { ...view, ...preset.view, split: preset.right !== undefined },
    left: { ...left, ...preset.both, ...preset.left },
    right: { ...right, ...preset.both, ...preset.right },
  };
}
