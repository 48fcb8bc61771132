// Pixel transfer operations (OpenGL 2.1, section 3.6.5): scale and bias, index arithmetic, and the pixel maps.
import * as C from '../core/constants.js';
import { clamp01 } from '../core/portable-math.js';

export interface TransferModes {
  mapsColor: boolean;
  mapsStencil: boolean;
  indexShift: number;
  indexOffset: number;
  /** Red, green, blue, alpha, depth; then RGBA after convolution, and RGBA after the colour matrix. */
  scale: number[];
  bias: number[];
}

export interface PixelTransfer extends TransferModes {
  /** By name, from PIXEL_MAP_I_TO_I to PIXEL_MAP_A_TO_A. */
  maps: ReadonlyMap<number, number[]>;
  /** Set on the way to a frame of colour indices, where an index does not become a colour. */
  keepsIndices?: boolean;
}

export const DEPTH_CHANNEL = 4;
export const MAX_DEPTH = 0xffffff;

export function defaultTransferModes(): TransferModes {
  return {
    mapsColor: false,
    mapsStencil: false,
    indexShift: 0,
    indexOffset: 0,
    scale: new Array(13).fill(1),
    bias: new Array(13).fill(0),
  };
}

export const NO_TRANSFER: PixelTransfer = { ...defaultTransferModes(), maps: new Map() };

export function leavesColorAlone({ mapsColor, scale, bias }: PixelTransfer): boolean {
  return !mapsColor && [0, 1, 2, 3].every((channel) => scale[channel] === 1 && bias[channel] === 0);
}

const mapOf = (transfer: PixelTransfer, name: number): number[] => transfer.maps.get(name) ?? [0];

export const scaleChannel = ({ scale, bias }: PixelTransfer, channel: number, value: number): number =>
  value * scale[channel] + bias[channel];

/** A colour channel, or DEPTH_CHANNEL. The result is from 0 to 1. */
export function transferChannel(transfer: PixelTransfer, channel: number, value: number): number {
  const scaled = clamp01(scaleChannel(transfer, channel, value));
  if (!transfer.mapsColor || channel === DEPTH_CHANNEL) return scaled;
  const map = mapOf(transfer, C.PIXEL_MAP_R_TO_R + channel);
  return map[Math.round(scaled * (map.length - 1))];
}

function shiftIndex({ indexShift, indexOffset }: PixelTransfer, index: number): number {
  const shift = Math.min(Math.abs(indexShift), 31);
  return ((indexShift < 0 ? index >>> shift : index << shift) + indexOffset) | 0;
}

/** One channel of the colour that a colour index stands for. */
export function colorOfIndex(transfer: PixelTransfer, channel: number, index: number): number {
  const map = mapOf(transfer, C.PIXEL_MAP_I_TO_R + channel);
  return map[shiftIndex(transfer, index) & (map.length - 1)];
}

function shiftAndMap(transfer: PixelTransfer, index: number, isMapped: boolean, name: number): number {
  const shifted = shiftIndex(transfer, index);
  if (!isMapped) return shifted;
  const map = mapOf(transfer, name);
  return Math.round(map[shifted & (map.length - 1)]);
}

export const transferStencil = (transfer: PixelTransfer, index: number): number =>
  shiftAndMap(transfer, index, transfer.mapsStencil, C.PIXEL_MAP_S_TO_S);

export const transferIndex = (transfer: PixelTransfer, index: number): number =>
  shiftAndMap(transfer, index, transfer.mapsColor, C.PIXEL_MAP_I_TO_I);

export const toByte = (channel: number): number => (channel * 255 + 0.5) | 0;

export function packRgba(color: ArrayLike<number>): number {
  return toByte(color[0]) | (toByte(color[1]) << 8) | (toByte(color[2]) << 16) | (toByte(color[3]) << 24);
}
