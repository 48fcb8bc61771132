import { expect, test } from 'vitest';
import { frameSizeFault } from '../../../src/draw/frame.js';
import { createContext } from '../../../src/index.js';
import { cpuContext } from '../cpu-context.js';
import { ask, run } from '../gl-script.js';

/** Frame buffer `name` gets a new renderbuffer at `point`. */
const attach = (name: number, samples: number, point = 'COLOR_ATTACHMENT0', side = 8): string => {
  const [buffer, format] = point.startsWith('COLOR') ? [name, 'RGBA8'] : [name + 10, 'DEPTH_COMPONENT24'];
  return `bindFramebuffer FRAMEBUFFER ${name}; bindRenderbuffer RENDERBUFFER ${buffer};
    renderbufferStorageMultisample RENDERBUFFER ${samples} ${format} ${side} ${side};
    framebufferRenderbuffer FRAMEBUFFER ${point} RENDERBUFFER ${buffer}`;
};

test.each([0, 2, 32, '4', null])('createContext refuses %j samples', async (samples) => {
  const options = { width: 1, height: 1, samples: samples as 4 };
  await expect(createContext(options)).rejects.toThrow(/samples is .*one of 1, 4, 8, 16/);
});

test('colour indices have one sample', async () => {
  await expect(createContext({ width: 1, height: 1, samples: 4, colorIndex: true })).rejects.toThrow('colorIndex');
});

test.each([
  [8192, 8192],
  [1920, 1080],
  [8192, 241],
  [250, 8192],
])('%i×%i at 16 samples is refused with a size that fits', (width, height) => {
  const [, across, up] = /16 samples; (\d+)×(\d+) would fit/.exec(frameSizeFault({ width, height }, 1 << 25, 16));
  expect(frameSizeFault({ width: +across, height: +up }, 1 << 25, 16)).toBeUndefined();
  expect(+across * +up * 17.25).toBeGreaterThan(0.9 * (1 << 25));
});

test('a resize that its samples make too large changes nothing', () => {
  const { gl, context, warnings } = cpuContext();
  context.drawer.targets.windowSamples = 16;
  gl.resize(4096, 4096);
  expect([gl.getError(), gl.drawingBufferWidth]).toEqual([gl.INVALID_VALUE, 64]);
  expect(warnings[0]).toContain('1392×1392 would fit');
});

test.each([
  [0, 0],
  [1, 4],
  [4, 4],
  [5, 8],
  [16, 16],
])('a renderbuffer that asks for %i samples has %i', (asked, given) => {
  const { gl } = cpuContext();
  run(gl, attach(1, asked));
  const samples = [-1];
  gl.getRenderbufferParameteriv(gl.RENDERBUFFER, gl.RENDERBUFFER_SAMPLES, samples);
  expect([samples, ask(gl, 'SAMPLES'), ask(gl, 'SAMPLE_BUFFERS')]).toEqual([[given], [given], [+(given > 0)]]);
});

test.each([
  [attach(1, 8, 'DEPTH_ATTACHMENT'), 'FRAMEBUFFER_INCOMPLETE_MULTISAMPLE'],
  [attach(1, 0, 'DEPTH_ATTACHMENT'), 'FRAMEBUFFER_INCOMPLETE_MULTISAMPLE'],
  [attach(1, 4, 'DEPTH_ATTACHMENT', 9), 'FRAMEBUFFER_UNSUPPORTED'],
  [attach(1, 3, 'DEPTH_ATTACHMENT'), 'FRAMEBUFFER_COMPLETE'],
])('attachments must agree: case %#', (calls, status) => {
  const { gl } = cpuContext();
  run(gl, `${attach(1, 4)}; ${calls}`);
  expect(gl.checkFramebufferStatus(gl.FRAMEBUFFER)).toBe(gl[status]);
});

const blit = (side: number): string => `blitFramebuffer 0 0 8 8 0 0 ${side} 8 COLOR_BUFFER_BIT NEAREST`;

test.each([
  ['renderbufferStorageMultisample RENDERBUFFER 17 RGBA8 1 1', 'INVALID_VALUE', 'samples'],
  ['renderbufferStorageMultisample RENDERBUFFER 16 RGBA8 4096 4096', 'OUT_OF_MEMORY', 'would fit'],
  ['copyTexImage2D TEXTURE_2D 0 RGB 0 0 4 4 0', 'INVALID_OPERATION', 'blitFramebuffer'],
  ['readPixels 0 0 1 1 RGBA UNSIGNED_BYTE #4', 'INVALID_OPERATION', 'blitFramebuffer'],
  [`bindFramebuffer DRAW_FRAMEBUFFER 0; ${blit(9)}`, 'INVALID_OPERATION', '8×8 to 9×8'],
  [`${attach(2, 8)}; bindFramebuffer READ_FRAMEBUFFER 1; ${blit(8)}`, 'INVALID_OPERATION', '4 samples'],
])('a multisample frame buffer refuses case %#', (calls, error, reason) => {
  const { gl, warnings } = cpuContext();
  run(gl, `${attach(1, 4)}; ${calls}`);
  expect(gl.getError()).toBe(gl[error]);
  expect(warnings.join()).toContain(reason);
});
