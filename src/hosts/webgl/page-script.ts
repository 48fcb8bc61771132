// The classic script dist/webgl-script.js. It runs before a page's own scripts, and holds them back until they can be
// given a context at once.
import { sharedSource } from './devices.js';
import { holdScripts } from './hold-scripts.js';
import { type InstallOptions, replaceWebGL } from './install.js';

const options: InstallOptions = Reflect.get(globalThis, Symbol.for('tilegl.webgl')) ?? {
  keepWebGL2: document.currentScript?.hasAttribute('data-keep-webgl2'),
};

// With no WebGPU, a page gets no context and the reason. It must not draw with the browser's WebGL unnoticed.
replaceWebGL(options);
const opening = sharedSource.open().catch(() => undefined);
if (navigator.gpu) holdScripts(opening);
