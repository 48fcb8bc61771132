// Runs in the page: one example from the docs, as a module that has `gl` and `canvas`.
import type { ContextOptions, GL } from 'tilegl';
import * as library from 'tilegl';
import { runModule } from './run-module.js';

let device: GPUDevice | undefined;

/** Resolves to the warnings and errors. */
export async function runScript(code: string): Promise<string[]> {
  const faults: string[] = [];
  const contexts: GL[] = [];
  device ??= await (await navigator.gpu.requestAdapter()).requestDevice();
  // One device for all, so that they share its kernels.
  async function createContext(options: ContextOptions): Promise<GL> {
    contexts.push(await library.createContext({ device, onWarning: (text) => faults.push(text), ...options }));
    return contexts.at(-1);
  }
  const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 64 });
  document.body.replaceChildren(canvas);
  try {
    const load = (name: string) =>
      name === 'tilegl' ? { ...library, createContext } : import(/* @vite-ignore */ `/@id/${name}`);
    await runModule(code, load, { gl: await createContext({ width: 64, height: 64 }), canvas });
    // A loop that it began draws its first frame.
    await new Promise(requestAnimationFrame);
    for (const gl of contexts) await gl.finish();
  } catch (error) {
    faults.push(String(error));
  }
  for (const gl of contexts) gl.destroy();
  return faults;
}

/** Resolves to the logs, unless it compiles for one stage or the other. */
export async function compileShader(code: string): Promise<string[]> {
  const gl = await library.createContext({ device, width: 1, height: 1, onWarning: () => undefined });
  const shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((type) => gl.createShader(type));
  for (const shader of shaders) {
    gl.shaderSource(shader, code);
    gl.compileShader(shader);
  }
  const compiles = shaders.some((shader) => gl.getShaderParameter(shader, gl.COMPILE_STATUS));
  const logs = compiles ? [] : shaders.map((shader) => gl.getShaderInfoLog(shader));
  gl.destroy();
  return logs;
}
