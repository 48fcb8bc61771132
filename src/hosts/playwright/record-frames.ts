/// <reference types="node" preserve="true" />
import { writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { BrowserContext, Page, TestInfo } from '@playwright/test';

/** It is built beside this entry. */
const SCRIPT = 'capture-script.js';

/** Keeps the last frame of each tilegl canvas, in every document that is loaded from now on, for `attachCaptures`. */
export async function recordFrames(target: Page | BrowserContext): Promise<void> {
  if (typeof target?.addInitScript !== 'function') {
    throw new TypeError("tilegl: recordFrames takes Playwright's page or context");
  }
  await target.addInitScript({ path: fileURLToPath(new URL(SCRIPT, import.meta.url)) });
}

/** Each canvas's capture in Base64, or why it has none. It is sent to the page as text. */
async function lastFrames(): Promise<{ base64?: string; fault?: string }[] | undefined> {
  const lastFrame: ((canvas: object) => Promise<BlobPart> | undefined) | undefined = Reflect.get(
    globalThis,
    Symbol.for('tilegl.lastFrame'),
  );
  if (!lastFrame) return undefined;
  const results = [];
  for (const canvas of document.querySelectorAll('canvas')) {
    try {
      const file = await lastFrame(canvas);
      if (!file) continue;
      const reader = new FileReader();
      await new Promise((resolve) => {
        reader.onloadend = resolve;
        reader.readAsDataURL(new Blob([file]));
      });
      results.push({ base64: String(reader.result).split(',')[1] });
    } catch (error) {
      results.push({ fault: (error as Error).message });
    }
  }
  return results;
}

/**
 * If the test has failed, attaches a capture of the last frame of each tilegl canvas in the page, for the debugger to
 * open. Call it in `afterEach`, and `recordFrames` before the page loads.
 */
export async function attachCaptures(page: Page, testInfo: TestInfo): Promise<void> {
  if (testInfo.status === testInfo.expectedStatus || page.isClosed()) return;
  const found = await Promise.all(page.frames().map((frame) => frame.evaluate(lastFrames).catch(() => [])));
  if (!found[0] && page.url() !== 'about:blank')
    throw new Error('tilegl: attachCaptures needs recordFrames(page), before the page loads');
  for (const [i, { base64, fault }] of found.flatMap((results) => results ?? []).entries()) {
    const name = `canvas-${i + 1}.tilegl`;
    if (base64) await writeFile(testInfo.outputPath(name), Buffer.from(base64, 'base64'));
    await testInfo.attach(name, base64 ? { path: testInfo.outputPath(name) } : { body: fault });
  }
}
