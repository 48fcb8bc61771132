// The examples in order, with what the page says about each.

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
  /** The language of its shaders. */
  shader?: 'GLSL' | 'WGSL';
  /** Its code is `scenes/<id>.c`, which the page shows and cannot compile. */
  isC?: boolean;
}

const PICTURES = import.meta.glob<string>('./pictures/*.webp', { query: '?no-inline', import: 'default', eager: true });

/** The address of an example's still picture, which `npm run pictures` makes. */
export const pictureOf = ({ id }: Example): string => PICTURES[`./pictures/${id}.webp`];

/** In the order of a course. */
export const EXAMPLES: Example[] = [
  {
    id: 'a-triangle',
    title: 'A triangle',
    lesson:
      'The least that draws, and a place to start a program of your own. Each vertex has a colour, and each pixel between them gets a mix of the three.',
  },
  {
    id: 'first-texture',
    title: 'A first texture',
    lesson:
      'Each vertex names a point (s, t) of an image, and the pixels between get the points between. When a texel covers many pixels, the filter takes the nearest one or blends the four around.',
    labels: [['NEAREST', 'LINEAR']],
  },
  {
    id: 'loading-a-bmp',
    title: 'Loading a BMP',
    lesson:
      'A file has a header, perhaps a palette, and rows in an order of its own. GL knows nothing of files: decode one to plain bytes, and mind which row comes first.',
  },
  {
    id: 'interpolation',
    title: 'Flat, smooth and noperspective',
    lesson:
      'A value is given at the vertices, and there are three ways to fill in the pixels between. Only smooth allows for depth, which is why it is the one that textures use.',
    labels: [['flat', 'smooth', 'noperspective']],
    shader: 'WGSL',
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
    id: 'mipmap-levels',
    title: 'Mipmap levels',
    lesson:
      'Give each level its own colour, and you can see which one a pixel reads. For real use the levels should be averages of the first, and GLU makes those.',
    labels: [['By hand', 'Two levels blended', 'build2DMipmaps']],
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
    id: 'look-up-table',
    title: 'A 1D look-up table',
    lesson:
      'A texture need not be a picture: it can turn any number into a colour. Here eight texels map height, and the edges between them are sharper than the mesh.',
    labels: [['NEAREST', 'LINEAR']],
  },
  {
    id: 'emission',
    title: 'Emission',
    lesson:
      'Some surfaces give out light of their own, and stay bright in the dark. A material can glow all over; a second texture, added after lighting, says where.',
    labels: [['Lit only', 'Material emission', 'Emission map']],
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
    id: 'render-to-texture',
    title: 'Render to texture',
    lesson:
      'A frame buffer object sends the drawing into a texture in place of the window. Mirrors, screens within a scene and most effects on a whole frame begin with this.',
  },
  {
    id: 'two-textures',
    title: 'Two textures in a shader',
    lesson:
      'A fragment shader reads as many textures as it likes, and combines them by any formula. Try a product in place of the mix.',
    shader: 'GLSL',
  },
  {
    id: 'moving-texture',
    title: 'A texture that varies with time',
    lesson:
      'There are two ways to make a texture move. Send new texels in every frame, or keep them and give a shader the time.',
    labels: [['texSubImage2D', 'A time uniform']],
    shader: 'GLSL',
  },
  {
    id: 'solid-wood',
    shader: 'WGSL',
    title: 'Solid wood',
    lesson:
      'A 3D texture fills space, and a surface shows whatever it cuts through. The grain runs round every edge with no seam and no stretching, as on a real carving.',
  },
  {
    id: 'normal-map',
    shader: 'WGSL',
    title: 'A normal map',
    lesson:
      'We see bumps mostly by their shading. Store a normal in each texel and light each pixel with it, and two flat triangles turn into brickwork.',
    labels: [['Colour alone', 'With the normal map']],
  },
  {
    id: 'procedural',
    shader: 'WGSL',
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
    shader: 'WGSL',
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
  {
    id: 'teapot',
    isC: true,
    title: 'A C program, unchanged',
    lesson:
      'GLUT, GLU and OpenGL, built for the web with one command. Drag to turn the teapot, and press the right button for its menu.',
  },
];
