import { checkerboard, loadScript } from './pictures.mjs';

await loadScript('/node_modules/regl/dist/regl.js');

/** Instanced, blended triangles go into a texture, which a second pass blurs and warps. */
export function passes(canvas) {
  const regl = globalThis.createREGL({ canvas, extensions: ['angle_instanced_arrays'] });
  const target = regl.framebuffer({ color: regl.texture({ width: 200, height: 150, mag: 'linear', min: 'linear' }) });
  const data = checkerboard(32, 8, [255, 255, 190], [90, 90, 90]);
  regl.clear({ color: [0.1, 0.1, 0.2, 1], depth: 1, framebuffer: target });
  regl({
    vert: `attribute vec2 corner; attribute float number; varying vec3 tint; varying vec2 at;
      void main() {
        float angle = number * 0.4;
        at = corner;
        tint = 0.5 + 0.5 * cos(angle + vec3(0, 2, 4));
        mat2 turn = mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
        gl_Position = vec4(turn * (0.3 * corner + vec2(0.02 * number, 0)), 0, 1);
      }`,
    frag: `precision mediump float; uniform sampler2D tiles; varying vec3 tint; varying vec2 at;
      void main() { gl_FragColor = vec4(tint * texture2D(tiles, at).rgb, 0.7); }`,
    attributes: {
      corner: [0, 0, 1, 0, 0, 1],
      number: { buffer: regl.buffer(Array.from({ length: 40 }, (_, i) => i)), divisor: 1 },
    },
    uniforms: { tiles: regl.texture({ width: 32, height: 32, data, mag: 'linear', min: 'linear' }) },
    blend: { enable: true, func: { srcRGB: 'src alpha', dstRGB: 'one minus src alpha', srcAlpha: 0, dstAlpha: 1 } },
    depth: { enable: false },
    count: 3,
    instances: 40,
    framebuffer: target,
  })();
  regl({
    vert: 'attribute vec2 corner; varying vec2 at; void main() { at = corner; gl_Position = vec4(2.0 * corner - 1.0, 0, 1); }',
    frag: `precision highp float; uniform sampler2D picture; varying vec2 at;
      void main() {
        vec2 warped = at + 0.02 * sin(12.0 * at.yx);
        gl_FragColor = vec4(0);
        for (int i = -2; i <= 2; i++) gl_FragColor += 0.2 * texture2D(picture, warped + vec2(i, 0) / 300.0);
      }`,
    attributes: { corner: [0, 0, 2, 0, 0, 2] },
    uniforms: { picture: target },
    count: 3,
  })();
  return regl._gl;
}
