// The calls that give a texture unit its image and its environment.
import type { DecodedImage } from 'tilegl';
import { arityOf } from '../../site/inspector/findings.js';
import { channelsOf } from '../settings/fields.js';
import { type Environment, type Look, secondEnvironment } from '../settings/settings.js';
import { type Call, type Constant, type Section, when } from './calls.js';
import type { Volume } from './solid-images.js';

const FACES = ['X', 'Y', 'Z'].flatMap((axis) =>
  ['POSITIVE', 'NEGATIVE'].map((sign) => `TEXTURE_CUBE_MAP_${sign}_${axis}` as Constant),
);

/** `images` are a cube map's six faces, or else one. */
export function imageCalls({ target, format }: Look, images: (DecodedImage | Volume)[]): Section {
  const uploads = images.map(({ width, height, data, ...rest }, i): Call => {
    if ('depth' in rest)
      return ['texImage3D', target, 0, format, width, height, rest.depth, 0, 'RGBA', 'UNSIGNED_BYTE', data];
    const isFace = target === 'TEXTURE_CUBE_MAP';
    const bytes = isFace ? { name: `faces[${i}]`, data } : data;
    return ['texImage2D', isFace ? FACES[i] : target, 0, format, width, height, 0, 'RGBA', 'UNSIGNED_BYTE', bytes];
  });
  return {
    title: 'The image, whose first row is at t = 0',
    calls: [
      ...uploads,
      // Mipmaps are made only between these, and earlier settings may have narrowed them.
      ['texParameteri', target, 'TEXTURE_BASE_LEVEL', 0],
      ['texParameteri', target, 'TEXTURE_MAX_LEVEL', 1000],
      ['generateMipmap', target],
    ],
  };
}

function combinerCalls(environment: Environment, half: 'rgb' | 'alpha'): Call[] {
  const suffix = half === 'rgb' ? 'RGB' : 'ALPHA';
  const used = ([0, 1, 2] as const).slice(0, arityOf(environment[`${half}Function`]));
  return [
    ['texEnvi', 'TEXTURE_ENV', `COMBINE_${suffix}`, environment[`${half}Function`]],
    ...used.flatMap((i): Call[] => [
      ['texEnvi', 'TEXTURE_ENV', `SRC${i}_${suffix}`, environment[`${half}Source${i}`]],
      ['texEnvi', 'TEXTURE_ENV', `OPERAND${i}_${suffix}`, environment[`${half}Operand${i}`]],
    ]),
    ['texEnvf', 'TEXTURE_ENV', `${suffix}_SCALE`, Number(environment[`${half}Scale`])],
  ];
}

export function environmentCalls(target: Look['target'], environment: Environment): Call[] {
  const { envMode, envColor } = environment;
  const combines = envMode === 'COMBINE';
  return [
    ['enable', target],
    ['texEnvi', 'TEXTURE_ENV', 'TEXTURE_ENV_MODE', envMode],
    ...when(combines || envMode === 'BLEND', ['texEnvfv', 'TEXTURE_ENV', 'TEXTURE_ENV_COLOR', channelsOf(envColor)]),
    ...when(combines, ...combinerCalls(environment, 'rgb'), ...combinerCalls(environment, 'alpha')),
  ];
}

export function secondImageCalls(texture: number, { width, height, data }: DecodedImage): Section {
  return {
    title: 'The image for unit 1',
    calls: [
      ['activeTexture', 'TEXTURE1'],
      ['bindTexture', 'TEXTURE_2D', texture],
      [
        'texImage2D',
        'TEXTURE_2D',
        0,
        'RGBA',
        width,
        height,
        0,
        'RGBA',
        'UNSIGNED_BYTE',
        { name: 'secondPixels', data },
      ],
      ['texParameteri', 'TEXTURE_2D', 'TEXTURE_MIN_FILTER', 'LINEAR_MIPMAP_LINEAR'],
      ['generateMipmap', 'TEXTURE_2D'],
      ['activeTexture', 'TEXTURE0'],
    ],
  };
}

export function secondUnitCalls(texture: number, look: Look): Section {
  const scale = look['unit1.scale'];
  const generate = (name: 'S' | 'T'): Call[] =>
    when(
      look['unit1.texGen'] !== 'off',
      ['texGeni', name, 'TEXTURE_GEN_MODE', 'SPHERE_MAP'],
      ['enable', `TEXTURE_GEN_${name}`],
    );
  return {
    title: 'Unit 1, whose PREVIOUS is the result of unit 0',
    calls: [
      ['activeTexture', 'TEXTURE1'],
      ['bindTexture', 'TEXTURE_2D', texture],
      ...environmentCalls('TEXTURE_2D', secondEnvironment(look)),
      ...generate('S'),
      ...generate('T'),
      ['matrixMode', 'TEXTURE'],
      ['loadIdentity'],
      ...when(scale !== 1, ['scalef', scale, scale, 1]),
      ['matrixMode', 'MODELVIEW'],
      ['activeTexture', 'TEXTURE0'],
    ],
  };
}
