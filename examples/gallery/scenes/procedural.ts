import type { GL } from 'tilegl';
import { checker, lighting, marble, noise, wood } from 'tilegl/fragments';
import { BALL, enable, generatePositions, ground, place } from '../shared/props.js';
import { backdrop, type Draw, orbit, swing } from '../shared/view.js';

const HAZE = [0.93, 0.8, 0.68];

const FLOOR = `
fn fragment(in: Fragment) -> vec4f {
  // The checker is averaged over each pixel, so it fades to grey and never shimmers.
  let at = tex_coord(0);
  let square = checker_2d(Coord(at.value.xzy, at.dx.xzy, at.dy.xzy));
  // A soft patch of shade lies under the nearest ball.
  let to_ball = at.value.xz - vec2f(2.2 * clamp(round(at.value.x / 2.2), -1, 1), 0);
  let daylight = mix(0.3, 1, smoothstep(0.2, 1.3, length(to_ball)));
  return vec4f(daylight * mix(vec3f(0.2, 0.3, 0.4), vec3f(0.85, 0.82, 0.75), square), 1);
}`;

const BALLS = `
fn planet_color(at: Coord) -> vec3f {
  let height = noise_fractal(scale_coord(at, vec3f(1.7), vec3f(4)), 5);
  let sea = mix(vec3f(0.04, 0.2, 0.5), vec3f(0.15, 0.6, 0.7), smoothstep(-0.3, 0.05, height));
  let land = mix(vec3f(0.85, 0.78, 0.5), vec3f(0.2, 0.48, 0.22), smoothstep(0.05, 0.2, height));
  return mix(sea, land, smoothstep(0.03, 0.06, height));
}

fn fragment(in: Fragment) -> vec4f {
  let at = tex_coord(0);
  var color: vec3f;
  switch (i32(uniforms.ball)) {
    case 0: { color = wood_color(Coord(at.value.xzy + 0.3, at.dx.xzy, at.dy.xzy), DEFAULT_WOOD); }
    case 1: { color = marble_color(at, DEFAULT_MARBLE); }
    default: { color = planet_color(at); }
  }
  return lit_color(illumination(in, in.normal, SPECULAR_BLINN), vec4f(color, 1));
}`;

export default async function procedural(gl: GL): Promise<Draw> {
  const floor = await gl.createFragmentFunction(FLOOR, { include: [checker] });
  const balls = await gl.createFragmentFunction(BALLS, {
    include: [lighting, marble, noise, wood],
    uniforms: { ball: 0 },
  });
  generatePositions(gl, gl.OBJECT_LINEAR);
  enable(gl, gl.DEPTH_TEST, gl.CULL_FACE, gl.LIGHT0, gl.FOG);
  gl.lightfv(gl.LIGHT0, gl.POSITION, [-2, 3, 3, 0]);
  gl.materialfv(gl.FRONT, gl.AMBIENT, [1.5, 1.5, 1.7, 1]);
  gl.materialfv(gl.FRONT, gl.SPECULAR, [0.4, 0.4, 0.4, 1]);
  gl.materialf(gl.FRONT, gl.SHININESS, 90);
  // Fog still applies after a fragment function.
  gl.fogfv(gl.FOG_COLOR, [...HAZE, 1]);
  gl.fogi(gl.FOG_MODE, gl.EXP2);
  gl.fogf(gl.FOG_DENSITY, 0.018);
  gl.hint(gl.FOG_HINT, gl.NICEST);

  return (seconds) => {
    backdrop(gl, [0.5, 0.66, 0.85], HAZE, 0.5);
    orbit(gl, 8.9, 9, 28 * swing(seconds, 24));
    gl.useFragmentFunction(floor);
    ground(gl, -1, 500, 1);
    gl.useFragmentFunction(balls);
    for (const ball of [0, 1, 2]) {
      gl.fragmentUniform(balls, 'ball', ball);
      place(gl, BALL, [2.2 * (ball - 1), 0, 0]);
    }
  };
}
