import { areaInPixel } from './areas.js';
import { expect, test } from './fixtures.js';
import { isInside, PLACES } from './sample-places.js';

test.use({ sharesPage: true });

const SWEEP = { tag: '@sweep' };
const COUNTS = [4, 8, 16] as const;

test(
  'thin spokes are as close to their areas as WebGL’s at 4 samples, and as the standard positions allow at 16',
  SWEEP,
  async ({ draw }) => {
    const side = 256;
    const spokes = Array.from({ length: 60 }, (_, i) => {
      const rim = (turn: number) =>
        [Math.cos, Math.sin].map((of) => 128 + 120 * of(((i + turn) * Math.PI) / 30 + 0.02));
      return [[128.3, 128.2], rim(0), rim(0.15)];
    });
    const areas = new Float64Array(side * side);
    const sampled = new Float64Array(4 * side * side);
    for (const spoke of spokes) {
      const [xs, ys] = [0, 1].map((axis) => spoke.map((corner) => Math.floor(corner[axis])));
      for (let y = Math.min(...ys); y <= Math.max(...ys); y++)
        for (let x = Math.min(...xs); x <= Math.max(...xs); x++) {
          areas[y * side + x] += areaInPixel(spoke, x, y);
          for (const [i, j] of PLACES[16])
            if (isInside(spoke, x + i / 16, y + j / 16)) sampled[4 * (y * side + x)] += 255 / 16;
        }
    }
    const decibels = (pixels: ArrayLike<number>) =>
      -10 * Math.log10(areas.reduce((sum, area, i) => sum + (pixels[4 * i] / 255 - area) ** 2, 0) / areas.length);
    const corners = spokes.flat(2).map((place) => (2 * place) / side - 1);

    const ours: number[] = [];
    for (const samples of [1, ...COUNTS] as const) {
      const frame = await draw(
        { width: side, height: side, samples },
        (gl, _, corners) => {
          gl.enableClientState(gl.VERTEX_ARRAY);
          gl.vertexPointer(2, gl.FLOAT, 0, corners);
          gl.drawArrays(gl.TRIANGLES, 0, corners.length / 2);
        },
        corners,
      );
      ours.push(decibels(frame.pixels));
    }
    const { result } = await draw(
      { width: side, height: side },
      ({ drawingBufferWidth: size }, _, corners) => {
        const gl = new OffscreenCanvas(size, size).getContext('webgl', { antialias: true });
        const program = gl.createProgram();
        const sources = [
          'void main() { gl_FragColor = vec4(1.0); }',
          'attribute vec4 at; void main() { gl_Position = at; }',
        ];
        for (const [i, source] of sources.entries()) {
          const shader = gl.createShader(gl.FRAGMENT_SHADER + i);
          gl.shaderSource(shader, source);
          gl.compileShader(shader);
          gl.attachShader(program, shader);
        }
        gl.linkProgram(program);
        gl.useProgram(program);
        gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
        gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(corners), gl.STATIC_DRAW);
        gl.enableVertexAttribArray(0);
        gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
        gl.drawArrays(gl.TRIANGLES, 0, corners.length / 2);
        const pixels = new Uint8Array(4 * size * size);
        gl.readPixels(0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
        return { samples: gl.getParameter(gl.SAMPLES), pixels };
      },
      corners,
    );
    const webgl = decibels(result.pixels);
    console.log(`Spokes: ${ours.map((figure) => figure.toFixed(1)).join(', ')} dB; WebGL ${webgl.toFixed(1)} dB`);
    expect(result.samples).toBe(4);
    expect(ours[1]).toBeGreaterThan(webgl - 0.5);
    expect(ours[3]).toBeGreaterThan(decibels(sampled) - 0.05);
  },
);
