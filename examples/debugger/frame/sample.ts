// Captures to try the debugger on, of one of the gallery's examples.
import { createContext } from 'tilegl';
import { captureFrame } from 'tilegl/capture';
import renderToTexture from '../../gallery/scenes/render-to-texture.js';

const SECONDS = 2;

/** With `hasMistake`, the program has left a light too dim. */
export async function sampleCapture(device: GPUDevice, hasMistake: boolean): Promise<File> {
  const gl = await createContext({ device, width: 640, height: 480 });
  try {
    const draw = await renderToTexture(gl);
    if (hasMistake) gl.lightfv(gl.LIGHT0, gl.DIFFUSE, [0.4, 0.4, 0.4, 1]);
    const bytes = await captureFrame(gl, { draw: () => draw(SECONDS) });
    return new File([bytes], hasMistake ? 'dim.tilegl' : 'sample.tilegl');
  } finally {
    gl.destroy();
  }
}
