// The suffixes under which extensions had a call before the core did, with the same arguments.

const SUFFIXES: [suffix: string, calls: RegExp][] = [
  [
    'ARB',
    /ActiveTexture|MultiTexCoord|TransposeMatrix|SampleCoverage|Compressed|PointParameterf|WindowPos|Query|Queries|(Bind|Is|Map|Unmap)Buffer$|(Gen|Delete|Draw)Buffers|Buffer(Sub)?Data|GetBuffer|VertexAttrib|Uniform(?!Matrix.x)|Attrib(Location)|ActiveAttrib|ShaderSource|CompileShader|(Link|Validate)Program/,
  ],
  [
    'EXT',
    /Blend(Color|Equation|FuncSeparate)|Tex(Sub)?Image3D$|^glTexSubImage|CopyTex|Histogram|Minmax|Convolution|Separable|Color(Sub)?Table|(Bind|Is)Texture|(Gen|Delete|Prioritize)Textures|Resident|ArrayElement|DrawArrays|GetPointerv|RangeElements|MultiDraw|PointParameterf|SecondaryColor|FogCoord|(Frame|Render)buffer|GenerateMipmap/,
  ],
  ['SGI', /ColorTable/],
  ['SGIS', /PointParameterf/],
  ['NV', /PointParameteri/],
  ['ATI', /DrawBuffers|StencilOpSeparate/],
  ['MESA', /WindowPos/],
];

export const aliasesOf = (name: string): string[] =>
  SUFFIXES.filter(
    ([suffix, calls]) =>
      calls.test(name) && !/(ARB|EXT)$/.test(name) && !(suffix === 'EXT' && name.includes('Compressed')),
  ).map(([suffix]) => name + suffix);
