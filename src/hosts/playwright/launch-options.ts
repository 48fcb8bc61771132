import type { LaunchOptions } from '@playwright/test';
import softwareFlags from '../../gpu/software-webgpu-flags.json' with { type: 'json' };

const FEATURES = '--enable-features=';

/** Chromium reads only the last list of features, so a caller's list would switch Vulkan off. */
function withOneFeatureList(flags: string[]): string[] {
  const features = flags.filter((flag) => flag.startsWith(FEATURES)).map((flag) => flag.slice(FEATURES.length));
  return [...flags.filter((flag) => !flag.startsWith(FEATURES)), FEATURES + features.join(',')];
}

/**
 * Options that start Chromium with WebGPU on SwiftShader, which needs no GPU and no display.
 * @param own Options of your own. Their `args` are added to the flags that WebGPU needs.
 */
export function launchOptions(own: LaunchOptions = {}): LaunchOptions {
  // This channel is the whole browser, where Playwright would choose its cut-down headless shell.
  const browser = own.executablePath ? {} : { channel: 'chromium' };
  return { ...browser, ...own, args: withOneFeatureList([...softwareFlags, ...(own.args ?? [])]) };
}
