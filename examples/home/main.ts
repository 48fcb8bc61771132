import { createContext } from 'tilegl';
import { createScene } from './scene.js';

const canvas = document.getElementById('scene') as HTMLCanvasElement;
/** `?time=2` holds the scene at that second. */
const fixedTime = new URLSearchParams(location.search).get('time');

try {
  const gl = await createContext({ canvas });
  const draw = createScene(gl);
  do {
    draw(fixedTime === null ? performance.now() / 1000 : Number(fixedTime));
    // Waiting for the GPU keeps frames from piling up on a slow one.
    await gl.finish();
    canvas.dataset.drawn = 'true';
    await new Promise(requestAnimationFrame);
  } while (fixedTime === null);
} catch (error) {
  const problem = document.getElementById('problem') as HTMLElement;
  problem.textContent = (error as Error).message;
  problem.hidden = false;
  canvas.hidden = true;
}
