// What ../link/program.emscripten.js and the generated OpenGL functions use. Every program has it.
export { current } from './contexts.js';
export { attach } from './program.js';
