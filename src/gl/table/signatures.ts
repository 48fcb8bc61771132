// The signature of every call that works, in the notation of ./signature.ts.
import { FRAME_BUFFER_SIGNATURES } from './frame-buffer-calls.js';
import { MEASURES } from './measures.js';
import { SHADER_SIGNATURES } from './shader-calls.js';
import type { ScalarName, Signature } from './signature.js';
import { parseSignature } from './signature.js';

/** Each signature, and the calls that have it. A `%` stands for i and f in names, and for int and float in types. */
// biome-ignore format: a table
const WRITTEN: Record<string, string> = {
  '': `end endList popAttrib popClientAttrib pushMatrix popMatrix loadIdentity flush destroy initNames popName`,
  'enum': `begin enable disable enableClientState disableClientState activeTexture clientActiveTexture matrixMode
    shadeModel cullFace frontFace generateMipmap resetHistogram resetMinmax`,
  'enum*2': 'hint colorMaterial polygonMode blendFunc blendEquationSeparate',
  'enum*4': 'blendFuncSeparate',
  'uint': `clear stencilMask pushAttrib pushClientAttrib bindVertexArray callList listBase deleteTexture deleteBuffer
    enableVertexAttribArray disableVertexAttribArray
    enableAttribArray disableAttribArray useFragmentFunction deleteFragmentFunction loadName pushName`,
  'int': 'clearStencil arrayElement evalPoint1',
  'int*2': 'resize evalPoint2',
  'int*4': 'viewport scissor',
  'boolean': 'depthMask edgeFlag',
  'boolean*4': 'colorMask',
  'boolean[1]': 'edgeFlagv',
  'float': 'pointSize lineWidth passThrough',
  'float*2': 'polygonOffset pixelZoom',
  'float*3': 'translatef scalef',
  'float*4': 'rotatef clearColor blendColor',
  'float[16]': 'loadMatrixf multMatrixf loadTransposeMatrixf multTransposeMatrixf',
  'double': 'clearDepth',
  'double*2': 'depthRange',
  'double*3': 'translated scaled',
  'double*4': 'rotated',
  'double*6': 'frustum ortho',
  'double[16]': 'loadMatrixd multMatrixd loadTransposeMatrixd multTransposeMatrixd',
  'enum double[4]': 'clipPlane',
  'enum >double[4]': 'getClipPlane',
  'enum float': 'alphaFunc',
  'float boolean': 'sampleCoverage',
  'int ushort': 'lineStipple',

  // Parameters and queries
  'enum %': 'lightModel% fog% pointParameter% pixelStore% pixelTransfer%',
  'enum %[parameter]': 'lightModel%v fog%v pointParameter%v',
  'enum*2 %': 'light% material% texParameter% texEnv% texGen% convolutionParameter%',
  'enum*2 %[parameter]': 'light%v material%v texParameter%v texEnv%v texGen%v colorTableParameter%v convolutionParameter%v',
  'enum*2 >%[parameter]': `getLight%v getMaterial%v getTexParameter%v getTexEnv%v getTexGen%v
    getColorTableParameter%v getConvolutionParameter%v getHistogramParameter%v getMinmaxParameter%v`,
  'enum*2 double': 'texGend',
  'enum*2 double[parameter]': 'texGendv',
  'enum*2 >double[parameter]': 'getTexGendv',
  'enum int enum >%[1]': 'getTexLevelParameter%v',
  'enum >boolean[state]': 'getBooleanv',
  'enum >int[state]': 'getIntegerv',
  'enum >float[state]': 'getFloatv',
  'enum >double[state]': 'getDoublev',
  'enum >pointer[1]': 'getPointerv',
  ': enum': 'getError',
  'enum: text': 'getString',
  'enum: object': 'getParameter',
  'enum: boolean': 'isEnabled unmapBuffer',

  // Objects
  'int >uint[#0]': 'genTextures genBuffers genVertexArrays',
  'int uint[#0]': 'deleteTextures deleteBuffers deleteVertexArrays',
  ': uint': 'createTexture createBuffer',
  'enum uint': 'bindTexture bindBuffer',
  'uint: boolean': 'isTexture isBuffer isVertexArray isList',
  'int uint[#0] float[#0]': 'prioritizeTextures',
  'int uint[#0] >boolean[#0]: boolean': 'areTexturesResident',
  'enum int memory[#1] enum | enum object enum': 'bufferData',
  'enum int*2 memory[#2] | enum int object': 'bufferSubData',
  'enum int*2 >memory[#2]': 'getBufferSubData',
  'enum*2 >int[1]': 'getBufferParameteriv',
  'enum*2 >pointer[1]': 'getBufferPointerv',
  'enum*2: memory': 'mapBuffer',
  'uint enum': 'newList',
  'int: uint': 'genLists',
  'uint int': 'deleteLists',
  'int enum memory[listNames]': 'callLists',

  // Arrays
  'int enum int pointer': 'vertexPointer colorPointer secondaryColorPointer texCoordPointer',
  'enum int pointer': 'normalPointer fogCoordPointer indexPointer interleavedArrays',
  'int pointer': 'edgeFlagPointer selectBuffer',
  'uint int enum int pointer': 'attribPointer',
  'uint int enum boolean int pointer': 'vertexAttribPointer',
  'uint uint': 'vertexAttribDivisor',
  'uint enum >%[attribute]': 'getVertexAttrib%v',
  'uint enum >double[attribute]': 'getVertexAttribdv',
  'uint enum >pointer[1]': 'getVertexAttribPointerv',
  'enum int*3': 'drawArraysInstanced',
  'enum int enum memory[indices] int': 'drawElementsInstanced',
  'enum int*2': 'drawArrays evalMesh1',
  'enum int enum memory[indices]': 'drawElements',
  'enum uint*2 int enum memory[rangeIndices]': 'drawRangeElements',
  'enum int[#3] int[#3] int': 'multiDrawArrays',
  'enum int[#4] enum pointer[#4] int': 'multiDrawElements',

  // Pixels
  'enum int*4 enum*2 memory[image1]': 'texImage1D',
  'enum int*5 enum*2 memory[image2] | enum int*2 enum*2 source': 'texImage2D',
  'enum int*6 enum*2 memory[image3]': 'texImage3D',
  'enum int*3 enum*2 memory[subImage1]': 'texSubImage1D',
  'enum int*5 enum*2 memory[subImage2] | enum int*3 enum*2 source': 'texSubImage2D',
  'enum int*7 enum*2 memory[subImage3]': 'texSubImage3D',
  'enum int enum int*3 memory[#5]': 'compressedTexImage1D',
  'enum int enum int*4 memory[#6]': 'compressedTexImage2D',
  'enum int enum int*5 memory[#7]': 'compressedTexImage3D',
  'enum int*3 enum int memory[#5]': 'compressedTexSubImage1D',
  'enum int*5 enum int memory[#7]': 'compressedTexSubImage2D',
  'enum int*7 enum int memory[#9]': 'compressedTexSubImage3D',
  'enum int >memory[blocks]: await void': 'getCompressedTexImage',
  'enum int enum int*4': 'copyTexImage1D',
  'enum int enum int*5': 'copyTexImage2D',
  'enum int*5': 'copyTexSubImage1D',
  'enum int*7': 'copyTexSubImage2D',
  'enum int*8': 'copyTexSubImage3D',
  'enum int enum*2 >memory[level]: await void': 'getTexImage',
  'int*4 enum*2 >memory[readPixels]: await void': 'readPixels',
  'int*2 enum*2 memory[drawnPixels]': 'drawPixels',
  'int*4 enum': 'copyPixels',
  'int*2 float*4 memory[bitmap]': 'bitmap',
  'memory[stipple]': 'polygonStipple',
  '>memory[packedStipple]': 'getPolygonStipple',
  'enum int float[#1]': 'pixelMapfv',
  'enum int uint[#1]': 'pixelMapuiv',
  'enum int ushort[#1]': 'pixelMapusv',
  'enum >float[pixelMap]': 'getPixelMapfv',
  'enum >uint[pixelMap]': 'getPixelMapuiv',
  'enum >ushort[pixelMap]': 'getPixelMapusv',

  // The imaging subset
  'enum*2 int enum*2 memory[entries]': 'colorTable convolutionFilter1D',
  'enum int*2 enum*2 memory[entries]': 'colorSubTable',
  'enum*2 int*2 enum*2 memory[filter]': 'convolutionFilter2D',
  'enum*2 int*2 enum*2 memory[row] memory[column]': 'separableFilter2D',
  'enum*2 int*3: await void': 'copyColorTable copyConvolutionFilter1D',
  'enum int*4: await void': 'copyColorSubTable',
  'enum*2 int*4: await void': 'copyConvolutionFilter2D',
  'enum int enum boolean': 'histogram',
  'enum*2 boolean': 'minmax',
  'enum*3 >memory[table]': 'getColorTable getConvolutionFilter',
  'enum*3 >memory[table] >memory[tableColumn] object': 'getSeparableFilter',
  'enum boolean enum*2 >memory[counts]': 'getHistogram getMinmax',

  // Evaluators
  'enum float*2 int*2 float[controlPoints]': 'map1f',
  'enum double*2 int*2 double[controlPoints]': 'map1d',
  'enum float*2 int*2 float*2 int*2 float[controlPoints]': 'map2f',
  'enum double*2 int*2 double*2 int*2 double[controlPoints]': 'map2d',
  'int float*2': 'mapGrid1f',
  'int double*2': 'mapGrid1d',
  'int float*2 int float*2': 'mapGrid2f',
  'int double*2 int double*2': 'mapGrid2d',
  'enum int*4': 'evalMesh2',
  'enum*2 >%[map]': 'getMap%v',
  'enum*2 >double[map]': 'getMapdv',

  // Feedback
  'int enum pointer': 'feedbackBuffer',
  'enum: int': 'renderMode',

  // Waiting, and tilegl's own
  ': await void': 'finish kernelsReady',
  ': object': 'takeStatistics',
  'text object | text: await uint': 'createFragmentFunction',
  'uint text object': 'fragmentUniform',
  'int*2 object: await object': 'inspectPixel',
  'object: await object': 'inspectFrame',
};

// biome-ignore format: a table
const SUFFIX_TYPES: Record<string, ScalarName> = {
  b: 'byte', ub: 'ubyte', s: 'short', us: 'ushort', i: 'int', ui: 'uint', f: 'float', d: 'double',
};

const TEXTS: ReadonlyMap<string, string> = new Map(
  [WRITTEN, FRAME_BUFFER_SIGNATURES, SHADER_SIGNATURES]
    .flatMap(Object.entries<string>)
    .flatMap(([text, names]) =>
      ['i', 'f'].flatMap((suffix) =>
        names
          .split(/\s+/)
          .map((name): [string, string] => [name.replace('%', suffix), text.replace('%', SUFFIX_TYPES[suffix])]),
      ),
    ),
);

/** A vertex call's name spells out its signature (section 2.3). */
function spelledOut(name: string): string | undefined {
  const [, family, count, suffix, v] = /^(rect|fogCoord|index|\D+(?=\d))(\d?)N?(u?[bsifd])(v?)$/.exec(name) ?? [];
  const type = SUFFIX_TYPES[suffix];
  if (!type) return undefined;
  if (family === 'rect') return v ? `${type}[2]*2` : `${type}*4`;
  const lead = family === 'multiTexCoord' ? 'enum' : family === 'attrib' || family === 'vertexAttrib' ? 'uint' : '';
  return `${lead} ${type}${v ? `[${count || 1}]` : `*${count || 1}`}`;
}

const parsed = new Map<string, Signature>();

/** Undefined for a name that is no call's. */
export function signatureOf(name: string): Signature | undefined {
  const text = TEXTS.get(name) ?? spelledOut(name);
  if (text === undefined) return undefined;
  if (!parsed.has(text)) parsed.set(text, parseSignature(text, MEASURES));
  return parsed.get(text);
}
