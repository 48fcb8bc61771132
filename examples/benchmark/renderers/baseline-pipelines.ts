import { type Blending, type Draw, LIGHTING, type Scene, type Shading, VERTEX_LAYOUT } from '../scenes/scene.js';
import code from './baseline.wgsl?raw';

export const COLOR_FORMAT: GPUTextureFormat = 'rgba8unorm';
export const DEPTH_FORMAT: GPUTextureFormat = 'depth24plus';

const STAGES: Record<Shading, { vertex: string; fragment: string; extra?: GPUVertexFormat }> = {
  tinted: { vertex: 'tintedVertex', fragment: 'tintedFragment' },
  lit: { vertex: 'litVertex', fragment: 'coloredFragment', extra: 'float32x3' },
  vertexColors: { vertex: 'coloredVertex', fragment: 'coloredFragment', extra: 'float32x3' },
  lightMapped: { vertex: 'lightMappedVertex', fragment: 'lightMappedFragment', extra: 'float32x2' },
  normalMapped: { vertex: 'normalMappedVertex', fragment: 'normalMappedFragment' },
};

function blendState(blending: Blending): GPUBlendState | undefined {
  if (blending === 'opaque') return undefined;
  const dstFactor = blending === 'alpha' ? 'one-minus-src-alpha' : 'one';
  return { color: { srcFactor: 'src-alpha', dstFactor }, alpha: { srcFactor: 'src-alpha', dstFactor } };
}

function lightingConstants(): Record<string, number> {
  const { towardsLight, ...material } = LIGHTING;
  return { lightX: towardsLight[0], lightY: towardsLight[1], lightZ: towardsLight[2], ...material };
}

/** The render pipelines of one scene, and the layouts of their two bind groups. */
export class BaselinePipelines {
  readonly frameLayout: GPUBindGroupLayout;
  readonly drawLayout: GPUBindGroupLayout;
  private readonly module: GPUShaderModule;
  private readonly cache = new Map<string, GPURenderPipeline>();

  constructor(
    private readonly device: GPUDevice,
    private readonly scene: Scene,
  ) {
    const { VERTEX, FRAGMENT } = GPUShaderStage;
    this.module = device.createShaderModule({ label: 'baseline shaders', code });
    this.frameLayout = device.createBindGroupLayout({
      label: 'baseline frame',
      entries: [
        { binding: 0, visibility: VERTEX, buffer: {} },
        { binding: 1, visibility: FRAGMENT, sampler: {} },
      ],
    });
    this.drawLayout = device.createBindGroupLayout({
      label: 'baseline draw',
      entries: [
        { binding: 0, visibility: VERTEX | FRAGMENT, buffer: {} },
        { binding: 1, visibility: FRAGMENT, texture: {} },
        { binding: 2, visibility: FRAGMENT, texture: {} },
      ],
    });
  }

  pipelineFor(draw: Draw): GPURenderPipeline {
    const label = `baseline ${draw.shading} ${draw.blending}`;
    const pipeline = this.cache.get(label) ?? this.create(label, draw);
    this.cache.set(label, pipeline);
    return pipeline;
  }

  private create(label: string, { shading, blending }: Draw): GPURenderPipeline {
    const { device, module, scene } = this;
    const { vertex, fragment, extra } = STAGES[shading];
    const attributes: GPUVertexAttribute[] = [
      { shaderLocation: 0, format: 'float32x3', offset: 4 * VERTEX_LAYOUT.position },
      { shaderLocation: 1, format: 'float32x2', offset: 4 * VERTEX_LAYOUT.texCoord },
    ];
    if (extra) attributes.push({ shaderLocation: 2, format: extra, offset: 4 * VERTEX_LAYOUT.extra });
    const constants = lightingConstants();
    const buffers = [{ arrayStride: 4 * scene.geometry.floatsPerVertex, attributes }];
    const targets = [{ format: COLOR_FORMAT, blend: blendState(blending) }];
    return device.createRenderPipeline({
      label,
      layout: device.createPipelineLayout({ label, bindGroupLayouts: [this.frameLayout, this.drawLayout] }),
      vertex: { module, entryPoint: vertex, constants, buffers },
      fragment: { module, entryPoint: fragment, constants, targets },
      primitive: { cullMode: scene.cullsBackFaces ? 'back' : 'none' },
      multisample: { count: scene.samples },
      depthStencil: { format: DEPTH_FORMAT, depthCompare: 'less', depthWriteEnabled: blending === 'opaque' },
    });
  }
}
