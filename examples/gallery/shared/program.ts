// The calls that turn two GLSL texts into a program.
import type { GL } from 'tilegl';

/** The playground shows each log at its lines. Elsewhere, read `getShaderInfoLog` and `getProgramInfoLog`. */
export function buildProgram(gl: GL, vertexSource: string, fragmentSource: string): number {
  const program = gl.createProgram();
  for (const [i, source] of [vertexSource, fragmentSource].entries()) {
    const shader = gl.createShader(i === 0 ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  return program;
}
