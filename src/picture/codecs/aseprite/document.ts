// What an Aseprite file holds, once it is parsed. Its pixels are still compressed.

import type { Rect } from "../../../geometry/rect.ts";
import type { Vec } from "../../../geometry/vec.ts";

export interface Header {
  readonly width: number;
  readonly height: number;
  /** 4 for RGBA, 2 for grey and alpha, or 1 for an index into the palette. */
  readonly bytesPerPixel: number;
  readonly frameCount: number;
  /** The duration in milliseconds of a frame that gives none, as in the oldest files. */
  readonly defaultDuration: number;
  readonly transparentIndex: number;
  readonly hasLayerOpacity: boolean;
  /** Whether a group is drawn by itself and then blended. Otherwise its opacity and blend mode mean nothing. */
  readonly composesGroups: boolean;
}

export interface AsepriteDocument extends Header {
  /** From the bottom up, with each group before its children. */
  readonly layers: Layer[];
  readonly frames: Frame[];
  readonly tilesets: Map<number, Tileset>;
  /** The paths of the other files that this one refers to, by their ids. */
  readonly externalFiles: Map<number, string>;
  readonly tags: Tag[];
  readonly slices: { name: string; keys: SliceKey[] }[];
}

export interface Layer {
  readonly name: string;
  readonly parent: Layer | null;
  /** How many groups it is inside. */
  readonly level: number;
  /** The position that a cel's z-index is added to. */
  readonly order: number;
  readonly isGroup: boolean;
  readonly isVisible: boolean;
  readonly isBackground: boolean;
  /** A picture to trace over, which Aseprite never exports. */
  readonly isReference: boolean;
  readonly blendMode: number;
  readonly opacity: number;
  /** The id of its tileset, if it is a tilemap. */
  readonly tileset: number | null;
  childCount: number;
}

export interface Frame {
  /** In seconds. */
  readonly duration: number;
  readonly cels: Map<Layer, Cel>;
  /** Colours as RGBA bytes in one word. Frames share the array until the palette changes. */
  palette: Int32Array;
}

export interface Cel {
  readonly x: number;
  readonly y: number;
  readonly opacity: number;
  readonly z: number;
  /** Linked cels share one image. */
  readonly image: StoredImage;
}

/** Rows of pixels or, if it has `tileBits`, of tiles. */
export interface StoredImage {
  readonly width: number;
  readonly height: number;
  readonly bytesPerPixel: number;
  readonly data: Uint8Array;
  readonly isCompressed: boolean;
  /** The bits of a tile that hold its number, and that flip it. */
  readonly tileBits?: { id: number; flipX: number; flipY: number; flipDiagonal: number };
  /** Where it is in the file, for messages. */
  readonly place: string;
}

export interface Tileset {
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly count: number;
  /** False in files from the betas of 1.3, where tile 0 is a tile like any other. */
  readonly isZeroEmpty: boolean;
  /** The tiles, one below another, or `null` if they are in another file. */
  readonly image: StoredImage | null;
  /** The id of the external file that it comes from, and its own id in that file. */
  readonly link: { file: number; tileset: number } | null;
}

export const DIRECTIONS = ["forward", "reverse", "pingpong", "pingpong_reverse"] as const;

export interface Tag {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly direction: (typeof DIRECTIONS)[number];
  /** How many times it plays, or 0 for ever. */
  readonly repeat: number;
}

/** A slice's shape from one frame on. */
export interface SliceKey {
  readonly frame: number;
  readonly bounds: Rect;
  readonly center: Rect | null;
  readonly pivot: Vec | null;
}
