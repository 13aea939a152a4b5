// Parses an Aseprite file: a header, then frames made of chunks. The format is in docs/ase-file-specs.md of Aseprite's
// repository. Chunks that do not affect pixels, tags or slices are passed over, as are those of later versions.

import { HolmError } from "../../../error/holm-error.ts";
import { Rect } from "../../../geometry/rect.ts";
import { Vec } from "../../../geometry/vec.ts";
import { BLEND_MODE_COUNT } from "./blend.ts";
import {
  type AsepriteDocument,
  DIRECTIONS,
  type Frame,
  type Header,
  type Layer,
  type StoredImage,
} from "./document.ts";
import { FieldReader } from "./field-reader.ts";

const HEADER_SIZE = 128;
const FRAME_MAGIC = 0xf1fa;
const MAX_GROUP_DEPTH = 100;
/** Deflate makes data at most this many times smaller. */
const MAX_COMPRESSION = 1032;
const OPAQUE_BLACK = 0xff << 24;
const [RAW_CEL, LINKED_CEL, COMPRESSED_CEL, TILEMAP_CEL] = [0, 1, 2, 3];

/** The file as far as it has been read. The last of its frames is the one that a chunk belongs to. */
interface Parsing extends AsepriteDocument {
  /** Files have the old palette chunks too, for old readers. They have no alpha. */
  hasNewPalette: boolean;
  topLayerCount: number;
}

const CHUNKS = new Map<number, [name: string, read: (chunk: FieldReader, file: Parsing, frame: Frame) => void]>([
  [0x0004, ["palette", (chunk, file, frame) => readOldPalette(chunk, file, frame, (value) => value)]],
  [0x0011, ["palette", (chunk, file, frame) => readOldPalette(chunk, file, frame, (six) => (six << 2) | (six >> 4))]],
  [0x2004, ["layer", readLayer]],
  [0x2005, ["cel", readCel]],
  [0x2008, ["external files", readExternalFiles]],
  [0x2018, ["tags", readTags]],
  [0x2019, ["palette", readPalette]],
  [0x2021, ["slices", readSliceList]],
  [0x2022, ["slice", readSlice]],
  [0x2023, ["tileset", readTileset]],
]);

export function parseHeader(bytes: Uint8Array): Header {
  const header = new FieldReader(bytes, "its header");
  if (bytes.length < HEADER_SIZE) throw header.error("it is cut short");
  header.skip(6);
  const [frameCount, width, height, depth] = [header.u16(), header.u16(), header.u16(), header.u16()];
  const [flags, defaultDuration] = [header.u32(), header.u16()];
  header.skip(8);
  if (![8, 16, 32].includes(depth)) throw header.error(`it gives ${depth} bits a pixel, and not 8, 16 or 32`);
  if (width * height * frameCount === 0) throw header.error(`it gives ${frameCount} frames of ${width} × ${height}`);
  return {
    width,
    height,
    bytesPerPixel: depth / 8,
    frameCount,
    defaultDuration,
    transparentIndex: header.u8(),
    hasLayerOpacity: (flags & 1) !== 0,
    composesGroups: (flags & 2) !== 0,
  };
}

export function parseAseprite(bytes: Uint8Array): AsepriteDocument {
  const file: Parsing = {
    ...parseHeader(bytes),
    layers: [],
    frames: [],
    tilesets: new Map(),
    externalFiles: new Map(),
    tags: [],
    slices: [],
    hasNewPalette: false,
    topLayerCount: 0,
  };
  const body = new FieldReader(bytes, "its frames", HEADER_SIZE);
  for (let i = 0; i < file.frameCount; i++) readFrame(body.part(`frame ${i}`), file);
  return file;
}

function readFrame(fields: FieldReader, file: Parsing): void {
  if (fields.u16() !== FRAME_MAGIC) throw fields.error("it does not start as a frame does");
  const [shortCount, milliseconds, , longCount] = [fields.u16(), fields.u16(), fields.u16(), fields.u32()];
  const frame: Frame = {
    duration: Math.max(milliseconds || file.defaultDuration, 1) / 1000,
    cels: new Map(),
    palette: file.frames.at(-1)?.palette ?? new Int32Array(256).fill(OPAQUE_BLACK),
  };
  const name = `frame ${file.frames.push(frame) - 1}, the chunk`;
  for (let left = shortCount === 0xffff || shortCount === 0 ? longCount : shortCount; left > 0; left--) {
    const chunk = fields.part(name);
    const [kind = "chunk", read] = CHUNKS.get(chunk.u16()) ?? [];
    chunk.place = chunk.place.replace("chunk", kind);
    read?.(chunk, file, frame);
  }
}

function unsupported({ place }: FieldReader, what: string): HolmError {
  const cure = "It is damaged, or from a later Aseprite. Export it as a sprite sheet.";
  return new HolmError("unsupported-picture", `In ${place}, the file has ${what}, which holm does not know. ${cure}`);
}

function readLayer(chunk: FieldReader, file: Parsing): void {
  const [flags, type, level] = [chunk.u16(), chunk.u16(), chunk.u16()];
  chunk.skip(4);
  const [blendMode, opacity] = [chunk.u16(), chunk.u32() & 0xff];
  const name = chunk.string();
  if (type > 2) throw unsupported(chunk, `a layer of type ${type}`);
  let parent: Layer | null = file.layers.at(-1) ?? null;
  while (parent && (parent.level >= level || !parent.isGroup)) parent = parent.parent;
  if (parent?.level === MAX_GROUP_DEPTH) throw chunk.error(`its groups nest more than ${MAX_GROUP_DEPTH} deep`);
  const [isGroup, isBackground] = [type === 1, (flags & 8) !== 0];
  const blends = !isBackground && (!isGroup || file.composesGroups);
  if (blends && blendMode >= BLEND_MODE_COUNT) throw unsupported(chunk, `the blend mode ${blendMode}`);
  const amongSiblings = parent ? parent.childCount++ : file.topLayerCount++;
  file.layers.push({
    name,
    parent,
    level: parent ? parent.level + 1 : 0,
    order: file.composesGroups ? amongSiblings : file.layers.length,
    isGroup,
    isVisible: (flags & 1) !== 0,
    isBackground,
    isReference: (flags & 64) !== 0,
    blendMode: blends ? blendMode : 0,
    opacity: blends && file.hasLayerOpacity ? opacity : 255,
    tileset: type === 2 ? chunk.u32() : null,
    childCount: 0,
  });
}

function readCel(chunk: FieldReader, { layers, frames, bytesPerPixel }: Parsing, frame: Frame): void {
  const [index, x, y, opacity, type, z] = [chunk.u16(), chunk.i16(), chunk.i16(), chunk.u8(), chunk.u16(), chunk.i16()];
  chunk.skip(5);
  const layer = layers[index];
  if (!layer || layer.isGroup)
    throw chunk.error(`it is on layer ${index}, which ${layer ? "is a group" : "does not exist"}`);
  let image: StoredImage | undefined;
  if (type === LINKED_CEL) {
    const linked = chunk.u16();
    if (linked >= frames.length - 1) throw chunk.error(`it is linked to frame ${linked}, which is not an earlier one`);
    image = frames[linked].cels.get(layer)?.image;
  } else if (type === RAW_CEL || type === COMPRESSED_CEL) {
    image = storedImage(chunk, chunk.u16(), chunk.u16(), bytesPerPixel, type === COMPRESSED_CEL);
  } else if (type === TILEMAP_CEL) {
    const [width, height, bits] = [chunk.u16(), chunk.u16(), chunk.u16()];
    if (bits !== 32) throw unsupported(chunk, `tiles of ${bits} bits`);
    if (layer.tileset === null) throw chunk.error(`it has tiles, but its layer "${layer.name}" is not a tilemap`);
    const tileBits = { id: chunk.i32(), flipX: chunk.i32(), flipY: chunk.i32(), flipDiagonal: chunk.i32() };
    chunk.skip(10);
    image = { ...storedImage(chunk, width, height, 4, true), tileBits };
  } else throw unsupported(chunk, `a cel of type ${type}`);
  if (image && image.width * image.height > 0) frame.cels.set(layer, { x, y, opacity, z, image });
}

/** Takes the rest of a chunk as an image. */
function storedImage(
  chunk: FieldReader,
  width: number,
  height: number,
  bytesPerPixel: number,
  isCompressed: boolean,
): StoredImage {
  const data = chunk.bytes();
  if (width * height * bytesPerPixel > data.length * (isCompressed ? MAX_COMPRESSION : 1))
    throw chunk.error(`it gives a size of ${width} × ${height}, and has too little data for that`);
  return { width, height, bytesPerPixel, data, isCompressed, place: chunk.place };
}

function readTileset(chunk: FieldReader, { tilesets, bytesPerPixel }: Parsing): void {
  const [id, flags, count, tileWidth, tileHeight] = [chunk.u32(), chunk.u32(), chunk.u32(), chunk.u16(), chunk.u16()];
  if (tileWidth * tileHeight === 0) throw chunk.error(`its tiles are ${tileWidth} × ${tileHeight}`);
  chunk.skip(16);
  chunk.string();
  const [isLinked, isEmbedded, isZeroEmpty] = [1, 2, 4].map((bit) => (flags & bit) !== 0);
  const link = isLinked ? { file: chunk.u32(), tileset: chunk.u32() } : null;
  chunk.skip(isEmbedded && count > 0 ? 4 : 0);
  const image = isEmbedded ? storedImage(chunk, tileWidth, tileHeight * count, bytesPerPixel, count > 0) : null;
  tilesets.set(id, { tileWidth, tileHeight, count, isZeroEmpty, image, link });
}

function readExternalFiles(chunk: FieldReader, { externalFiles }: Parsing): void {
  const count = chunk.u32();
  chunk.skip(8);
  for (let i = 0; i < count; i++) {
    const id = chunk.u32();
    chunk.skip(8);
    externalFiles.set(id, chunk.string());
  }
}

/** Returns the frame's palette to be changed. It is copied first, if the frame before has it too. */
function ownPalette({ frames }: Parsing, frame: Frame): Int32Array {
  if (frame.palette === frames.at(-2)?.palette) frame.palette = frame.palette.slice();
  return frame.palette;
}

function readPalette(chunk: FieldReader, file: Parsing, frame: Frame): void {
  if (file.bytesPerPixel > 1) return;
  file.hasNewPalette = true;
  const [size, first, last] = [chunk.u32(), chunk.u32(), chunk.u32()];
  chunk.skip(8);
  const palette = ownPalette(file, frame);
  // An index past the end of the palette is transparent.
  if (size > 0) palette.fill(0, size);
  for (let i = first; i <= last && i < palette.length; i++) {
    const hasName = chunk.u16() & 1;
    palette[i] = chunk.i32();
    if (hasName) chunk.string();
  }
}

function readOldPalette(chunk: FieldReader, file: Parsing, frame: Frame, toByte: (value: number) => number): void {
  if (file.bytesPerPixel > 1 || file.hasNewPalette) return;
  const palette = ownPalette(file, frame);
  const channel = (): number => toByte(chunk.u8()) & 0xff;
  for (let packets = chunk.u16(), start = 0; packets > 0; packets--) {
    start += chunk.u8();
    const end = start + (chunk.u8() || 256);
    for (let i = start; i < end; i++) palette[i] = channel() | (channel() << 8) | (channel() << 16) | OPAQUE_BLACK;
  }
}

function readTags(chunk: FieldReader, { tags }: Parsing): void {
  const count = chunk.u16();
  chunk.skip(8);
  for (let i = 0; i < count; i++) {
    const [from, to, direction, repeat] = [chunk.u16(), chunk.u16(), DIRECTIONS[chunk.u8()] ?? "forward", chunk.u16()];
    chunk.skip(10);
    tags.push({ name: chunk.string(), from, to, direction, repeat });
  }
}

/** The betas of 1.2 wrote all the slices in one chunk. */
function readSliceList(chunk: FieldReader, file: Parsing): void {
  const count = chunk.u32();
  chunk.skip(8);
  for (let i = 0; i < count; i++) readSlice(chunk, file);
}

function readSlice(chunk: FieldReader, { slices }: Parsing): void {
  const [count, flags, , name] = [chunk.u32(), chunk.u32(), chunk.u32(), chunk.string()];
  const rectangle = (): Rect => new Rect(chunk.i32(), chunk.i32(), chunk.u32(), chunk.u32());
  const keys = [];
  for (let i = 0; i < count; i++) {
    const [frame, bounds] = [chunk.u32(), rectangle()];
    const center = flags & 1 ? rectangle() : null;
    const pivot = flags & 2 ? new Vec(chunk.i32(), chunk.i32()) : null;
    keys.push({ frame, bounds, center, pivot });
  }
  slices.push({ name, keys });
}
