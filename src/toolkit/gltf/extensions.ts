// Which extensions are followed, which can be done without, and which stop a file from loading.
import type { GLTF } from '@gltf-transform/core';
import type { Warn } from '../shared/model/messages.js';
import { listOf } from './fields.js';

const SUPPORTED = [
  'EXT_mesh_gpu_instancing',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_materials_emissive_strength',
  'KHR_materials_pbrSpecularGlossiness',
  'KHR_materials_unlit',
  'KHR_mesh_quantization',
  'KHR_node_visibility',
  'KHR_texture_transform',
  'MSFT_texture_dds',
];

/** Exporters mark these as required too, though the shapes and base colours stand without them. */
const DISPENSABLE = /^[A-Z0-9]+_(lights?|materials|animation|audio|physics|xmp|interactivity|node_\w+ability)(_|$)/;

/** Throws if the file cannot be drawn without an extension that is not supported, and warns of the others. */
export function checkExtensions(json: GLTF.IGLTF, warn: Warn): void {
  const unsupported = (list: 'extensionsRequired' | 'extensionsUsed'): string[] =>
    listOf(list, json[list]).filter((name) => !SUPPORTED.includes(name));
  const required = unsupported('extensionsRequired');
  const essential = required.filter((name) => !DISPENSABLE.test(name));
  if (essential.length > 0) {
    throw new Error(`it requires an unsupported extension (${essential.join(', ')}); export the model without it`);
  }
  for (const name of [...unsupported('extensionsUsed'), ...required]) {
    if (name === 'KHR_lights_punctual') warn(`its own lights (${name}) are ignored; the program's lights are used`);
    else warn(`the extension ${name} is not supported, and is ignored`);
  }
}
