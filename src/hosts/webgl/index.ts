import '../../gpu/device-type.js';

export { createWebGLContext, type WebGLOptions } from './create.js';
export { type InstallOptions, installWebGL } from './install.js';
