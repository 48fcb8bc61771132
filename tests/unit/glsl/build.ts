// Compiles and links through the calls, as a program would.
import type { GL } from '../../../src/gl/api.js';

export type Stage = 'vertex' | 'fragment';

/** `webgl` is the list of extensions for compileShaderForWebGL. */
export function shaderOf(gl: GL, stage: Stage, source: string, webgl?: string[]): number {
  const shader = gl.createShader(stage === 'vertex' ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
  gl.shaderSource(shader, source);
  if (webgl) gl.compileShaderForWebGL(shader, webgl);
  else gl.compileShader(shader);
  return shader;
}

/** Every shader must compile. The program may not have linked. */
export function programOf(gl: GL, vertex: string[], fragment: string[] = [], webgl?: string[]): number {
  const program = gl.createProgram();
  for (const [stage, sources] of Object.entries({ vertex, fragment })) {
    for (const source of sources) {
      const shader = shaderOf(gl, stage as Stage, source, webgl);
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
      gl.attachShader(program, shader);
    }
  }
  gl.linkProgram(program);
  return program;
}

export const repeated = (count: number, make: (i: number) => string, between = '\n'): string =>
  Array.from({ length: count }, (_, i) => make(i)).join(between);
