import { viewOf } from "../../picture/byte-view.ts";
import { allocateChannels, corruptSound, truncatedSound, unsupportedSound } from "./errors.ts";
import { latin1 } from "./latin1.ts";
import { clampSample, type Samples } from "./samples.ts";

const FIRST_CHUNK = 12;
const PCM = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
// A streaming writer cannot go back to fill in the size, so it leaves 0 or a maximum: 0xFFFFFFFF, or about 2 GB.
const UNKNOWN_SIZE = 0x7fff0000;

const OTHER_ENCODINGS: Record<number, string> = {
  2: "Microsoft ADPCM",
  6: "A-law",
  7: "µ-law",
  17: "IMA ADPCM",
  49: "GSM",
  80: "MP2",
  85: "MP3",
  255: "AAC",
};

type SampleReader = (view: DataView, at: number) => number;

// Keyed by bytes per sample. Depths such as 12 or 20 bits are stored in the high bits, so they need no extra scaling.
const PCM_READERS: Record<number, SampleReader | undefined> = {
  1: (view, at) => (view.getUint8(at) - 128) / 128,
  2: (view, at) => view.getInt16(at, true) / 0x8000,
  3: (view, at) => (view.getInt16(at + 1, true) * 256 + view.getUint8(at)) / 0x800000,
  4: (view, at) => view.getInt32(at, true) / 0x80000000,
};
const FLOAT_READERS: Record<number, SampleReader | undefined> = {
  4: (view, at) => clampSample(view.getFloat32(at, true)),
  8: (view, at) => clampSample(view.getFloat64(at, true)),
};

/** A WAV file's format, and a way to read any part of it. */
interface WavLayout {
  sampleRate: number;
  channelCount: number;
  /** The number of samples per channel. */
  length: number;
  /** Fills `channels` with the samples from index `start` on, all of which must be in the file. */
  read(start: number, channels: readonly Float32Array[]): void;
}

export function decode(bytes: Uint8Array, maxSamples: number): Samples {
  const { sampleRate, channelCount, length, read } = readLayout(bytes);
  const channels = allocateChannels(channelCount, length, maxSamples);
  read(0, channels);
  return { sampleRate, channels };
}

export function readLayout(bytes: Uint8Array): WavLayout {
  const { format, data } = findChunks(bytes);
  const { sampleRate, count, bytesPerSample, read } = readFormat(format);
  const stride = count * bytesPerSample;
  return {
    sampleRate,
    channelCount: count,
    length: Math.floor(data.byteLength / stride),
    read(start, channels) {
      for (const [index, channel] of channels.entries()) {
        readChannel(data, start * stride + index * bytesPerSample, stride, read, channel);
      }
    },
  };
}

function readChannel(data: DataView, start: number, stride: number, read: SampleReader, channel: Float32Array): void {
  // V8 stops inlining `read` once it has seen several bit depths, so the common 16-bit case has its own loop.
  if (read === PCM_READERS[2]) {
    for (let i = 0; i < channel.length; i++) channel[i] = data.getInt16(start + i * stride, true) / 0x8000;
  } else {
    for (let i = 0; i < channel.length; i++) channel[i] = read(data, start + i * stride);
  }
}

function findChunks(bytes: Uint8Array): { format: DataView; data: DataView } {
  let format: DataView | undefined;
  let data: DataView | undefined;
  for (const { id, body } of chunksOf(bytes)) {
    if (!body) throw truncatedSound("WAV");
    if (id === "fmt ") format = body;
    if (id === "data") data = body;
    if (format && data) return { format, data };
  }
  throw data ? corruptSound("WAV", "it has no format chunk") : truncatedSound("WAV");
}

/**
 * Lists a file's chunks. One that is cut short has no body, and ends the list. The file size in the RIFF header is
 * ignored, because many writers get it wrong.
 */
export function* chunksOf(bytes: Uint8Array): Generator<{ id: string; body: DataView | null }> {
  const view = viewOf(bytes);
  const isChunk = (at: number): boolean =>
    at + 8 <= bytes.length &&
    /^[\w ]{4}$/.test(latin1(bytes, at, 4)) &&
    at + 8 + view.getUint32(at + 4, true) <= bytes.length;
  for (let at = FIRST_CHUNK; at < bytes.length; ) {
    const id = latin1(bytes, at, 4);
    if (at + 8 > bytes.length) return yield { id, body: null };
    let size = view.getUint32(at + 4, true);
    at += 8;
    const rest = bytes.length - at;
    if (id === "data" && (size === 0 ? !isChunk(at) : size >= UNKNOWN_SIZE && size > rest)) size = rest;
    if (size > rest) return yield { id, body: null };
    yield { id, body: viewOf(bytes.subarray(at, at + size)) };
    at += size;
    // A chunk of odd size is followed by a byte of padding, which some writers forget.
    if (size % 2 === 1 && (bytes[at] === 0 || !isChunk(at))) at++;
  }
}

function readFormat(format: DataView): {
  sampleRate: number;
  count: number;
  bytesPerSample: number;
  read: SampleReader;
} {
  const extensible = format.byteLength >= 2 && format.getUint16(0, true) === EXTENSIBLE;
  if (format.byteLength < (extensible ? 40 : 16)) throw corruptSound("WAV", "its format chunk is too short");
  const encoding = format.getUint16(extensible ? 24 : 0, true);
  if (encoding !== PCM && encoding !== FLOAT) {
    throw unsupportedSound(`${OTHER_ENCODINGS[encoding] ?? `encoding ${encoding}`} in a WAV container`);
  }
  const count = format.getUint16(2, true);
  const sampleRate = format.getUint32(4, true);
  const bits = format.getUint16(14, true);
  if (count === 0 || sampleRate === 0) {
    throw corruptSound("WAV", `its header gives ${count} channels at ${sampleRate} Hz`);
  }
  const bytesPerSample = Math.ceil(bits / 8);
  const read = (encoding === PCM ? PCM_READERS : FLOAT_READERS)[bytesPerSample];
  if (!read) throw unsupportedSound(`${bits}-bit ${encoding === PCM ? "PCM" : "floating-point"} samples`);
  const stride = format.getUint16(12, true);
  // A stride that is too small must be a writer's mistake, and is ignored. One that is too large makes the layout
  // ambiguous.
  if (stride > count * bytesPerSample) {
    throw corruptSound("WAV", `its header gives ${stride} bytes for ${count} samples of ${bits} bits`);
  }
  return { sampleRate, count, bytesPerSample, read };
}
