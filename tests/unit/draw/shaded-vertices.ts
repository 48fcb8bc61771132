// Runs vertex shaders with no GPU, and reads their results from the feedback buffer.
import { expect } from 'vitest';
import type { GL } from '../../../src/index.js';

/** `main` is a vertex shader's body, in which `result` is what feedback reports as the texture coordinates. */
export function useVertexShader(gl: GL, head: string, main: string, bindings: Record<string, number> = {}): number {
  const [program, shader] = [gl.createProgram(), gl.createShader(gl.VERTEX_SHADER)];
  const source = `void main() { vec4 result = vec4(0.0); gl_Position = vec4(0, 0, 0, 1); ${main} gl_TexCoord[0] = result; }`;
  gl.shaderSource(shader, `#version 120\n${head}\n${source}`);
  gl.compileShader(shader);
  gl.attachShader(program, shader);
  for (const [name, index] of Object.entries(bindings)) gl.bindAttribLocation(program, index, name);
  gl.linkProgram(program);
  expect(
    gl.getProgramParameter(program, gl.LINK_STATUS),
    gl.getShaderInfoLog(shader) + gl.getProgramInfoLog(program),
  ).toBe(true);
  gl.useProgram(program);
  return program;
}

const POINT_WORDS = 13;

/** For each point that `draw` makes. */
export function pointsOf(gl: GL, draw: () => void): { position: number[]; color: number[]; result: number[] }[] {
  const buffer = new Float32Array(POINT_WORDS * 4000);
  gl.feedbackBuffer(buffer.length, gl['4D_COLOR_TEXTURE'], buffer);
  gl.renderMode(gl.FEEDBACK);
  draw();
  return Array.from({ length: gl.renderMode(gl.RENDER) / POINT_WORDS }, (_, i) => {
    const [position, color, result] = [1, 5, 9].map((at) => [...buffer.subarray(POINT_WORDS * i + at).subarray(0, 4)]);
    return { position, color, result };
  });
}

export const resultsOf = (gl: GL, draw: () => void): number[][] => pointsOf(gl, draw).map(({ result }) => result);

/** A point for each vertex. */
export const resultsAt = (gl: GL, vertices: number[][]): number[][] =>
  resultsOf(gl, () => {
    gl.begin(gl.POINTS);
    for (const [x, y = 0, z = 0, w = 1] of vertices) gl.vertex4f(x, y, z, w);
    gl.end();
  });

export const near = (values: number[], digits = 4) => values.map((value) => expect.closeTo(value, digits));
