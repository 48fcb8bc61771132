import type { Size3 } from '../core/extents.js';
import type { Buffers } from './buffers.js';
import { Kernel } from './kernel.js';
import { SHARED_CONSTANTS } from './kernels/shared-declarations.js';
import { declareConstants } from './kernels/specialise.js';

const WORKGROUP_SIDE = 8;

/** A small kernel with one invocation to a texel and its parameters at binding 0. It is compiled on first use. */
export class ImageKernel {
  private readonly kernel: Kernel;
  private uniform: GPUBuffer | undefined;

  constructor(
    private readonly buffers: Buffers,
    private readonly name: string,
    source: string,
  ) {
    const code = (): string => declareConstants(SHARED_CONSTANTS) + source;
    this.kernel = new Kernel(buffers.device, { label: `tilegl ${name}`, layout: 'auto', code });
  }

  /** Compiles ahead of the first use. */
  prepare(): void {
    this.kernel.start();
  }

  run(parameters: number[], resources: GPUBindingResource[], [width, height, depth]: Size3): void {
    const { buffers, name } = this;
    this.uniform ??= buffers.uniform(name, Math.max(parameters.length, 4));
    const bound = [{ buffer: this.uniform }, ...resources];
    buffers.write(this.uniform, 0, Int32Array.from(parameters));
    buffers.compute(
      { label: `tilegl ${name}` },
      () => [this.kernel],
      (pass, [pipeline]) => {
        pass.setPipeline(pipeline);
        pass.setBindGroup(0, buffers.bindGroup(name, pipeline.getBindGroupLayout(0), bound));
        pass.dispatchWorkgroups(Math.ceil(width / WORKGROUP_SIDE), Math.ceil(height / WORKGROUP_SIDE), depth);
      },
    );
  }
}
