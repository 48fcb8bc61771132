// WebGPU's flags. The specification fixes their values, and Node has no globals for them.

/** The bits of `GPUBufferUsage`. */
export const BUFFER_USAGE = {
  MAP_READ: 0x1,
  COPY_SRC: 0x4,
  COPY_DST: 0x8,
  UNIFORM: 0x40,
  STORAGE: 0x80,
  QUERY_RESOLVE: 0x200,
} as const;

/** The bits of `GPUTextureUsage`. */
export const TEXTURE_USAGE = { COPY_SRC: 0x1, COPY_DST: 0x2, STORAGE_BINDING: 0x8, RENDER_ATTACHMENT: 0x10 } as const;

/** `GPUMapMode.READ`. */
export const MAP_MODE_READ = 0x1;

/** `GPUShaderStage.COMPUTE`. */
export const COMPUTE_STAGE = 0x4;
