import type { Size3 } from '../core/extents.js';
import type { Buffers } from './buffers.js';
import { SHARED_CONSTANTS } from './kernels/shared-declarations.js';
import { declareConstants } from './kernels/specialise.js';

const WORKGROUP_SIDE = 8;

/** A small kernel with one invocation to a texel and its parameters at binding 0. It is compiled on first use. */
export class ImageKernel {
  private compiled: { pipeline: GPUComputePipeline; uniform: GPUBuffer } | undefined;

  constructor(
    private readonly buffers: Buffers,
    private readonly name: string,
    private readonly source: string,
  ) {}

  run(parameters: number[], resources: GPUBindingResource[], [width, height, depth]: Size3): void {
    const { buffers, name } = this;
    this.compiled ??= { pipeline: this.compile(), uniform: buffers.uniform(name, Math.max(parameters.length, 4)) };
    const { pipeline, uniform } = this.compiled;
    buffers.write(uniform, 0, Int32Array.from(parameters));
    buffers.submit(name, (encoder) => {
      const pass = encoder.beginComputePass({ label: `tilegl ${name}` });
      pass.setPipeline(pipeline);
      pass.setBindGroup(
        0,
        buffers.bindGroup(name, pipeline.getBindGroupLayout(0), [{ buffer: uniform }, ...resources]),
      );
      pass.dispatchWorkgroups(Math.ceil(width / WORKGROUP_SIDE), Math.ceil(height / WORKGROUP_SIDE), depth);
      pass.end();
    });
  }

  private compile(): GPUComputePipeline {
    const { device } = this.buffers;
    const label = `tilegl ${this.name}`;
    const module = device.createShaderModule({ label, code: declareConstants(SHARED_CONSTANTS) + this.source });
    return device.createComputePipeline({ label, layout: 'auto', compute: { module } });
  }
}
