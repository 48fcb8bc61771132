// The object that a page calls: WebGLRenderingContext.
import * as C from '../../core/constants.js';
import { defineCalls, defineMethod } from './call.js';
import { attributeCalls } from './calls/attributes.js';
import { bufferCalls } from './calls/buffers.js';
import { drawCalls } from './calls/draws.js';
import { framebufferCalls } from './calls/framebuffers.js';
import { parameterCalls } from './calls/parameters.js';
import { programCalls } from './calls/programs.js';
import { readCalls } from './calls/read-pixels.js';
import { renderbufferCalls } from './calls/renderbuffers.js';
import { shaderCalls } from './calls/shaders.js';
import { stateCalls } from './calls/state.js';
import { textureCopyCalls } from './calls/texture-copies.js';
import { textureImageCalls } from './calls/texture-images.js';
import { textureCalls } from './calls/textures.js';
import { uniformCalls } from './calls/uniforms.js';
import { attachToCanvas } from './canvas.js';
import { type Class, defineClass } from './classes.js';
import { CONSTANTS } from './constants.js';
import { EXTENSION_NAMES, getExtension } from './extensions.js';
import { type ContextSettings, Lifecycle, lifecycleOf, lifecycles } from './lifecycle.js';

export const RenderingContext: Class = defineClass('WebGLRenderingContext', CONSTANTS);
const { prototype } = RenderingContext;

// biome-ignore format: a list
for (const calls of [
  attributeCalls, bufferCalls, drawCalls, framebufferCalls, parameterCalls, programCalls, readCalls, renderbufferCalls,
  shaderCalls, stateCalls, textureCalls, textureCopyCalls, textureImageCalls, uniformCalls,
]) defineCalls(prototype, calls, (self) => lifecycleOf(self).layer);

/** The calls that concern the context as a whole, lost or not. */
const WHOLE: Record<string, (lifecycle: Lifecycle, name: unknown) => unknown> = {
  getError: (lifecycle) => lifecycle.takeError(),
  isContextLost: ({ layer }) => !layer,
  getContextAttributes: ({ layer, settings }) => (layer ? { ...settings.attributes } : null),
  getSupportedExtensions: ({ layer }) => (layer ? [...EXTENSION_NAMES] : null),
  getExtension: (lifecycle, name) => getExtension(lifecycle, `${name}`),
  makeXRCompatible: () => Promise.reject(new DOMException('tilegl: WebXR is not supported', 'NotSupportedError')),
};

for (const [name, run] of Object.entries(WHOLE)) {
  defineMethod(prototype, name, run.length && run.length - 1, function (this: object, argument: unknown): unknown {
    return run(lifecycleOf(this), argument);
  });
}

const PROPERTIES: Record<string, (lifecycle: Lifecycle) => unknown> = {
  canvas: ({ settings }) => settings.canvas ?? null,
  drawingBufferWidth: ({ layer }) => layer?.buffer.follow().width ?? 0,
  drawingBufferHeight: ({ layer }) => layer?.buffer.follow().height ?? 0,
  drawingBufferFormat: ({ settings }) => (settings.attributes.alpha ? C.RGBA8 : C.RGB8),
  drawingBufferColorSpace: () => 'srgb',
  unpackColorSpace: () => 'srgb',
};

for (const [name, read] of Object.entries(PROPERTIES)) {
  Object.defineProperty(prototype, name, {
    enumerable: true,
    configurable: true,
    get(this: object): unknown {
      return read(lifecycleOf(this));
    },
    // A colour space that is not supported leaves the attribute as it was.
    set: name.endsWith('ColorSpace') ? () => undefined : undefined,
  });
}
// The browser's own would be inherited, and a page that found it would call it.
Object.defineProperty(prototype, 'drawingBufferStorage', { value: undefined, writable: true });

export function makeContext(settings: ContextSettings, device: GPUDevice): WebGLRenderingContext {
  const context: WebGLRenderingContext = Object.create(prototype);
  const lifecycle = new Lifecycle(context, settings, device);
  lifecycles.set(context, lifecycle);
  if (settings.canvas) attachToCanvas(settings.canvas, context);
  return context;
}
