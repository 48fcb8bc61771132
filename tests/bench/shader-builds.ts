// The time to compile and link a fragment shader, by its length.
import { median } from '../../examples/benchmark/harness/statistics.js';
import { cpuContext } from '../unit/cpu-context.js';
import { programOf, repeated } from '../unit/glsl/build.js';

const BUILDS = 15;
const VERTEX =
  'varying vec3 place, normal; void main() { place = gl_Vertex.xyz; normal = gl_Normal; gl_Position = ftransform(); }';

/** Nine lines, and one more for its call. All of them reach the result. */
const lamp = (i: number): string => `vec3 lamp${i}(vec3 color, vec3 n) {
  vec3 toLight = lights[${i % 16}].xyz * ${i + 1}.5 - place;
  float facing = dot(n, normalize(toLight));
  if (facing > THRESHOLD) {
    vec4 texel = texture2D(picture, toLight.xy);
    color += SQUARE(facing) * mix(texel.rgb, lights[${(i + 1) % 16}].rgb, 0.25);
  }
  return clamp(color, 0.0, 1.0);
}`;

const fragmentOf = (lines: number): string => `#define THRESHOLD 0.125
#define SQUARE(x) ((x) * (x))
uniform vec4 lights[16]; uniform sampler2D picture; varying vec3 place, normal;
${repeated(lines / 10, lamp)}
void main() {
  vec3 color = vec3(0.0), n = normalize(normal);
  ${repeated(lines / 10, (i) => `color = lamp${i}(color, n);`)}
  gl_FragColor = vec4(color, 1.0);
}`;

const { gl } = cpuContext();

function time(lines: number): number {
  const source = fragmentOf(lines);
  const start = performance.now();
  const program = programOf(gl, [VERTEX], [source]);
  const spent = performance.now() - start;
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  gl.deleteProgram(program);
  return spent;
}

console.log(`1000 lines of GLSL, as a page's first shader: ${time(1000).toFixed(1)} ms`);
for (const lines of [1000, 2000, 4000]) {
  const times = Array.from({ length: BUILDS }, () => time(lines));
  console.log(`${lines} lines of GLSL: ${median(times).toFixed(1)} ms`);
}
