// Finds a WebGPU device, or says what to do about its absence.
import softwareFlags from './software-webgpu-flags.json' with { type: 'json' };

const NO_WEBGPU =
  'tilegl needs WebGPU, and there is none here. In a browser, use a current Chrome, Edge, Firefox or Safari, on an ' +
  'https:// or localhost address. In Deno, pass --unstable-webgpu. In Node, make a device with the "webgpu" package ' +
  'and pass it as createContext({ device }).';

const NO_ADAPTER =
  'tilegl needs WebGPU, and this system offers no adapter for it. Switch on hardware acceleration in the ' +
  "browser's settings or update the graphics driver. With no GPU, start Chromium with " +
  `${softwareFlags.join(' ')}.`;

export async function requestDevice(wantsTimestamps: boolean): Promise<GPUDevice> {
  const gpu: GPU | undefined = globalThis.navigator?.gpu;
  if (!gpu) throw new Error(NO_WEBGPU);
  const powerPreference = 'high-performance';
  // Compatibility mode reaches GPUs that have only OpenGL ES 3.1 or Direct3D 11, and has all that the kernels need.
  const adapter =
    (await gpu.requestAdapter({ powerPreference })) ??
    (await gpu.requestAdapter({ powerPreference, featureLevel: 'compatibility' }));
  if (!adapter) throw new Error(NO_ADAPTER);
  const { maxStorageBufferBindingSize, maxBufferSize, maxTextureDimension2D } = adapter.limits;
  return adapter.requestDevice({
    label: 'tilegl',
    requiredFeatures: wantsTimestamps && adapter.features.has('timestamp-query') ? ['timestamp-query'] : [],
    requiredLimits: { maxStorageBufferBindingSize, maxBufferSize, maxTextureDimension2D },
  });
}
