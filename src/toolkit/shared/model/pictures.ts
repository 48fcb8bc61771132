// The pictures that a material shows: decoded from files, or worked out from other pictures.
import type { DecodedImage } from 'tilegl';
import * as C from '../../../core/constants.js';
import { clamp } from '../../../core/portable-math.js';
import { SRGB_ENCODE_AT, srgbTables } from '../../../layout/srgb.js';
import { COLOR_ONE } from '../../../layout/state-layout.js';
import type { Format, NamedImage, Picture, TextureUse } from './parts.js';

/** Turns an image file into RGBA bytes, top row first. */
export type ImageDecoder = (file: Uint8Array) => DecodedImage | Promise<DecodedImage>;

/** Decodes a file, and checks the result, since the decoder may be the program's. */
export async function decodeNamed(decode: ImageDecoder, name: string, file: Uint8Array): Promise<NamedImage> {
  const { width, height, data } = await decode(file);
  if (data?.length !== 4 * width * height) throw new Error('the decoder must give a width, a height and RGBA data');
  return { name, width, height, data };
}

/** A picture that is made at most once. */
export function pictureOf(key: string, make: () => Promise<NamedImage>): Picture {
  let image: Promise<NamedImage> | undefined;
  return { key, read: () => (image ??= make()) };
}

/** One white texel, which stands for a texture that a material lacks. */
export const PLAIN_WHITE: TextureUse = {
  picture: {
    key: 'white',
    read: async () => ({ name: 'white', width: 1, height: 1, data: new Uint8Array(4).fill(255) }),
  },
  hasAlpha: false,
  wrapS: C.REPEAT,
  wrapT: C.REPEAT,
  minFilter: C.NEAREST,
  magFilter: C.NEAREST,
};

/** What each byte of a channel becomes when it is multiplied by `factor`. */
function productTable(factor: number, { isLinear }: Format): Uint8Array {
  const srgb = srgbTables();
  const times = (value: number, most: number): number => clamp(Math.round(factor * value), 0, most);
  return new Uint8Array(256).map((_, byte) =>
    isLinear ? srgb[SRGB_ENCODE_AT + times((srgb[byte] / 0xff00) * COLOR_ONE, COLOR_ONE)] : times(byte, 255),
  );
}

/**
 * The emission `color` × `use`, or undefined if it is black. One texture unit cannot both multiply and add, so the
 * colour goes into the texels.
 */
export function emissionOf(color: number[], use: TextureUse | undefined, format: Format): TextureUse | undefined {
  if (!color.some((channel) => channel > 0)) return undefined;
  if (use && color.every((channel) => channel === 1)) return use;
  const { picture, ...sampler } = use ?? PLAIN_WHITE;
  const tint = async (): Promise<NamedImage> => {
    const image = await picture.read();
    const tables = [...color, 1].map((factor) => productTable(factor, format));
    return { ...image, data: new Uint8Array(image.data).map((byte, i) => tables[i & 3][byte]) };
  };
  return { picture: pictureOf(`${picture.key} × ${color}`, tint), ...sampler };
}
