// Decodes the subframes of one FLAC frame (RFC 9639, section 9.2). Samples are kept in doubles, which hold the largest
// sum that a predictor can reach, of under 2^53, exactly. So the result is the same on every platform.

import { BitReader, POWERS_OF_TWO } from "./flac-bits.ts";
import { type FrameHeader, LEFT_SIDE, MID_SIDE, SIDE_RIGHT } from "./flac-header.ts";

// The types of subframe. A predictor's order is added to the last two, which for a linear one counts from 1.
const CONSTANT = 0;
const VERBATIM = 1;
const FIXED = 8;
const LINEAR = 31;
const FIXED_COEFFICIENTS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
const CHECKSUM_SIZE = 2;

/** Decodes frames into buffers of its own. */
export class FrameDecoder {
  #integers: Float64Array[] = [];
  #floats: Float32Array[] = [];

  /**
   * Decodes the frame that `bytes` start with, without checking its CRC. Returns its samples, which are valid until the
   * next call, and its size in bytes, which is more than `bytes` has if it is cut short. Returns `null` if it is malformed.
   */
  decode(bytes: Uint8Array, header: FrameHeader): { channels: Float32Array[]; size: number } | null {
    const { length, channelCount, depth, layout } = header;
    if (!(this.#floats[channelCount - 1]?.length >= length)) {
      this.#integers = Array.from({ length: channelCount }, () => new Float64Array(length));
      this.#floats = Array.from({ length: channelCount }, () => new Float32Array(length));
    }
    const bits = new BitReader(bytes, header.size);
    const subframes = this.#integers.slice(0, channelCount).map((samples) => samples.subarray(0, length));
    // The difference of two channels needs one more bit than they do.
    const side = layout < LEFT_SIDE ? -1 : layout === SIDE_RIGHT ? 0 : 1;
    const isValid = subframes.every((samples, index) => readSubframe(bits, depth + Number(index === side), samples));
    if (!isValid && !bits.isPastEnd) return null;
    if (side >= 0) restoreStereo(layout, subframes[0], subframes[1]);
    const scale = 1 / POWERS_OF_TWO[depth - 1];
    const channels = subframes.map((samples, index) => {
      const channel = this.#floats[index].subarray(0, length);
      for (let i = 0; i < length; i++) channel[i] = samples[i] * scale;
      return channel;
    });
    return { channels, size: bits.end + CHECKSUM_SIZE };
  }
}

/** Returns whether the subframe is well formed. */
function readSubframe(bits: BitReader, fullDepth: number, samples: Float64Array): boolean {
  const type = bits.unsigned(7);
  // Low bits that are zero in every sample are not stored.
  const wasted = bits.unsigned(1) === 1 ? bits.unary() + 1 : 0;
  const depth = fullDepth - wasted;
  if (depth < 1) return false;
  if (type === CONSTANT) samples.fill(bits.signed(depth));
  else if (type === VERBATIM) for (let i = 0; i < samples.length; i++) samples[i] = bits.signed(depth);
  else if (!readPredicted(bits, type, depth, samples)) return false;
  if (wasted > 0) for (let i = 0; i < samples.length; i++) samples[i] *= POWERS_OF_TWO[wasted];
  return true;
}

function readPredicted(bits: BitReader, type: number, depth: number, samples: Float64Array): boolean {
  const isLinear = type > LINEAR && type < 64;
  const order = type - (isLinear ? LINEAR : FIXED);
  if (!(isLinear || order in FIXED_COEFFICIENTS) || order > samples.length) return false;
  for (let i = 0; i < order; i++) samples[i] = bits.signed(depth);
  const precision = isLinear ? bits.unsigned(4) + 1 : 0;
  const shift = isLinear ? bits.signed(5) : 0;
  if (precision === 16 || shift < 0) return false;
  const coefficients = new Float64Array(order);
  for (let i = 0; i < order; i++) coefficients[i] = isLinear ? bits.signed(precision) : FIXED_COEFFICIENTS[order][i];
  if (!readResidual(bits, order, samples)) return false;
  addPrediction(samples, coefficients, 1 / POWERS_OF_TWO[shift]);
  return true;
}

/** Reads what the predictor gets wrong into `samples`, after its first `order` samples. */
function readResidual(bits: BitReader, order: number, samples: Float64Array): boolean {
  const method = bits.unsigned(2);
  const size = samples.length / (1 << bits.unsigned(4));
  if (method > 1 || !Number.isInteger(size) || size < order) return false;
  for (let from = order, to = size; to <= samples.length; from = to, to += size) {
    const parameter = bits.unsigned(4 + method);
    if (parameter < (16 << method) - 1) {
      bits.rice(parameter, samples, from, to);
    } else {
      // The highest parameter marks a partition of plain numbers.
      const width = bits.unsigned(5);
      for (let i = from; i < to; i++) samples[i] = bits.signed(width);
    }
    if (bits.isPastEnd) return false;
  }
  return true;
}

function addPrediction(samples: Float64Array, coefficients: Float64Array, scale: number): void {
  const order = coefficients.length;
  for (let i = order; i < samples.length; i++) {
    let sum = 0;
    for (let back = 0; back < order; back++) sum += coefficients[back] * samples[i - 1 - back];
    samples[i] += Math.floor(sum * scale);
  }
}

/** Turns a frame's two subframes into its left and right channels. */
function restoreStereo(layout: number, first: Float64Array, second: Float64Array): void {
  for (let i = 0; i < first.length; i++) {
    // The mid channel is the mean rounded down, so the left one is half the difference above it, rounded up.
    if (layout === MID_SIDE) first[i] += Math.ceil(second[i] / 2);
    if (layout === SIDE_RIGHT) first[i] += second[i];
    else second[i] = first[i] - second[i];
  }
}
