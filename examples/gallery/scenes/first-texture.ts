import type { GL } from 'tilegl';
import { backdrop, type Draw, orbit, swing } from '../shared/view.js';

const INKS: Record<string, number[]> = {
  '.': [124, 200, 222],
  o: [255, 200, 70],
  '#': [250, 244, 228],
  '=': [226, 84, 60],
  '~': [24, 92, 140],
};

const BOAT = [
  '.........oo.',
  '.....#...oo.',
  '.....##.....',
  '...#.###....',
  '..##.####...',
  '.###.#####..',
  '.....=......',
  '.==========.',
  '~~========~~',
  '~~~~~~~~~~~~',
  '~~..~~~~..~~',
  '~~~~~~~~~~~~',
];

export default function firstTexture(gl: GL): Draw {
  // An image is rows of bytes. GL takes the bottom row first.
  const texels = Uint8Array.from([...BOAT.toReversed().join('')].flatMap((ink) => INKS[ink]));
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, 12, 12, 0, gl.RGB, gl.UNSIGNED_BYTE, texels);
  // The default filter wants mipmaps, and this texture has none.
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  gl.enable(gl.TEXTURE_2D);

  function drawSquare(left: number, filter: number): void {
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
    gl.begin(gl.TRIANGLE_STRIP);
    for (const s of [0, 1]) {
      for (const t of [0, 1]) {
        // Pin the point (s, t) of the image to this corner.
        gl.texCoord2f(s, t);
        gl.vertex2f(left + 2 * s, 2 * t - 1);
      }
    }
    gl.end();
  }

  return (seconds) => {
    backdrop(gl);
    orbit(gl, 5.8, 0, 16 * swing(seconds, 10));
    drawSquare(-2.08, gl.NEAREST);
    drawSquare(0.08, gl.LINEAR);
  };
}
