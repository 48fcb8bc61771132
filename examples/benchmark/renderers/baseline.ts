import { mat4, utils } from 'wgpu-matrix';
import { BACKGROUND, type Draw, LENS, type Scene, type Size, type Texture, UP, WHITE } from '../scenes/scene.js';
import { BaselinePipelines, COLOR_FORMAT, DEPTH_FORMAT } from './baseline-pipelines.js';
import { BaselineResources } from './baseline-resources.js';
import type { Renderer } from './renderer.js';

interface PreparedDraw extends Draw {
  pipeline: GPURenderPipeline;
  bindGroup: GPUBindGroup;
}

/** Draws a scene with an ordinary WebGPU render pipeline. Whatever can be made before the first frame is. */
export class BaselineRenderer implements Renderer {
  private readonly resources: BaselineResources;
  private readonly target: GPUTexture;
  private readonly pass: GPURenderPassDescriptor;
  private readonly vertices: GPUBuffer;
  private readonly indices: GPUBuffer;
  private readonly projection: Float32Array;
  /** The shaders' `Camera`. */
  private readonly matrices = new Float32Array(32);
  private readonly camera: GPUBuffer;
  private readonly frameGroup: GPUBindGroup;
  private readonly draws: PreparedDraw[];

  constructor(
    private readonly device: GPUDevice,
    private readonly scene: Scene,
    size: Size,
  ) {
    const resources = new BaselineResources(device);
    this.resources = resources;
    this.target = resources.createTarget(COLOR_FORMAT, size, 1, GPUTextureUsage.COPY_SRC);
    const depth = resources.createTarget(DEPTH_FORMAT, size, scene.samples).createView();
    const resolved = this.target.createView();
    const color = scene.samples
      ? { view: resources.createTarget(COLOR_FORMAT, size, scene.samples).createView(), resolveTarget: resolved }
      : { view: resolved };
    this.pass = {
      label: 'baseline frame',
      colorAttachments: [{ ...color, clearValue: [...BACKGROUND], loadOp: 'clear', storeOp: 'store' }],
      depthStencilAttachment: { view: depth, depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'store' },
    };
    this.vertices = resources.createBuffer('vertices', GPUBufferUsage.VERTEX, scene.geometry.vertices);
    this.indices = resources.createBuffer('indices', GPUBufferUsage.INDEX, scene.geometry.indices);
    this.camera = resources.createBuffer('camera', GPUBufferUsage.UNIFORM, this.matrices);
    const fieldOfView = utils.degToRad(LENS.verticalDegrees);
    this.projection = mat4.perspective(fieldOfView, size.width / size.height, LENS.near, LENS.far);

    const pipelines = new BaselinePipelines(device, scene);
    this.frameGroup = this.createFrameGroup(pipelines.frameLayout);
    this.draws = this.prepareDraws(pipelines);
  }

  drawFrame(frame: number): void {
    const { device, scene, matrices } = this;
    const { eye, target } = scene.camera(frame);
    const eyeFromWorld = mat4.lookAt([...eye], [...target], [...UP], matrices.subarray(16));
    mat4.multiply(this.projection, eyeFromWorld, matrices.subarray(0, 16));
    device.queue.writeBuffer(this.camera, 0, matrices);
    if (scene.isImmediate) device.queue.writeBuffer(this.vertices, 0, scene.geometry.vertices);

    const encoder = device.createCommandEncoder({ label: 'baseline frame' });
    const pass = encoder.beginRenderPass(this.pass);
    pass.setBindGroup(0, this.frameGroup);
    pass.setVertexBuffer(0, this.vertices);
    pass.setIndexBuffer(this.indices, scene.geometry.indices instanceof Uint16Array ? 'uint16' : 'uint32');
    let pipeline: GPURenderPipeline | undefined;
    for (const draw of this.draws) {
      if (draw.pipeline !== pipeline) pass.setPipeline(draw.pipeline);
      pipeline = draw.pipeline;
      pass.setBindGroup(1, draw.bindGroup);
      pass.drawIndexed(draw.indexCount, 1, draw.firstIndex);
    }
    pass.end();
    device.queue.submit([encoder.finish()]);
  }

  readPicture(): Promise<Uint8Array<ArrayBuffer>> {
    return this.resources.read(this.target);
  }

  destroy(): void {
    this.resources.destroy();
  }

  private createFrameGroup(layout: GPUBindGroupLayout): GPUBindGroup {
    const sampler = this.device.createSampler({
      label: 'baseline trilinear',
      addressModeU: 'repeat',
      addressModeV: 'repeat',
      magFilter: 'linear',
      minFilter: 'linear',
      mipmapFilter: 'linear',
      maxAnisotropy: this.scene.maxAnisotropy ?? 1,
    });
    const entries = [
      { binding: 0, resource: { buffer: this.camera } },
      { binding: 1, resource: sampler },
    ];
    return this.device.createBindGroup({ label: 'baseline frame', layout, entries });
  }

  private prepareDraws(pipelines: BaselinePipelines): PreparedDraw[] {
    const { device, resources, scene } = this;
    const views = scene.textures.map(
      (texture: Texture): GPUTextureView => resources.createMipmapped(texture).createView(),
    );
    return scene.draws.map((draw: Draw): PreparedDraw => {
      const uniforms = new Float32Array([...(draw.tint ?? WHITE), ...(draw.translation ?? [0, 0, 0]), 0]);
      const bindGroup = device.createBindGroup({
        label: 'baseline draw',
        layout: pipelines.drawLayout,
        entries: [
          { binding: 0, resource: { buffer: resources.createBuffer('draw', GPUBufferUsage.UNIFORM, uniforms) } },
          { binding: 1, resource: views[draw.texture] },
          // The layout needs a texture here even when the shader reads none.
          { binding: 2, resource: views[draw.lightMap ?? scene.normalMap ?? draw.texture] },
        ],
      });
      return { ...draw, pipeline: pipelines.pipelineFor(draw), bindGroup };
    });
  }
}
