// Small pictures that each add one feature to those before. Their inputs need no trigonometry, which engines round
// differently. A change here needs a new hash in ./known-hashes.json.
import type { ContextOptions, GL } from 'tilegl';

export interface Feature {
  name: string;
  options?: ContextOptions;
  draw(gl: GL): void;
}

export const FEATURE_SIDE = 96;

const noise = (n: number): number => Math.imul((n + 7) * (n + 101), 0x9e3779b1) >>> 24;
const bytesOf = (count: number): Uint8Array => Uint8Array.from({ length: count }, (_, i) => noise(i));

function enable(gl: GL, ...capabilities: number[]): void {
  for (const capability of capabilities) gl.enable(capability);
}

/** 24 vertices at all depths, with colours and coordinates. */
function scatter(gl: GL, mode: number): void {
  const at = (n: number): number => noise(n) / 128 - 1;
  gl.begin(mode);
  for (let n = 0; n < 24 * 11; n += 11) {
    const w = 2 + at(n + 10);
    gl.color4ub(noise(n), noise(n + 1), noise(n + 2), noise(n + 3));
    gl.texCoord3f(2 * at(n + 4), 2 * at(n + 5), at(n + 6));
    gl.vertex4f(w * at(n + 7), w * at(n + 8), w * at(n + 9), w);
  }
  gl.end();
}

const triangles = (gl: GL): void => scatter(gl, gl.TRIANGLES);

function texture(gl: GL, minFilter: number, format: number = gl.RGBA, side: number = 64): void {
  gl.texImage2D(gl.TEXTURE_2D, 0, format, side, side, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytesOf(4 * side * side));
  gl.generateMipmap(gl.TEXTURE_2D);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, minFilter);
  gl.enable(gl.TEXTURE_2D);
}

function anisotropicTexture(gl: GL): void {
  texture(gl, gl.LINEAR_MIPMAP_LINEAR);
  gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY, 16);
}

function useShader(gl: GL, body: string): void {
  const [program, shader] = [gl.createProgram(), gl.createShader(gl.FRAGMENT_SHADER)];
  gl.shaderSource(shader, `uniform sampler2D image; void main() { vec4 c = gl_Color, t = gl_TexCoord[0]; ${body} }`);
  gl.compileShader(shader);
  gl.attachShader(program, shader);
  gl.linkProgram(program);
  gl.useProgram(program);
}

/** The state for the triangles, by feature. */
const STATES: Record<string, (gl: GL) => void> = {
  Coverage: (gl) => gl.shadeModel(gl.FLAT),
  'Perspective interpolation': () => undefined,
  'Depth and stencil'(gl) {
    enable(gl, gl.DEPTH_TEST, gl.STENCIL_TEST);
    gl.stencilFunc(gl.NOTEQUAL, 2, 0xff);
    gl.stencilOp(gl.KEEP, gl.INCR, gl.INCR);
  },
  Blending(gl) {
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  },
  'Smooth lines and points'(gl) {
    enable(gl, gl.LINE_SMOOTH, gl.POINT_SMOOTH);
    gl.pointSize(9);
    scatter(gl, gl.POINTS);
    gl.polygonMode(gl.FRONT_AND_BACK, gl.LINE);
  },
  'Bilinear filtering': (gl) => texture(gl, gl.LINEAR, gl.RGBA, 7),
  'Level of detail': (gl) => texture(gl, gl.LINEAR_MIPMAP_LINEAR),
  'Anisotropic filtering': anisotropicTexture,
  'The nicest filter'(gl) {
    anisotropicTexture(gl);
    gl.hint(gl.TEXTURE_FILTERING_HINT, gl.NICEST);
  },
  'Cube maps'(gl) {
    for (let face = gl.TEXTURE_CUBE_MAP_POSITIVE_X; face <= gl.TEXTURE_CUBE_MAP_NEGATIVE_Z; face++)
      gl.texImage2D(face, 0, gl.RGB, 8, 8, 0, gl.RGB, gl.UNSIGNED_BYTE, bytesOf(200).subarray(face & 7));
    gl.texParameteri(gl.TEXTURE_CUBE_MAP, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    gl.enable(gl.TEXTURE_CUBE_MAP);
  },
  'Combiners and fog'(gl) {
    texture(gl, gl.LINEAR, gl.RGBA, 8);
    gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.COMBINE);
    gl.texEnvi(gl.TEXTURE_ENV, gl.COMBINE_RGB, gl.DOT3_RGB);
    gl.fogfv(gl.FOG_COLOR, [0.2, 0.5, 0.9, 1]);
    gl.enable(gl.FOG);
  },
  sRGB(gl) {
    texture(gl, gl.LINEAR, gl.SRGB8_ALPHA8, 8);
    gl.enable(gl.FRAMEBUFFER_SRGB);
  },
  'Copies, mipmaps and accumulation on the GPU'(gl) {
    triangles(gl);
    gl.accum(gl.LOAD, 0.7);
    gl.accum(gl.RETURN, 1.2);
    texture(gl, gl.LINEAR_MIPMAP_LINEAR);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 16, 16, 64, 64);
    gl.generateMipmap(gl.TEXTURE_2D);
  },
  // Low bits are moved up to where a byte shows them.
  'GLSL: sums, products and quotients': (gl) =>
    useShader(gl, 'gl_FragColor = fract(4096.0 * (c * t + c.yzwx) / (t.yxzw * t + 0.3));'),
  'GLSL: roots and transcendental functions': (gl) =>
    useShader(gl, 'gl_FragColor = fract(4096.0 * vec4(sin(9.0 * t.x), pow(c.r, t.y), atan(t.x, t.y), length(t)));'),
  'GLSL: derivatives and dependent reads'(gl) {
    texture(gl, gl.LINEAR_MIPMAP_LINEAR);
    useShader(gl, 'gl_FragColor = texture2D(image, t.xy * c.rg) + fwidth(t.x * t.y);');
  },
};

export const FEATURES: readonly Feature[] = [
  ...Object.entries(STATES).map(([name, setUp]): Feature => {
    const draw = (gl: GL): void => {
      setUp(gl);
      triangles(gl);
    };
    return { name, draw };
  }),
  { name: 'Multisampling', options: { samples: 4 }, draw: triangles },
];
