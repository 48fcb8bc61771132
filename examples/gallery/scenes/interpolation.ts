import type { GL } from 'tilegl';
import { backdrop, type Draw, orbit, panel, swing } from '../shared/view.js';
import SQUARES from './interpolation.wgsl?raw';

// biome-ignore format: a triangle to a line
const CORNERS = [
  [0, 0], [1, 1], [1, 0],
  [0, 0], [1, 1], [0, 1],
];

export default async function interpolation(gl: GL): Promise<Draw> {
  const squares = await gl.createFragmentFunction(SQUARES, {
    uniforms: { column: 0 },
    varyings: {
      // The whole triangle takes its last vertex's value.
      held: { attribute: 0, interpolation: 'flat' },
      // Even steps across the surface, so they crowd together in the distance.
      correct: { attribute: 0, interpolation: 'smooth' },
      // Even steps across the screen, so the pattern folds where two triangles meet.
      linear: { attribute: 0, interpolation: 'noperspective' },
    },
  });

  return (seconds) => {
    backdrop(gl);
    gl.useFragmentFunction(squares);
    for (const column of [0, 1, 2]) {
      panel(gl, column, 3, 1);
      orbit(gl, 4.2, -42 - 12 * swing(seconds, 8), 0, 90);
      gl.fragmentUniform(squares, 'column', column);
      gl.begin(gl.TRIANGLES);
      for (const [s, t] of CORNERS) {
        gl.attrib2f(0, s, t);
        gl.vertex2f(2 * s - 1, 5.5 * t - 2);
      }
      gl.end();
    }
  };
}
