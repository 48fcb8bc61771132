// Random uses of frame buffer objects and the accumulation buffer. `draw` gives the calls for some geometry.

const SIDE = 48;

function colorTexture(name, format) {
  return [
    ['bindTexture', 'TEXTURE_2D', name],
    ['texImage2D', 'TEXTURE_2D', 0, format, SIDE, SIDE, 0, 'RGBA', 'UNSIGNED_BYTE', null],
    ['texParameteri', 'TEXTURE_2D', 'TEXTURE_MIN_FILTER', 'LINEAR'],
    ['texParameteri', 'TEXTURE_2D', 'TEXTURE_WRAP_S', 'MIRRORED_REPEAT'],
    ['texParameteri', 'TEXTURE_2D', 'TEXTURE_WRAP_T', 'MIRRORED_REPEAT'],
  ];
}

const PLAIN_FRAGMENTS = [
  ...['DEPTH_TEST', 'ALPHA_TEST', 'SCISSOR_TEST', 'STENCIL_TEST', 'BLEND'].map((name) => ['disable', name]),
  ['colorMask', 1, 1, 1, 1],
];

/** Draws into one or two textures, under a query. The window then gets a blit of one, and keeps the last bound. */
export function drawnTextures(dice, draw) {
  const points = ['COLOR_ATTACHMENT0', 'COLOR_ATTACHMENT1'].slice(0, dice.int(1, 2));
  const format = dice.pick('RGBA8 RGBA8 RGB8');
  const [x, y, zoom] = [dice.int(0, 20), dice.int(0, 20), dice.pick([1, 2])];
  const columns = [x, x + 20 * zoom];
  const [left, right] = dice.chance(0.8) ? columns : columns.reverse();
  return [
    ['bindFramebuffer', 'FRAMEBUFFER', 1],
    ...points.flatMap((point, i) => [
      ...colorTexture(7 + i, format),
      ['framebufferTexture2D', 'FRAMEBUFFER', point, 'TEXTURE_2D', 7 + i, 0],
    ]),
    ['bindRenderbuffer', 'RENDERBUFFER', 1],
    ['renderbufferStorage', 'RENDERBUFFER', 'DEPTH24_STENCIL8', SIDE, SIDE],
    ['framebufferRenderbuffer', 'FRAMEBUFFER', 'DEPTH_STENCIL_ATTACHMENT', 'RENDERBUFFER', 1],
    ['drawBuffers', points.length, points],
    ['clearColor', ...dice.floats(4)],
    ['clear', 'COLOR_BUFFER_BIT|DEPTH_BUFFER_BIT|STENCIL_BUFFER_BIT'],
    ['beginQuery', 'SAMPLES_PASSED', 1],
    ...dice.repeat(3, draw),
    ['endQuery', 'SAMPLES_PASSED'],
    ...PLAIN_FRAGMENTS,
    ['readBuffer', dice.pick(points)],
    ['bindFramebuffer', 'DRAW_FRAMEBUFFER', 0],
    ['blitFramebuffer', 14, 14, 34, 34, left, y, right, y + 20 * zoom, 'COLOR_BUFFER_BIT', dice.pick('NEAREST LINEAR')],
    ['bindFramebuffer', 'FRAMEBUFFER', 0],
  ];
}

/** The factors keep every sum between −1 and 1, outside which GL leaves it undefined. */
export function accumulated(dice, draw) {
  return [
    ['clearAccum', ...dice.floats(4, -0.1, 0.1)],
    ['clear', 'ACCUM_BUFFER_BIT'],
    ...dice.repeat(3, () => [
      ...draw(),
      ['accum', dice.pick('ACCUM ACCUM LOAD'), dice.float(0.05, 0.2)],
      ...dice.maybe(0.4, () => [['accum', 'ADD', dice.float(-0.05, 0.05)]]),
      ...dice.maybe(0.4, () => [['accum', 'MULT', dice.float(0.5, 1)]]),
    ]),
    ['accum', 'RETURN', dice.float(1, 3)],
  ];
}
