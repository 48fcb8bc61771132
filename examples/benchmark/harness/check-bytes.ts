// Draws each feature's picture, and sets its hash beside the one that SwiftShader and lavapipe give.
import { createContext } from 'tilegl';
import { FEATURE_SIDE, FEATURES, type Feature } from '../scenes/features.js';
import knownHashes from '../scenes/known-hashes.json' with { type: 'json' };
import type { FeatureHash } from './report.js';

const HASH_BYTES = 8;
/** Their kernels compile side by side. */
const FEATURES_AT_ONCE = 4;

async function hashOf(device: GPUDevice, { name, options, draw }: Feature): Promise<FeatureHash> {
  const gl = await createContext({ ...options, device, width: FEATURE_SIDE, height: FEATURE_SIDE });
  try {
    const pixels = new Uint8Array(4 * FEATURE_SIDE * FEATURE_SIDE);
    draw(gl);
    await gl.readPixels(0, 0, FEATURE_SIDE, FEATURE_SIDE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', pixels), 0, HASH_BYTES);
    const hash = Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
    return { feature: name, hash, known: (knownHashes as Record<string, string>)[name] };
  } finally {
    gl.destroy();
  }
}

/** `share` is of the features, from 0 to 1. */
export async function checkFeatures(
  device: GPUDevice,
  onResult: (result: FeatureHash, share: number) => void,
): Promise<void> {
  for (let first = 0; first < FEATURES.length; first += FEATURES_AT_ONCE) {
    const some = FEATURES.slice(first, first + FEATURES_AT_ONCE);
    const results = await Promise.all(some.map((feature) => hashOf(device, feature)));
    for (const [i, result] of results.entries()) onResult(result, (first + i + 1) / FEATURES.length);
  }
}
