/// <reference types="node" preserve="true" />
import { readFile } from 'node:fs/promises';
import type { BrowserContext, Page } from '@playwright/test';

/** What `useWebGL` does beside WebGL 1. */
export interface UseWebGLOptions {
  /** Leaves `getContext('webgl2')` to the browser. By default it gives null, so that libraries fall back to WebGL 1. */
  keepWebGL2?: boolean;
}

/** It is built beside this entry. */
const SCRIPT = 'webgl-script.js';

/**
 * Makes WebGL 1 draw through tilegl in every document that a page, or a browser context, loads from now on. Each
 * document's scripts wait until the WebGPU device is open, so the first of them can ask for a context at once.
 */
export async function useWebGL(target: Page | BrowserContext, options: UseWebGLOptions = {}): Promise<void> {
  if (typeof target?.addInitScript !== 'function') {
    throw new TypeError("tilegl: useWebGL takes Playwright's page or context");
  }
  const settings = JSON.stringify({ keepWebGL2: Boolean(options.keepWebGL2) });
  const script = await readFile(new URL(SCRIPT, import.meta.url), 'utf8');
  await target.addInitScript({ content: `globalThis[Symbol.for('tilegl.webgl')] = ${settings};\n${script}` });
}
