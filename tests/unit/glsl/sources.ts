// Shaders that must compile and shaders that must not. A row starts with the stage and the version; `web` is WebGL's
// GLSL ES. Braces at the start or after `@` are main's, and ` ¶ ` for a line's end. Mesa 22.3 gives the same verdicts but for `web`,
// which it does not have.
import { rows } from '../gl-script.js';
import type { Stage } from './build.js';

export interface Sample {
  text: string;
  stage: Stage;
  source: string;
  webgl?: string[];
  /** A part of the message, for one that must not compile. */
  cause?: string;
}

function samplesOf(table: string): Sample[] {
  return rows(table).map(([text, cause]) => {
    const [, stage, version, rest] = /^([vf])(\w+) (.*)$/.exec(text);
    const head = version === 'web' ? '' : `#version ${version}\n`;
    const source = head + rest.replace(/(^|@ )\{/, 'void main() {').replaceAll(' ¶ ', '\n');
    return { text, stage: stage === 'v' ? 'vertex' : 'fragment', source, webgl: head ? undefined : [], cause };
  });
}

export const VALID = samplesOf(String.raw`
  v110 #define A(x, y) x##y ¶ #define B A(fl, oat) ¶ B b;
  v110 #define f(x) x + f ¶ int f; int g = f(1);
  v110 #define F(x) x ¶ #define G F ¶ int a = G ¶ (F(1));
  v110 #define A a + b ¶ #define A a + b ¶ #undef A ¶ #define A int ¶ A a;
  v110 #if defined(A) || !defined B && (7 / 2 == 3) && -1 < 010 && (1 << 4) == 0x10 ¶ int a; ¶ #else ¶ #error ¶ #endif
  v110 #if 0 ¶ #what ' " ¶ #if ¶ #endif ¶ #elif 1 ¶ int a; ¶ #elif ¶ #endif
  v110 #if __VERSION__ != 110 || __LINE__ != 2 || defined GL_ES ¶ #error ¶ #endif ¶ int a;
  v110 int a; // continued \ ¶ not code
  v110 #pragma optimize(off) ¶ #pragma anything ¶ int a;
  v110 #extension GL_none : enable ¶ #extension all : warn ¶ int a;
  v110 float centroid, invariant, precision, flat, mat2x2;
  v110 float f; float f(float x) { return x; } @ { float sin = sin(f(f)); }
  v110 struct s { struct t { float a; } b; }; t c; @ { s s = s(t(1.0)); }
  v110 uniform float u; float g = u * 2.0;
  v110 { float a[]; a[3] = 1.0; float a[4]; }
  v110 { for (int i = 0; bool b = i < 2; i++) continue; do { int a; } while (false); int a; }
  v110 { int a = min(1, 2) + abs(-3) + 017 + 0xff; float b = 1e3 + .5 + 2.f; }
  v110 { vec4 a = vec4(mat2(1.0)); a.xy *= mat2(a); a.wzyx.x = float(bvec2(true).y); mat3 m; m[1][2]++; }
  v110 { gl_TexCoord[2] = gl_TextureMatrixInverse[1] * gl_MultiTexCoord7; gl_Position = ftransform(); }
  v110 uniform sampler2D s; @ { gl_Position = texture2DLod(s, vec2(0), 1.0) + noise4(1.0); }
  f110 uniform sampler2DRectShadow s; @ { gl_FragData[3] = shadow2DRectProj(s, gl_FragCoord); }
  f110 #extension GL_ARB_shader_texture_lod : require ¶ uniform samplerCube s; @ { textureCubeGradARB(s, vec3(0), vec3(0), vec3(0)); }
  f120 #extension GL_EXT_gpu_shader4 : require ¶ flat varying vec4 a; noperspective varying float b;
  v120 const float a[] = float[](1, 2, sqrt(9.0)); int b[int(a[2])]; int c[b.length() - 2];
  v120 uniform vec2 u = vec2(1, 2); invariant centroid varying float a; invariant gl_Position;
  v120 void f(out int a, float b) {} @ { float x; f(x, 1); vec2 v = true ? ivec2(1) : vec2(2); }
  v120 float[2] f(float[2] a) { return a; } @ { float a[2]; bool b = f(a) == a; }
  v120 { mat2x3 a = outerProduct(vec3(1), vec2(1)); mat3 b = a * transpose(a); mat2 c = mat2(b); }
  v100 const float a = sin(1.0); float sin(int a) { return sin(1.0); }
  f100 lowp float a; @ { precision mediump float; float b = gl_PointCoord.x; }
  f100 #extension GL_OES_standard_derivatives : enable ¶ @ { fwidth(1.0); }
  f100 #extension GL_EXT_frag_depth : enable ¶ @ { gl_FragDepthEXT = 0.5; }
  fweb uniform sampler2D s[2]; @ { for (int i = 0; i < 2; ++i) gl_FragColor += texture2D(s[1 - i], vec2(0)); }
  vweb uniform vec4 a[4]; uniform int i; @ { gl_Position = a[i]; }
`);

export const INVALID = samplesOf(`
  v130 int a; → it must be 100 or 110 or 120
  v110 #version 110 ¶ int a; → must come before everything else
  v110 int a; /* open → no */
  v110 #if 1 ¶ int a; → has no #endif
  v110 #if 1 ¶ #else ¶ #elif 1 ¶ #endif → after the #else
  v110 #if 1 / 0 ¶ #endif → divides by zero
  v100 #if A ¶ #endif → the macro A is not defined
  v110 #define A 1 ¶ #define A 2 → defined differently
  v110 #define GL_A → reserved name
  v110 #define A(x, x) → different names
  v110 #define A(x) x ¶ int a = A(1, 2); → takes 1 argument, not 2
  v110 #error too old → #error too old
  v110 #include a → no directive #include
  v110 #extension GL_none : require → not available
  v110 #extension all : enable → cannot be enabled
  v110 { ¶ #pragma debug(on) ¶ } → found "#pragma"
  v110 int a → expected ";"
  v110 int class; → reserved word
  v110 int a = 09; → 09 is not a number
  v110 int gl_a; → names with gl_ are reserved
  v110 int a; float a; → already declared
  v110 void f(int a) { int a; } → already declared
  v110 { for (int i = 0; ; ) { int i; } } → already declared
  v110 { if (true) int a; a; } → no variable a
  v110 { float a = 1; } → GLSL 1.10 does not turn ints into floats
  v120 { int a = 1.0; } → must be int, not float
  v120 { int a; a += 1.0; } → += cannot take int and float
  v120 { 3 % 2; } → % is reserved
  v110 { vec2(1) * mat3(1); } → * cannot take vec2 and mat3
  v110 { vec2(1) < vec2(1); } → < cannot take
  v110 { if (1) ; } → a condition must be bool
  v110 { vec2(1).z; } → no components .z
  v110 { vec4(1).xg; } → no components .xg
  v110 { vec2 a; a.xx = a; } → repeats a component
  v110 { vec2(1)[2]; } → from 0 to 1
  v110 { vec3(1, 2); } → needs 3 components
  v110 { vec2(1, 2, 3); } → too many arguments
  v110 { mat2(mat3(1)); } → needs #version 120
  v110 { float a[2], b[2]; a = b; } → needs #version 120
  v110 { gl_Vertex.x = 1.0; } → it is an attribute
  f110 { gl_Color = vec4(1); } → a fragment shader's input
  v110 void f(out float a) {} @ { f(1.0); } → can be assigned to
  v110 const float a = sin(1.0); → constant expression
  v110 const int a; → needs a value
  v110 uniform int n; float a[n]; → constant expression
  v110 uniform int n; float a[]; @ { a[n]; } → has no length
  v110 { float a[]; a[3]; float a[3]; } → with the index 3
  v120 float a[2][2]; → no arrays of float[2]
  v110 { gl_TexCoord[8]; } → from 0 to 7
  v110 attribute int a; → must be a float
  f110 attribute float a; → only a vertex shader
  v110 { uniform float a; } → outside all functions
  v110 sampler2D s; → must be a uniform
  v110 uniform float a = 1.0; → needs #version 120
  v120 varying float a; void f() { a; } invariant a; → before it is used
  v110 struct s { int a, a; }; → two members named a
  v110 void f(struct s { int a; } b); → list of parameters
  v120 float f() { return 1; } → must return float, not int
  v110 float f() {} → has no return
  v110 void f() {} void f() {} → already defined
  v110 void f(); int f(); → another result
  v110 void f(); void g() { f(); } void f() { g(); } → no recursion
  v120 void f(int a, float b); void f(float a, int b); @ { f(1, 1); } → more than one f
  v110 float sin(int a); @ { sin(1.0); } → it takes (int)
  v100 float sin(float a) { return a; } → defined again
  v110 int main() { return 0; } → void main()
  v110 { break; } → within a loop
  v110 { discard; } → only a fragment shader
  v110 { dFdx(1.0); } → no function dFdx
  f110 uniform sampler2D s; @ { texture2DLod(s, vec2(0), 0.0); } → no function texture2DLod
  v110 uniform sampler2D s; @ { texture2D(s, vec2(0), 1.0); } → cannot take (sampler2D, vec2, float)
  f110 { gl_FragColor = gl_FragData[0] = vec4(1); } → both gl_FragColor and gl_FragData
  f100 float a; → precision mediump float
  f100 lowp bool a; → cannot have a precision
  v100 { gl_Vertex; } → no variable gl_Vertex
  v100 uniform float u; float g = u; → constant expression
  fweb #version 110 ¶ @ { } → it must be 100
  fweb #extension GL_OES_standard_derivatives : require → not available
  vweb int webgl_a; → reserved
  vweb float a = 1.0f; → suffix
  vweb { while (false) ; } → a loop must be like
  vweb uniform int n; @ { for (int i = 0; i < n; i++) ; } → a loop must be like
  vweb { for (int i = 0; i < 2; i++) i++; } → a loop's index
  fweb uniform lowp vec4 a[2]; uniform int i; @ { a[i]; } → constants and loops' indices
  vweb struct a { int m; }; struct b { a m; }; struct c { b m; }; struct d { c m; }; struct e { d m; }; → 4 deep
`);
