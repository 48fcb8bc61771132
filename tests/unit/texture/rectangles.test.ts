// The state and errors of ARB_texture_rectangle. tests/browser/textures-rectangles.spec.ts draws with it.
import { expect, test } from 'vitest';
import { ask, contextAfter, numberOf, numbersOf, rows } from '../gl-script.js';

const IMAGE = 'RGB 3 5 0 RGB BYTE null';

test.each(
  rows(`
    texImage2D TEXTURE_RECTANGLE 1 ${IMAGE} → INVALID_VALUE
    texImage2D TEXTURE_RECTANGLE 0 RGB 3 5 1 RGB BYTE null → INVALID_VALUE
    texImage2D TEXTURE_RECTANGLE 0 COMPRESSED_RGB_S3TC_DXT1_EXT 4 4 0 RGB BYTE null → INVALID_ENUM
    texParameteri TEXTURE_RECTANGLE TEXTURE_WRAP_T REPEAT → INVALID_ENUM
    texParameteri TEXTURE_RECTANGLE TEXTURE_MIN_FILTER LINEAR_MIPMAP_LINEAR → INVALID_ENUM
    texParameteri TEXTURE_RECTANGLE TEXTURE_BASE_LEVEL 1 → INVALID_VALUE
    texImage2D TEXTURE_RECTANGLE 0 ${IMAGE}; generateMipmap TEXTURE_RECTANGLE → INVALID_ENUM
    bindTexture TEXTURE_2D 1; bindTexture TEXTURE_RECTANGLE 1 → INVALID_OPERATION
    copyTexImage2D TEXTURE_RECTANGLE 0 DEPTH_COMPONENT 0 0 3 5 0 → NO_ERROR`),
)('%s sets %s', (script, error) => expect(contextAfter(script).getError()).toBe(numberOf(error)));

test.each(
  rows(`
    flush → getTexParameteriv TEXTURE_RECTANGLE TEXTURE_MIN_FILTER → LINEAR
    bindTexture TEXTURE_RECTANGLE 2 → getTexParameteriv TEXTURE_RECTANGLE TEXTURE_WRAP_S → CLAMP_TO_EDGE
    bindTexture TEXTURE_RECTANGLE 2; pushAttrib TEXTURE_BIT; bindTexture TEXTURE_RECTANGLE 3; popAttrib → TEXTURE_BINDING_RECTANGLE → 2
    pushAttrib ENABLE_BIT; enable TEXTURE_RECTANGLE; popAttrib → TEXTURE_RECTANGLE → 0
    texImage2D PROXY_TEXTURE_RECTANGLE 0 ${IMAGE} → getTexLevelParameteriv PROXY_TEXTURE_RECTANGLE 0 TEXTURE_HEIGHT → 5
    texImage2D TEXTURE_RECTANGLE 0 ${IMAGE}; enable TEXTURE_RECTANGLE; texCoord2f 2 4; rasterPos2f 0 0 → CURRENT_RASTER_TEXTURE_COORDS → 2,4,0,1`),
)('after %s, %s is %s', (script, query, expected) =>
  expect(ask(contextAfter(script), query)).toEqual(numbersOf(expected)),
);
