// The names under which extensions had a call before the core did, with the same arguments.

/** Each suffix, and the calls that take it: parts of their names, as regular expressions. */
// biome-ignore format: a table
const SUFFIXES = {
  APPLE: '(Bind|Is)VertexArray$ (Gen|Delete)VertexArrays',
  ARB: `ActiveTexture MultiTexCoord TransposeMatrix SampleCoverage Compressed PointParameterf WindowPos Query Queries
    (Bind|Is|Map|Unmap)Buffer$ (Gen|Delete|Draw)Buffers Buffer(Sub)?Data GetBuffer VertexAttrib Uniform(?!Matrix.x)
    AttribLocation ActiveAttrib ShaderSource CompileShader (Link|Validate)Program Instanced`,
  EXT: `Blend(Color|Equation|FuncSeparate) ^glTexImage3D ^glTexSubImage CopyTex Histogram Minmax Convolution Separable
    Color(Sub)?Table (Bind|Is)Texture (Gen|Delete|Prioritize)Textures Resident ArrayElement DrawArrays GetPointerv
    RangeElements MultiDraw PointParameterf SecondaryColor FogCoord (Frame|Render)buffer GenerateMipmap`,
  ATI: 'DrawBuffers StencilOpSeparate',
  MESA: 'WindowPos',
  NV: 'PointParameteri',
  SGI: 'ColorTable',
  SGIS: 'PointParameterf',
};

/** ARB_shader_objects has one kind of name for shaders and programs. */
const RENAMED: Record<string, string> = {
  glCreateShader: 'glCreateShaderObjectARB',
  glCreateProgram: 'glCreateProgramObjectARB',
  glAttachShader: 'glAttachObjectARB',
  glDetachShader: 'glDetachObjectARB',
  glUseProgram: 'glUseProgramObjectARB',
  glGetAttachedShaders: 'glGetAttachedObjectsARB',
};

export function aliasesOf(name: string): string[] {
  if (name in RENAMED) return [RENAMED[name]];
  if (/(ARB|EXT)$/.test(name)) return [];
  return Object.entries(SUFFIXES)
    .filter(([, parts]) => new RegExp(parts.split(/\s+/).join('|')).test(name))
    .map(([suffix]) => name + suffix);
}
