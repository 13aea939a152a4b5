import { viewOf } from "../../picture/byte-view.ts";
import { IMA_ADPCM, microsoftAdpcm, readAdpcm } from "./adpcm.ts";
import { allocateChannels, corruptSound, truncatedSound, unsupportedSound } from "./errors.ts";
import { latin1 } from "./latin1.ts";
import { clampSample, type Samples } from "./samples.ts";

const FIRST_CHUNK = 12;
// The encodings, by their format tags.
const PCM = 1;
const MICROSOFT = 2;
const FLOAT = 3;
const A_LAW = 6;
const MU_LAW = 7;
const IMA = 17;
const MP3 = 85;
const EXTENSIBLE = 0xfffe;

const OTHER_ENCODINGS: Record<number, string> = {
  32: "Yamaha ADPCM",
  49: "GSM",
  69: "G.726 ADPCM",
  80: "MP2",
  255: "AAC",
  353: "Windows Media Audio (WMA)",
  8192: "AC-3",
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

const A_LAW_READERS: Record<number, SampleReader | undefined> = { 1: (view, at) => expandALaw(view.getUint8(at)) };
const MU_LAW_READERS: Record<number, SampleReader | undefined> = { 1: (view, at) => expandMuLaw(view.getUint8(at)) };
/** The encodings in which every sample stands alone. */
const PLAIN_ENCODINGS: Record<number, [name: string, readers: typeof PCM_READERS] | undefined> = {
  [PCM]: ["PCM", PCM_READERS],
  [FLOAT]: ["floating-point", FLOAT_READERS],
  [A_LAW]: ["A-law", A_LAW_READERS],
  [MU_LAW]: ["µ-law", MU_LAW_READERS],
};

// G.711 stores a sign, three bits of exponent and four of mantissa. A-law inverts every other bit, and µ-law all of them.
function expandALaw(byte: number): number {
  const [exponent, mantissa] = [((byte ^ 0x55) >> 4) & 7, (byte ^ 0x55) & 15];
  const size = exponent === 0 ? 16 * mantissa + 8 : (16 * mantissa + 264) << (exponent - 1);
  return (byte & 0x80 ? size : -size) / 0x8000;
}

function expandMuLaw(byte: number): number {
  const size = ((8 * (~byte & 15) + 132) << ((~byte >> 4) & 7)) - 132;
  return (byte & 0x80 ? size : 0 - size) / 0x8000;
}

/** The chunks that a WAV file's sound is in. */
interface WavChunks {
  format: DataView;
  /** The format tag. */
  encoding: number;
  data: DataView;
  /** The offset of the data in the file. */
  dataAt: number;
  /** The number of samples per channel that a fact chunk gives, or 0. */
  declared: number;
}

/** A WAV file's format, and a way to read any part of it. */
interface WavLayout {
  sampleRate: number;
  channelCount: number;
  /** The number of samples per channel. */
  length: number;
  /** Fills `channels` with the samples from index `start` on, all of which must be in the file. */
  read(start: number, channels: readonly Float32Array[]): void;
}

export async function decode(bytes: Uint8Array, maxSamples: number): Promise<Samples> {
  const mp3 = wrappedMp3(bytes);
  if (mp3) return (await import("./mp3.ts")).decode(mp3, maxSamples);
  const { sampleRate, channelCount, length, read } = readLayout(bytes);
  const channels = allocateChannels(channelCount, length, maxSamples);
  read(0, channels);
  return { sampleRate, channels };
}

/** Returns the MP3 file that is a WAV's data, or `null` if its encoding is another. */
export function wrappedMp3(bytes: Uint8Array): Uint8Array | null {
  const { encoding, data, dataAt } = findChunks(bytes);
  return encoding === MP3 ? bytes.subarray(dataAt, dataAt + data.byteLength) : null;
}

export function readLayout(bytes: Uint8Array): WavLayout {
  const chunks = findChunks(bytes);
  const { format, encoding, data } = chunks;
  const plain = PLAIN_ENCODINGS[encoding];
  if (!plain && encoding !== IMA && encoding !== MICROSOFT) {
    throw unsupportedSound(`${OTHER_ENCODINGS[encoding] ?? `encoding ${encoding}`} in a WAV container`);
  }
  const [channelCount, blockSize, bits] = [2, 12, 14].map((at) => format.getUint16(at, true));
  const sampleRate = format.getUint32(4, true);
  if (channelCount === 0 || sampleRate === 0) {
    throw corruptSound("WAV", `its header gives ${channelCount} channels at ${sampleRate} Hz`);
  }
  if (!plain) {
    if (bits !== 4) throw unsupportedSound(`${bits}-bit ADPCM samples`);
    const codec =
      encoding === IMA ? IMA_ADPCM : microsoftAdpcm(format.getUint16(0, true) === MICROSOFT ? format : null);
    return { sampleRate, channelCount, ...readAdpcm(codec, chunks, channelCount, blockSize) };
  }
  const bytesPerSample = Math.ceil(bits / 8);
  const read = plain[1][bytesPerSample];
  if (!read) throw unsupportedSound(`${bits}-bit ${plain[0]} samples`);
  const stride = channelCount * bytesPerSample;
  // A block size that is too small must be a writer's mistake, and is ignored. One that is too large makes the layout
  // ambiguous.
  if (blockSize > stride) {
    throw corruptSound("WAV", `its header gives ${blockSize} bytes for ${channelCount} samples of ${bits} bits`);
  }
  return {
    sampleRate,
    channelCount,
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

function findChunks(bytes: Uint8Array): WavChunks {
  let format: DataView | undefined;
  let data: DataView | undefined;
  let declared = 0;
  for (const { id, body } of chunksOf(bytes)) {
    if (!body) throw truncatedSound("WAV");
    if (id === "fmt ") format = body;
    if (id === "data") data = body;
    if (id === "fact" && body.byteLength >= 4) declared = body.getUint32(0, true);
    if (!format || !data) continue;
    const isExtensible = format.byteLength >= 2 && format.getUint16(0, true) === EXTENSIBLE;
    if (format.byteLength < (isExtensible ? 40 : 16)) throw corruptSound("WAV", "its format chunk is too short");
    const encoding = format.getUint16(isExtensible ? 24 : 0, true);
    return { format, encoding, data, dataAt: data.byteOffset - bytes.byteOffset, declared };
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
    // A streaming writer cannot go back to fill in the size of the data, so it leaves 0 or a maximum, and some others
    // count the header in it. As in a browser, the sound is then whatever the file has.
    if (id === "data" && rest > 0 && (size === 0 ? !isChunk(at) : size > rest)) size = rest;
    if (size > rest) return yield { id, body: null };
    yield { id, body: viewOf(bytes.subarray(at, at + size)) };
    at += size;
    // A chunk of odd size is followed by a byte of padding, which some writers forget.
    if (size % 2 === 1 && (bytes[at] === 0 || !isChunk(at))) at++;
  }
}
