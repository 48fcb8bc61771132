// `draw`, with the helpers of ./framebuffer-kit.ts in its kit.
import type { GL } from '../../src/index.js';
import { test as base, type Frame } from './fixtures.js';
import type { framebufferKit } from './framebuffer-kit.js';
import type { DrawOptions, Kit } from './kit.js';

type Draw = <Result, Argument = undefined>(
  options: DrawOptions,
  scene: (gl: GL, kit: Kit & ReturnType<typeof framebufferKit>, argument: Argument) => Result | Promise<Result>,
  argument?: Argument,
) => Promise<Frame<Result>>;

export const test = base.extend<{ drawOffScreen: Draw }>({
  drawOffScreen: ({ draw }, use) =>
    use((options, scene, argument) => {
      const source = `async (gl, kit, argument) => {
        const { framebufferKit } = await import('/tests/browser/framebuffer-kit.ts');
        return (${scene})(gl, { ...kit, ...framebufferKit(gl, kit.quad) }, argument);
      }`;
      return draw(options, source as never, argument);
    }),
});

export { expect } from './fixtures.js';
