// Writes .aseprite files, for the examples' art and for tests. It shares no code with holm's reader.

import { deflateSync } from "node:zlib";

export const BLEND_MODES = [
  ...["normal", "multiply", "screen", "overlay", "darken", "lighten", "color-dodge", "color-burn", "hard-light"],
  ...["soft-light", "difference", "exclusion", "hue", "saturation", "color", "luminosity", "addition", "subtract"],
  "divide",
] as const;
const DIRECTIONS = ["forward", "reverse", "pingpong", "pingpong_reverse"] as const;

type Box = readonly [x: number, y: number, width: number, height: number];

export interface SpriteToWrite {
  width: number;
  height: number;
  /** Bits a pixel: 32 for RGBA (the default), 16 for grey and alpha, or 8 for indices into the palette. */
  depth?: 8 | 16 | 32;
  transparentIndex?: number;
  /** Whether a group is drawn by itself and then blended, with its own opacity and blend mode. */
  composeGroups?: boolean;
  /** From the bottom up. A group comes before its children, whose `level` is one higher. */
  layers: readonly LayerToWrite[];
  frames: readonly FrameToWrite[];
  tags?: readonly {
    name: string;
    from: number;
    to: number;
    direction?: (typeof DIRECTIONS)[number];
    repeat?: number;
  }[];
  slices?: readonly { name: string; keys: readonly SliceKeyToWrite[] }[];
  /** `pixels` holds the tiles one below another, starting with the empty tile 0. */
  /** A tileset has its `pixels`, or a `link` to a tileset of another file. */
  tilesets?: readonly {
    width: number;
    height: number;
    count: number;
    pixels?: ArrayLike<number>;
    link?: { path: string; tileset: number };
  }[];
}

export interface LayerToWrite {
  name: string;
  kind?: "image" | "group" | "background" | "reference";
  /** Makes it a tilemap layer, with the tileset of this index. */
  tileset?: number;
  level?: number;
  hidden?: boolean;
  /** From 0 to 255. */
  opacity?: number;
  blend?: (typeof BLEND_MODES)[number];
}

export interface FrameToWrite {
  /** The default is 100. */
  milliseconds?: number;
  /** Colours as [red, green, blue, alpha], which hold from this frame on. */
  palette?: readonly (readonly number[])[];
  cels: readonly CelToWrite[];
}

/** A cel has one of `pixels`, `tiles` and `linkTo`. Its size is the sprite's unless it is given. */
export interface CelToWrite {
  layer: number;
  x?: number;
  y?: number;
  width?: number;
  height?: number;
  opacity?: number;
  z?: number;
  /** The bytes of its rows, such as a picture's `toRgba()`. */
  pixels?: ArrayLike<number>;
  isRaw?: boolean;
  /** Tile numbers. Bits 31, 30 and 29 flip a tile in x, in y and about its diagonal. */
  tiles?: readonly number[];
  /** The frame whose cel on this layer it shares. */
  linkTo?: number;
}

interface SliceKeyToWrite {
  frame: number;
  bounds: Box;
  center?: Box;
  pivot?: readonly [x: number, y: number];
}

export function writeAseprite(sprite: SpriteToWrite): Uint8Array {
  const { width, height, depth = 32, transparentIndex = 0, composeGroups, frames } = sprite;
  const body = Buffer.concat(
    frames.map(({ milliseconds = 100, palette, cels }, i) => {
      const chunks = [
        ...(palette ? [paletteChunk(palette)] : []),
        ...(i === 0 ? spriteChunks(sprite) : []),
        ...cels.map((cel) => celChunk({ width, height, ...cel })),
      ];
      return sized(words(0xf1fa, Math.min(chunks.length, 0xffff), milliseconds, 0), longs(chunks.length), ...chunks);
    }),
  );
  const header = Buffer.concat(
    [
      words(0xa5e0, frames.length, width, height, depth),
      longs(composeGroups ? 3 : 1),
      words(100),
      longs(0, 0, transparentIndex),
      words(frames[0]?.palette?.length ?? 0, 0x0101, 0, 0, 16, 16),
    ],
    124,
  );
  return new Uint8Array(sized(header, body));
}

function spriteChunks({ tilesets = [], layers, tags = [], slices = [] }: SpriteToWrite): Buffer[] {
  const tagList = tags.flatMap(({ name, from, to, direction = "forward", repeat = 0 }) => [
    words(from, to),
    Buffer.of(DIRECTIONS.indexOf(direction)),
    words(repeat, 0, 0, 0, 0, 0),
    text(name),
  ]);
  const links = tilesets.flatMap(({ link }, id) =>
    link ? [Buffer.concat([longs(id + 1, 1, 0), text(link.path)])] : [],
  );
  return [
    ...(links.length > 0 ? [sized(words(0x2008), longs(links.length, 0, 0), ...links)] : []),
    ...tilesets.map(({ width, height, count, pixels = [], link }, id) => {
      const data = deflateSync(Uint8Array.from(pixels));
      const [linked, embedded, firstTileIsEmpty] = [1, 2, 4];
      const flags = (link ? linked : embedded) | firstTileIsEmpty;
      const head = [longs(id, flags, count), words(width, height, 1), Buffer.alloc(14), text("")];
      return sized(words(0x2023), ...head, ...(link ? [longs(id + 1, link.tileset)] : [longs(data.length), data]));
    }),
    ...layers.map(layerChunk),
    ...(tags.length > 0 ? [sized(words(0x2018, tags.length), Buffer.alloc(8), Buffer.concat(tagList))] : []),
    ...slices.map(({ name, keys }) => {
      const flags = (keys[0].center ? 1 : 0) | (keys[0].pivot ? 2 : 0);
      const data = keys.map(({ frame, bounds, center = [], pivot = [] }) =>
        longs(frame, ...bounds, ...center, ...pivot),
      );
      return sized(words(0x2022), longs(keys.length, flags, 0), text(name), ...data);
    }),
  ];
}

function layerChunk(layer: LayerToWrite): Buffer {
  const { name, kind = "image", tileset, level = 0, hidden, opacity = 255, blend = "normal" } = layer;
  const flags = (hidden ? 2 : 3) | { image: 0, group: 0, background: 8, reference: 64 }[kind];
  const type = kind === "group" ? 1 : tileset === undefined ? 0 : 2;
  const head = words(0x2004, flags, type, level, 0, 0, BLEND_MODES.indexOf(blend));
  return sized(head, longs(opacity), text(name), tileset === undefined ? longs() : longs(tileset));
}

function paletteChunk(colors: readonly (readonly number[])[]): Buffer {
  const entries = colors.map((color) => Buffer.of(0, 0, ...color));
  return sized(words(0x2019), longs(colors.length, 0, colors.length - 1, 0, 0), ...entries);
}

function celChunk(cel: CelToWrite & { width: number; height: number }): Buffer {
  const { layer, x = 0, y = 0, width, height, opacity = 255, z = 0, pixels = [], tiles, linkTo } = cel;
  const chunk = (type: number, ...data: Uint8Array[]): Buffer =>
    sized(words(0x2005, layer, x, y), Buffer.of(opacity), words(type, z), Buffer.alloc(5), ...data);
  if (linkTo !== undefined) return chunk(1, words(linkTo));
  if (tiles) {
    const masks = longs(0x1fffffff, 0x80000000, 0x40000000, 0x20000000);
    return chunk(3, words(width, height, 32), masks, Buffer.alloc(10), deflateSync(Uint32Array.from(tiles)));
  }
  const bytes = Uint8Array.from(pixels);
  return cel.isRaw ? chunk(0, words(width, height), bytes) : chunk(2, words(width, height), deflateSync(bytes));
}

/** The file, each frame and each chunk start with their size, which counts its own four bytes. */
function sized(...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([longs(body.length + 4), body]);
}

function words(...values: number[]): Buffer {
  return Buffer.from(Uint16Array.from(values).buffer);
}

function longs(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer);
}

function text(value: string): Buffer {
  return Buffer.concat([words(Buffer.byteLength(value)), Buffer.from(value)]);
}
