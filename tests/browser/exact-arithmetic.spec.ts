// Every significand through the kernels' own quotients and roots, against JavaScript's correctly rounded ones.
import { readFileSync } from 'node:fs';
import { specialise, withoutComments } from '../../src/gpu/kernels/specialise.js';
import { expect, test } from './fixtures.js';

const SOURCE = ['fixed-point', 'fragment/floats', 'shader/arithmetic']
  .map((name) => readFileSync(new URL(`../../wgsl/${name}.wgsl`, import.meta.url), 'utf8'))
  .join('\n');

function kernelOf(expression: string, isForSwiftShader: boolean): string {
  const main = `@compute @workgroup_size(256) fn main(@builtin(global_invocation_id) id: vec3u) {
    largest_bits = 0x7f7fffff;
    let x = values[id.x];
    values[id.x] = ${expression};
  }`;
  const constants = { IS_EXACT: true, SLOW_FLOATS: isForSwiftShader };
  const values = '@group(0) @binding(0) var<storage, read_write> values: array<f32>;';
  return specialise(withoutComments(SOURCE), main, constants) + values + main;
}

/** In WGSL and in JavaScript, and the exponent of x. */
const CASES = [
  ['reciprocal_of(x)', '1 / x', -67],
  ['reciprocal_of(x)', 'x > 2 ** 100 ? 0 : 1 / x', 100],
  ['quotient_of(1.5, x)', '1.5 / x', 0],
  ['quotient_of(x, -0x1.fffffep3f)', 'x / -(16 - 2 ** -20)', 7],
  ['root_of(x)', 'Math.sqrt(x)', 0],
  ['root_of(x)', 'Math.sqrt(x)', -9],
  ['f32(float_to_int(-x))', '-Math.trunc(x)', 15],
  ['f32(float_to_int(x))', 'x', 30],
] as const;

for (const isForSwiftShader of [true, false]) {
  const style = isForSwiftShader ? 'SwiftShader' : 'other adapters';
  test(`quotients, roots and conversions are exact, as written for ${style}`, { tag: '@sweep' }, async ({ page }) => {
    await page.goto('/tests/browser/blank.html');
    for (const [wgsl, javaScript, exponent] of CASES) {
      const wrong = await page.evaluate(
        async ({ code, javaScript, exponent }) => {
          const inputs = new Float32Array(new Int32Array(1 << 23).map((_, i) => ((exponent + 127) << 23) + i).buffer);
          const device = await (await navigator.gpu.requestAdapter()).requestDevice();
          const { STORAGE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
          const buffer = device.createBuffer({ size: inputs.byteLength, usage: STORAGE | COPY_SRC | COPY_DST });
          const read = device.createBuffer({ size: inputs.byteLength, usage: MAP_READ | COPY_DST });
          const compute = { module: device.createShaderModule({ code }) };
          const pipeline = await device.createComputePipelineAsync({ layout: 'auto', compute });
          const entries = [{ binding: 0, resource: { buffer } }];
          device.queue.writeBuffer(buffer, 0, inputs);
          const encoder = device.createCommandEncoder();
          const pass = encoder.beginComputePass();
          pass.setPipeline(pipeline);
          pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
          pass.dispatchWorkgroups(inputs.length / 256);
          pass.end();
          encoder.copyBufferToBuffer(buffer, 0, read, 0, inputs.byteLength);
          device.queue.submit([encoder.finish()]);
          await read.mapAsync(GPUMapMode.READ);
          const results = new Float32Array(read.getMappedRange());
          const expected = inputs.map(new Function('x', `return ${javaScript}`));
          const first = inputs.find((_, i) => results[i] !== expected[i]);
          device.destroy();
          return first;
        },
        { code: kernelOf(wgsl, isForSwiftShader), javaScript, exponent },
      );
      expect(wrong, `the first x for which ${wgsl} is not ${javaScript}`).toBeUndefined();
    }
  });
}
