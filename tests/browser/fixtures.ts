// `draw` runs a function on a real context in Chromium, and returns the frame that it leaves.
import { type Browser, test as base, expect, type Page } from '@playwright/test';
import type { GL } from '../../src/index.js';
import type { DrawOptions, Kit } from './kit.js';

export class Frame<Result = unknown> {
  width!: number;
  height!: number;
  /** RGBA, bottom row first. */
  pixels!: Uint8Array;
  /** What the function returned. */
  result!: Result;
  warnings!: string[];

  at(x: number, y: number): number[] {
    const first = 4 * (y * this.width + x);
    return [...this.pixels.subarray(first, first + 4)];
  }

  /** Every pixel must be within `tolerance` of what `expected` gives, in 255ths. It gives undefined to skip one. */
  expectPixels(expected: (x: number, y: number) => number[] | undefined, tolerance = 0): void {
    const wrong: string[] = [];
    let compared = 0;
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        const [want, got] = [expected(x, y), this.at(x, y)];
        if (want) compared++;
        if (want?.some((value, i) => !(Math.abs(value - got[i]) <= tolerance))) {
          wrong.push(`(${x}, ${y}) is ${got} and should be ${want.map((value) => +value.toFixed(2))}`);
        }
      }
    }
    expect(compared, 'pixels compared').toBeGreaterThan(0);
    expect(wrong.slice(0, 8), `${wrong.length} of ${compared} pixels are wrong`).toEqual([]);
  }
}

/** `scene` is sent to the page as text, so it can use only its arguments. It must leave no GL error unread. */
export type Draw = <Result, Argument = undefined>(
  options: DrawOptions,
  scene: (gl: GL, kit: Kit, argument: Argument) => Result | Promise<Result>,
  argument?: Argument,
) => Promise<Frame<Result>>;

const BLANK_PAGE = '/tests/browser/blank.html';

/** A blank page that is opened at first use. */
function lazyPage(browser: Browser, baseURL: string) {
  let opened: Promise<Page> | undefined;
  async function open(): Promise<Page> {
    const page = await browser.newPage({ baseURL });
    await page.goto(BLANK_PAGE);
    return page;
  }
  return { get: () => (opened ??= open()), close: async () => (await opened)?.close() };
}

interface TestFixtures {
  draw: Draw;
  /** False gives each test a page of its own, and so kernels that fit its draws alone. */
  sharesPage: boolean;
  /** Holds the test's own page, if it asked for one. */
  own: { page?: Page };
}

interface WorkerFixtures {
  /** The page in which a worker's tests draw, so that they share a device and its kernels. */
  sharedPage: ReturnType<typeof lazyPage>;
}

/** A test that asks for `page` gets a new one, and `draw` then runs there. Do so to change anything in the page. */
export const test = base.extend<TestFixtures, WorkerFixtures>({
  sharesPage: [true, { option: true }],
  sharedPage: [
    async ({ browser }, use, { project }) => {
      const page = lazyPage(browser, project.use.baseURL);
      await use(page);
      await page.close();
    },
    { scope: 'worker' },
  ],
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  own: ({}, use) => use({}),
  page: async ({ page, own }, use) => {
    own.page = page;
    await page.goto(BLANK_PAGE);
    await use(page);
  },
  draw: async ({ browser, baseURL, own, sharedPage, sharesPage }, use) => {
    const unshared = lazyPage(browser, baseURL);
    await use(async (options, scene, argument) => {
      const page = own.page ?? (await (sharesPage ? sharedPage : unshared).get());
      const { error, deviceErrors, ...frame } = await page.evaluate(
        async ([path, source, settings, value]) => (await import(path)).drawInPage(source, settings, value),
        ['/tests/browser/kit.ts', scene.toString(), options, argument] as const,
      );
      expect(deviceErrors, 'WebGPU errors').toEqual([]);
      expect(error, `GL error; the warnings were: ${frame.warnings.join('\n')}`).toBe(0);
      return Object.assign(new Frame(), frame);
    });
    await unshared.close();
  },
});

export { expect };
