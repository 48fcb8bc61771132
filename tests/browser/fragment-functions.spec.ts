import { expect, test } from './fixtures.js';

test('a function mixes two textures, between draws that have none, with uniforms as they were at each draw', async ({
  draw,
}) => {
  const frame = await draw({ width: 4, height: 1 }, async (gl, { texture, quad }) => {
    const code = `fn fragment(in: Fragment) -> vec4f {
      return mix(sample(0, tex_coord(0)), sample(3, tex_coord(3)), uniforms.amount) + sample(5, tex_coord(0)).r;
    }`;
    const mixer = await gl.createFragmentFunction(code, { uniforms: { amount: 0.5 } });
    texture(1, 1, [200, 0, 40, 255]);
    gl.activeTexture(gl.TEXTURE3);
    texture(1, 1, [100, 255, 240, 255]);
    const from = (x: number) => {
      gl.viewport(x, 0, 4, 1);
      quad();
    };
    gl.useFragmentFunction(mixer);
    from(0);
    gl.useFragmentFunction(null);
    from(1);
    gl.newList(1, gl.COMPILE);
    gl.useFragmentFunction(mixer);
    gl.fragmentUniform(mixer, 'amount', 0.25);
    gl.endList();
    gl.callList(1);
    from(2);
    gl.deleteFragmentFunction(mixer);
    gl.disable(gl.TEXTURE_2D);
    from(3);
  });
  const expected = [
    [150, 127.5, 140],
    [(200 * 100) / 255, 0, (40 * 240) / 255],
    [175, 63.75, 90],
    [200, 0, 40],
  ];
  frame.expectPixels((x) => expected[x], 0.51);
});

test('varyings interpolate as they ask, through clipping, and the built-in inputs are right', async ({ draw }) => {
  const show = (expression: string) =>
    draw(
      { width: 16, height: 32 },
      async (gl, _, expression) => {
        const varyings = Object.fromEntries(
          ['smooth', 'noperspective', 'flat'].map((interpolation) => [
            `a_${interpolation}`,
            { attribute: 2, interpolation },
          ]),
        );
        gl.useFragmentFunction(
          await gl.createFragmentFunction(`fn fragment(in: Fragment) -> vec4f { return ${expression}; }`, { varyings }),
        );
        gl.matrixMode(gl.PROJECTION);
        gl.frustum(-1.25, 1.25, -1.25, 1.25, 1.25, 9);
        gl.matrixMode(gl.MODELVIEW);
        gl.scalef(1, 1, 2);
        gl.color3f(0.2, 0.4, 0.6);
        gl.secondaryColor3f(0.8, 0, 0);
        gl.normal3f(0, 3, 8);
        gl.frontFace(gl.CW);
        // A slope from depth 1 at the bottom of the screen, cut by the near plane, to depth 4 at its top.
        gl.enableClientState(gl.VERTEX_ARRAY);
        gl.vertexPointer(3, gl.FLOAT, 0, Float32Array.of(-1, -1, -0.5, 1, -1, -0.5, 4, 4, -2, -4, 4, -2));
        gl.enableAttribArray(2);
        gl.attribPointer(2, 1, gl.SHORT, 0, Int16Array.of(0, 0, 1, 1));
        gl.drawArrays(gl.QUADS, 0, 4);
      },
      expression,
    );
  const onSlope = (color: (t: number, w: number, x: number) => number[]) => (x: number, y: number) => {
    const t = (y + 0.5) / 32;
    const w = 1 / (1 - 0.75 * t);
    return w < 1.25 ? [0, 0, 0, 0] : color(t, w, x).map((value) => 255 * value);
  };
  const varyings = await show(
    'vec4f(varyings.a_smooth.x, varyings.a_noperspective.x, varyings.a_flat.x, varyings_dy.a_smooth.x * 8)',
  );
  varyings.expectPixels(
    onSlope((t, w) => [(w - 1) / 3, t, 1, ((0.25 * w * w) / 32) * 8]),
    0.6,
  );
  const place = await show('vec4f(in.position.x / 16, in.position.z, in.position.w, -in.eye_position.z / 4)');
  place.expectPixels(
    onSlope((_, w, x) => [(x + 0.5) / 16, (9 / 7.75) * (1 - 1.25 / w), 1 / w, w / 4]),
    0.6,
  );
  const rest = await show('vec4f(in.normal.y, in.color.g, in.secondary_color.r, f32(!in.front_facing))');
  rest.expectPixels(
    onSlope(() => [0.6, 0.4, 0.8, 1]),
    0.6,
  );
});

test('sampling from a function equals the fixed function, for every target', async ({ draw }) => {
  const { result } = await draw({ width: 24, height: 24 }, async (gl, { read }) => {
    const copier = await gl.createFragmentFunction(
      'fn fragment(in: Fragment) -> vec4f { return sample(0, tex_coord(0)); }',
    );
    const bytes = Uint8Array.from(
      { length: 4 * 12 * 12 * 12 },
      (_, i) => 128 + 100 * Math.sin(i * 0.13 * (1 + (i & 3))),
    );
    const image = [0, gl.RGBA, gl.UNSIGNED_BYTE, bytes] as const;
    const uploads: [number, () => void][] = [
      [gl.TEXTURE_1D, () => gl.texImage1D(gl.TEXTURE_1D, 0, gl.RGBA, 12, ...image)],
      [gl.TEXTURE_3D, () => gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGBA, 12, 12, 12, ...image)],
      [
        gl.TEXTURE_CUBE_MAP,
        () => {
          for (let face = 0; face < 6; face++)
            gl.texImage2D(
              gl.TEXTURE_CUBE_MAP_POSITIVE_X + face,
              0,
              gl.RGBA,
              12,
              12,
              0,
              gl.RGBA,
              gl.UNSIGNED_BYTE,
              bytes.subarray(52 * face),
            );
        },
      ],
      [
        gl.TEXTURE_2D,
        () => {
          gl.texImage2D(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT, 12, 12, 0, gl.DEPTH_COMPONENT, gl.UNSIGNED_BYTE, bytes);
          gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_R_TO_TEXTURE);
        },
      ],
    ];
    const differences = [];
    for (const [target, upload] of uploads) {
      upload();
      gl.generateMipmap(target);
      gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
      gl.enable(target);
      const frames = [];
      for (const name of [0, copier]) {
        gl.useFragmentFunction(name);
        gl.begin(gl.QUADS);
        for (const [x, y] of [
          [-1, -1],
          [1, -1],
          [1, 1],
          [-1, 1],
        ]) {
          const w = 2 + y;
          gl.texCoord4f(2.1 * x * w, 1.7 * y + 0.3, 0.71 + 0.3 * x, 1.2 + 0.1 * x);
          gl.vertex4f(x * w, y * w, 0, w);
        }
        gl.end();
        frames.push(await read());
      }
      gl.disable(target);
      differences.push({
        most: Math.max(...frames[0].map((byte, i) => Math.abs(byte - frames[1][i]))),
        values: new Set(frames[1]).size,
      });
    }
    return differences;
  });
  for (const { most, values } of result) {
    expect(most).toBeLessThanOrEqual(2);
    expect(values).toBeGreaterThan(30);
  }
});

test('a level, a bias or gradients choose the mipmap level, and a discarded fragment leaves no depth', async ({
  draw,
}) => {
  const frame = await draw({ width: 4, height: 4 }, async (gl, { quad }) => {
    for (let level = 0; level < 5; level++) {
      const side = 16 >> level;
      gl.texImage2D(
        gl.TEXTURE_2D,
        level,
        gl.RGBA,
        side,
        side,
        0,
        gl.RGBA,
        gl.UNSIGNED_BYTE,
        new Uint8Array(4 * side * side).fill(50 * level),
      );
    }
    gl.enable(gl.TEXTURE_2D);
    gl.enable(gl.DEPTH_TEST);
    // The names in this code are also the names of things inside the kernel.
    gl.useFragmentFunction(
      await gl.createFragmentFunction(`
      const ONE = 1.0;
      fn blend(Color: f32) -> f32 { return Color * ONE; }
      fn fragment(in: Fragment) -> vec4f {
        if (in.position.x > 3) { discard_fragment(); }
        let at = tex_coord(0);
        let gradient = vec3f(8, 0, 0) / texture_size(0);
        return vec4f(sample_level(0, at.value, 0.5).r, sample_bias(0, at, -0.75).r, blend(sample_grad(0, at.value, gradient, gradient.yxz).r), 1);
      }`),
    );
    quad([0, 0], [1, 1], -0.5);
    gl.useFragmentFunction(0);
    gl.disable(gl.TEXTURE_2D);
    quad();
  });
  frame.expectPixels((x) => (x < 3 ? [25, 62.5, 150] : [255, 255, 255]), 0.6);
});

test('mistakes are reported in the user’s own terms, and the context goes on', async ({ draw }) => {
  const frame = await draw({ width: 1, height: 1 }, async (gl, { quad, library }) => {
    const good = 'fn fragment(in: Fragment) -> vec4f { return vec4f(0, 1, 0, 1); }';
    const attempts = [
      ['fn fragment(in: Fragment) -> vec4f {\r\n  // é\r\n  return  colour;\r\n}'],
      [good, { include: ['fn a() {}', '\nfn b() { let x: f32 = true; }'] }],
      ['fn fragment(in: Fragment) -> vec4f {\n  discard;\n  return vec4f(1);\n}'],
      [`${good}\nfn sample() {}`],
      ['fn fragment() -> f32 { return 1; }'],
      ['fn main() {}'],
      [good, { uniforms: { tint: [1, 2, 3, 4, 5] } }],
      [good, { varyings: { id: { attribute: 4 } } }],
    ];
    const errors = [];
    for (const attempt of attempts) {
      const error = await gl.createFragmentFunction(...attempt).catch((error) => error);
      errors.push({
        message: error.message,
        place: [error.line, error.column],
        isOurs: error instanceof library.FragmentFunctionError,
      });
    }
    const name = await gl.createFragmentFunction(good, { uniforms: { tint: [1, 1] } });
    const codes = [
      () => gl.fragmentUniform(name, 'tin', 1),
      () => gl.fragmentUniform(name, 'tint', 1),
      () => gl.useFragmentFunction(99),
    ].map((call) => call() ?? gl.getError());
    gl.useFragmentFunction(name);
    quad();
    return { errors, codes };
  });
  const { errors, codes } = frame.result;
  expect(errors[0]).toMatchObject({
    message: expect.stringMatching(/line 3, column 11 of the fragment function: .*colour/),
    place: [3, 11],
    isOurs: true,
  });
  expect(errors[1].message).toMatch(/line 2, column \d+ of include 2/);
  expect(errors[2].message).toMatch(/line 2, column 3 .*discard_fragment/s);
  expect(errors[3].message).toMatch(/line 2, .*sample/);
  expect(errors[4].message).toMatch(/line 1, column 18 .*returns f32; it must return vec4f/);
  expect(errors[5].message).toContain('fn fragment(in: Fragment) -> vec4f');
  expect(errors[6].message).toContain('tint has 5 values');
  expect(errors[7].message).toContain('id has attribute 4');
  expect(codes).toEqual([0x502, 0x502, 0x501]);
  expect(frame.warnings[0]).toContain('no uniform "tin"; the function has tint');
  frame.expectPixels(() => [0, 255, 0, 255]);
});
