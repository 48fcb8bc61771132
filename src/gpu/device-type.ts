// Older versions of TypeScript's DOM library lack WebGPU. An empty interface makes the name resolve there, and merges
// with the real one from a newer library or from @webgpu/types, where a second full copy would clash.
declare global {
  interface GPUDevice {}
}

export {};
