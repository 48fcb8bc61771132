// The bindings of wgsl/bindings.wgsl, and after them that of the reports.
import { MIRROR_FORMATS } from '../mirrors.js';
import { COMPUTE_STAGE } from '../usage.js';

type Binding = Pick<GPUBindGroupLayoutEntry, 'buffer' | 'storageTexture'>;

const READ: Binding = { buffer: { type: 'read-only-storage' } };
const WRITTEN: Binding = { buffer: { type: 'storage' } };

export function rasterizerLayout(device: GPUDevice, mirrorsInputs: boolean | undefined): GPUBindGroupLayout {
  const bindings: Binding[] = [
    { buffer: { type: 'uniform', hasDynamicOffset: true } },
    ...MIRROR_FORMATS.map(
      (format): Binding => (mirrorsInputs ? { storageTexture: { access: 'read-only', format } } : READ),
    ),
    READ,
    WRITTEN,
    WRITTEN,
    WRITTEN,
  ];
  return device.createBindGroupLayout({
    label: 'tilegl rasterizer',
    entries: bindings.map((kind, binding) => ({ binding, visibility: COMPUTE_STAGE, ...kind })),
  });
}
