// The variables and constants of chapter 7, declared in GLSL.
import { series } from '../../core/series.js';
import { MAX } from '../limits.js';
import { type Dialect, ES } from './dialect.js';
import { tokenize } from './lexer.js';
import { Parser, type Scope } from './parser.js';
import { parseShader } from './statements.js';

const MATRIX_FORMS = ['', 'Inverse', 'Transpose', 'InverseTranspose'];
const AXES = ['S', 'T', 'R', 'Q'];
const SIDES = ['Front', 'Back'];

/** A list of names, with each of `parts` for the `%`. */
const each = (pattern: string, parts: unknown[]): string =>
  parts.map((part) => pattern.replaceAll('%', `${part}`)).join();

const DEPTH_RANGE = 'uniform struct gl_DepthRangeParameters { float near, far, diff; } gl_DepthRange;';

const fixedState = (): string => `
  uniform mat4 ${each('gl_ModelViewMatrix%, gl_ProjectionMatrix%, gl_ModelViewProjectionMatrix%', MATRIX_FORMS)},
    ${each('gl_TextureMatrix%[gl_MaxTextureCoords]', MATRIX_FORMS)};
  uniform mat3 gl_NormalMatrix;
  uniform float gl_NormalScale;
  uniform vec4 gl_ClipPlane[gl_MaxClipPlanes], gl_TextureEnvColor[gl_MaxTextureUnits],
    ${each('gl_EyePlane%[gl_MaxTextureCoords], gl_ObjectPlane%[gl_MaxTextureCoords]', AXES)};
  uniform struct gl_PointParameters {
    float size, sizeMin, sizeMax, fadeThresholdSize, ${each('distance%Attenuation', ['Constant', 'Linear', 'Quadratic'])};
  } gl_Point;
  uniform struct gl_MaterialParameters {
    vec4 emission, ambient, diffuse, specular; float shininess;
  } ${each('gl_%Material', SIDES)};
  uniform struct gl_LightSourceParameters {
    vec4 ambient, diffuse, specular, position, halfVector; vec3 spotDirection;
    float spotExponent, spotCutoff, spotCosCutoff, ${each('%Attenuation', ['constant', 'linear', 'quadratic'])};
  } gl_LightSource[gl_MaxLights];
  uniform struct gl_LightModelParameters { vec4 ambient; } gl_LightModel;
  uniform struct gl_LightModelProducts { vec4 sceneColor; } ${each('gl_%LightModelProduct', SIDES)};
  uniform struct gl_LightProducts { vec4 ambient, diffuse, specular; } ${each('gl_%LightProduct[gl_MaxLights]', SIDES)};
  uniform struct gl_FogParameters { vec4 color; float density, start, end, scale; } gl_Fog;
  varying vec4 gl_TexCoord[];
  varying float gl_FogFragCoord;`;

const fixedVertex = (): string => `
  attribute vec4 gl_Vertex, gl_Color, gl_SecondaryColor, ${each('gl_MultiTexCoord%', series(0, MAX.TextureCoords))};
  attribute vec3 gl_Normal;
  attribute float gl_FogCoord;
  varying vec4 gl_ClipVertex, ${each('gl_%Color, gl_%SecondaryColor', SIDES)};`;

const VERTEX = 'varying vec4 gl_Position; varying float gl_PointSize;';
const FRAGMENT = `
  varying vec4 gl_FragCoord, gl_FragColor, gl_FragData[gl_MaxDrawBuffers];
  varying bool gl_FrontFacing;
  varying vec2 gl_PointCoord;`;
const FIXED_FRAGMENT = 'varying vec4 gl_Color, gl_SecondaryColor; varying float gl_FragDepth;';

function declarationsOf({ stage, version, extensions }: Dialect): string {
  const isEs = version === ES;
  const limits = { ...MAX, DrawBuffers: isEs && !extensions.has('EXT_draw_buffers') ? 1 : MAX.DrawBuffers };
  const constants = Object.entries(limits)
    .filter(([name]) => (isEs ? /Vectors|Attribs|Image|Draw/.test(name) : !name.endsWith('Vectors')))
    .map(([name, value]) => `const int gl_Max${name} = ${value};`);
  const depth = extensions.has('EXT_frag_depth') ? 'varying float gl_FragDepthEXT;' : '';
  const own = stage === 'vertex' ? VERTEX + (isEs ? '' : fixedVertex()) : FRAGMENT + (isEs ? depth : FIXED_FRAGMENT);
  return constants.join('') + DEPTH_RANGE + (isEs ? '' : fixedState()) + own;
}

/** By their text. */
const scopes = new Map<string, Scope>();

export function builtInScope(dialect: Dialect): Scope {
  const text = declarationsOf(dialect);
  let scope = scopes.get(text);
  if (scope) return scope;
  const p = new Parser(tokenize(text).flat(), { ...dialect, version: 120, webgl: undefined });
  parseShader(p);
  for (const variable of p.shader.globals) {
    if (/Frag(Color|Data|Depth)/.test(variable.name)) variable.readOnlyAs = undefined;
    variable.name = variable.name.replace('EXT', '');
  }
  [scope] = p.scopes;
  scopes.set(text, scope);
  return scope;
}
