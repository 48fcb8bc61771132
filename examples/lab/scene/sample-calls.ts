// A context's samples are fixed, and each side of the lab has its own. So a side is drawn into a multisample frame
// buffer, and resolved to the window.
import { frameOf, type Look, type Side, type View } from '../settings/settings.js';
import type { Call, Section } from './calls.js';

const FRAMEBUFFERS: Record<Side, number> = { left: 1, right: 2 };

/** 0 is the window. An overlay measures that, and so has one sample. */
export const framebufferOf = (view: View, look: Look, side: Side): number =>
  look.samples === '1' || view.overlay !== 'none' ? 0 : FRAMEBUFFERS[side];

/** They leave the side's frame buffer bound. */
export function sampleBufferCalls(view: View, look: Look, side: Side): Section {
  const name = framebufferOf(view, look, side);
  const { width, height } = frameOf(view);
  // Like the window, an sRGB buffer encodes colours only under FRAMEBUFFER_SRGB.
  const buffers = [
    [2 * name, 'SRGB8_ALPHA8', 'COLOR_ATTACHMENT0'],
    [2 * name + 1, 'DEPTH_COMPONENT24', 'DEPTH_ATTACHMENT'],
  ] as const;
  const calls = buffers.flatMap(([buffer, format, point]): Call[] => [
    ['bindRenderbuffer', 'RENDERBUFFER', buffer],
    ['renderbufferStorageMultisample', 'RENDERBUFFER', Number(look.samples), format, width, height],
    ['framebufferRenderbuffer', 'DRAW_FRAMEBUFFER', point, 'RENDERBUFFER', buffer],
  ]);
  return {
    title: 'Samples. After the geometry, blitFramebuffer averages them into the window',
    calls: name ? [['bindFramebuffer', 'DRAW_FRAMEBUFFER', name], ...calls] : [],
  };
}

export function resolveCalls(framebuffer: number, [x, y, width, height]: number[]): Section {
  const corners = [x, y, x + width, y + height];
  const calls: Call[] = [
    ['bindFramebuffer', 'DRAW_FRAMEBUFFER', 0],
    ['bindFramebuffer', 'READ_FRAMEBUFFER', framebuffer],
    ['blitFramebuffer', ...corners, ...corners, 'COLOR_BUFFER_BIT', 'NEAREST'],
    ['bindFramebuffer', 'READ_FRAMEBUFFER', 0],
  ];
  return { title: 'Resolve', calls: framebuffer ? calls : [] };
}
