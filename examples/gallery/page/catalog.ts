// The examples in order, with what the page says about each.
import type { GL } from 'tilegl';
import type { Draw } from '../shared/view.js';

/** One example. Its code is `scenes/<id>.ts`. */
export interface Example {
  id: string;
  title: string;
  lesson: string;
  /** Captions for the picture's panels, row by row. */
  labels?: string[][];
  /** The labels are a table's headings. */
  isTable?: boolean;
  /** It does not change with time. */
  isStill?: boolean;
}

/** What an example's file exports: it prepares the context, and returns the function that draws. */
export type SetUp = (gl: GL, device: GPUDevice) => Draw | Promise<Draw>;

const setUps = import.meta.glob<SetUp>('../scenes/*.ts', { import: 'default' });

/** Fetches an example's code. */
export const loadExample = ({ id }: Example): Promise<SetUp> => setUps[`../scenes/${id}.ts`]();

/** The text of each file, by its path from the gallery, less its notes to the formatter. */
export const SOURCES: Record<string, string> = Object.fromEntries(
  Object.entries(
    import.meta.glob<string>(['../scenes/*.ts', '../shared/*.ts'], { query: '?raw', import: 'default', eager: true }),
  ).map(([path, text]) => [path.slice('../'.length), text.replace(/^ *\/\/ biome-ignore.*\n/gm, '')]),
);

/** In the order of a course. */
export const EXAMPLES: Example[] = [
  {
    id: 'first-texture',
    title: 'A first texture',
    lesson:
      'Each vertex names a point (s, t) of an image, and the pixels between get the points between. When a texel covers many pixels, the filter takes the nearest one or blends the four around.',
    labels: [['NEAREST', 'LINEAR']],
  },
  {
    id: 'minification',
    title: 'Minification filters',
    lesson:
      'A distant pixel covers hundreds of texels, and its true colour is their average. Each filter is a better guess at that average than the one before: watch the horizon.',
    labels: [
      ['NEAREST', 'Nearest mipmap'],
      ['Trilinear', '16× anisotropic'],
    ],
  },
  {
    id: 'wrap-modes',
    title: 'Wrap modes',
    lesson:
      'An image ends at 0 and 1, but coordinates do not. The wrap mode says what lies beyond: more copies, the last texel drawn out, or a border colour.',
    labels: [
      ['REPEAT', 'MIRRORED_REPEAT', 'Mirror s, clamp t'],
      ['CLAMP_TO_EDGE', 'CLAMP', 'CLAMP_TO_BORDER'],
    ],
  },
  {
    id: 'environments',
    title: 'Environments by format',
    lesson:
      'The environment combines a texel with the fragment’s own colour, here teal. What it does depends on which channels the format keeps. This is the specification’s table, drawn.',
    labels: [
      ['', 'Alpha', 'Lum.', 'Lum. alpha', 'Intensity', 'RGB', 'RGBA'],
      ['Replace'],
      ['Modulate'],
      ['Decal'],
      ['Blend'],
      ['Add'],
    ],
    isTable: true,
    isStill: true,
  },
  {
    id: 'light-map',
    title: 'A light-mapped room',
    lesson:
      'This room is five quads, with lighting switched off. Light changes slowly across a wall, so a tiny second texture can hold it, and multiply the fine one that repeats.',
  },
  {
    id: 'projector',
    title: 'A projector',
    lesson:
      'A projector is a camera run backwards. Put its view and lens in the texture matrix, and each point finds its own place on the slide. The beam passes through things, as nothing here makes shadows.',
  },
  {
    id: 'shadow-map',
    title: 'Shadow mapping',
    lesson:
      'Draw the scene from the light, keep the depths, and project them back like a slide. A point that is deeper than the stored depth has something between it and the light.',
  },
  {
    id: 'reflections',
    title: 'Reflections',
    lesson:
      'If the surroundings are far away, what a mirror shows depends only on the direction of the reflected ray. Here are three ways to store a colour for every direction, and they agree.',
    labels: [['Sphere map', 'Latitude, longitude', 'Cube map']],
  },
  {
    id: 'solid-wood',
    title: 'Solid wood',
    lesson:
      'A 3D texture fills space, and a surface shows whatever it cuts through. The grain runs round every edge with no seam and no stretching, as on a real carving.',
  },
  {
    id: 'normal-map',
    title: 'A normal map',
    lesson:
      'We see bumps mostly by their shading. Store a normal in each texel and light each pixel with it, and two flat triangles turn into brickwork.',
    labels: [['Colour alone', 'With the normal map']],
  },
  {
    id: 'procedural',
    title: 'Procedural textures',
    lesson:
      'There is no image in this scene. Wood is rings bent by noise, marble is stripes folded by it, and a coast is where it crosses a level. Each formula leaves out detail too fine for the pixel.',
  },
  {
    id: 'mappings',
    title: 'A label, and other mappings',
    lesson:
      'A cylinder unrolls flat, so a label fits it exactly. Other shapes borrow coordinates from a plane, cylinder, sphere or box around them, and each choice puts the distortion somewhere else.',
    labels: [
      ['Label', 'Planar', 'Cylindrical'],
      ['Spherical', 'Spherical, by normal', 'Box'],
    ],
  },
  {
    id: 'lights-and-fog',
    title: 'Lights, specular and fog',
    lesson:
      'Lighting comes before the texture, which dims a highlight unless the specular colour is kept apart and added later. Fog comes last, and has three curves for fading with distance.',
    labels: [
      ['Three lights', 'Single colour', 'Separate specular'],
      ['LINEAR fog', 'EXP fog', 'EXP2 fog'],
    ],
  },
  {
    id: 'highlights',
    title: 'Three highlights',
    lesson:
      'Phong compares the view with the light’s mirror image, and gets a round spot even on the floor. Blinn asks how far a facet must tilt, and gets the streak of a wet road. His cosine power is close to a Gaussian spread of facets.',
    labels: [
      ['Phong', 'Blinn', 'Gaussian'],
      ['Phong, grazing', 'Blinn, grazing', 'Gaussian, grazing'],
    ],
  },
  {
    id: 'display-lists',
    title: 'Display lists',
    lesson:
      'A scene as it would have been written in the 1990s: GLU’s cones, flat shading, a matrix stack and numbered lists. Such a program ports line for line.',
  },
];
