// Calls the WebAssembly build of HarfBuzz from the harfbuzzjs package directly, because the package's loader fetches a
// file, which a bundler would need a plug-in for, and because its wrappers make several objects for every glyph.

import { embeddedModule } from "../../wasm/embedded-module.ts";
import type { Shaping } from "../font.ts";
import { HARFBUZZ_BINARY } from "./harfbuzz-binary.ts";

/** The exports that are used. Every object of HarfBuzz's is an address. */
type Exports = {
  memory: WebAssembly.Memory;
  __wasm_call_ctors(): void;
  malloc(size: number): number;
  hb_blob_create(data: number, length: number, mode: number, userData: number, destroy: number): number;
  hb_face_create(blob: number, index: number): number;
  hb_font_create(face: number): number;
  hb_font_set_variations(font: number, variations: number, count: number): void;
  hb_buffer_create(): number;
  hb_buffer_set_flags(buffer: number, flags: number): void;
  hb_buffer_clear_contents(buffer: number): void;
  hb_buffer_add_utf16(buffer: number, text: number, length: number, offset: number, count: number): void;
  hb_buffer_set_direction(buffer: number, direction: number): void;
  hb_buffer_set_script(buffer: number, script: number): void;
  hb_buffer_guess_segment_properties(buffer: number): void;
  hb_shape(font: number, buffer: number, features: number, count: number): void;
  hb_buffer_get_length(buffer: number): number;
  hb_buffer_get_glyph_infos(buffer: number, length: number): number;
  hb_buffer_get_glyph_positions(buffer: number, length: number): number;
  free(address: number): void;
};

/** Shaped glyphs from left to right, in HarfBuzz's memory. They are valid until the next text is shaped. */
export interface GlyphBuffer {
  readonly length: number;
  readonly words: Int32Array;
  /** The index in `words` of the first glyph's `hb_glyph_info_t`, and of its `hb_glyph_position_t`. */
  readonly infos: number;
  readonly positions: number;
}

/** The tag and the value of each axis of a variable font. */
export type Variations = readonly (readonly [tag: string, value: number])[];
const NO_VARIATIONS: Variations = [];

/** The size in words of both of those records, and the places of their fields. */
export const RECORD_SIZE = 5;
export const [GLYPH_ID, CLUSTER] = [0, 2];
export const [X_ADVANCE, X_OFFSET, Y_OFFSET] = [0, 2, 3];
/** The script of the characters that many scripts share, such as digits. */
export const NO_SCRIPT = 0;

const [LEFT_TO_RIGHT, RIGHT_TO_LEFT] = [4, 5];
const WRITABLE = 2;
const REMOVE_DEFAULT_IGNORABLES = 8;
/** The features that browsers turn off under letter spacing. */
const OPTIONAL_LIGATURES = ["liga", "clig", "calt"];
const PAGE_SIZE = 1 << 16;
/** A font that is used for the first time restarts HarfBuzz if its memory has grown past this. */
const RESTART_SIZE = 32 << 20;
/** The most that shaping one text may add to the memory, besides `BYTES_PER_UNIT` for each unit of the text. */
const MAX_GROWTH = 32 << 20;
const BYTES_PER_UNIT = 256;

/**
 * The one running HarfBuzz. All fonts share it, since browsers allow only about 125 WebAssembly memories. It holds only
 * copies, so the fonts that are no longer used are freed by dropping it.
 */
let running: Instance | null = null;

/** Compiles HarfBuzz, once. */
export function loadHarfBuzz(): Promise<WebAssembly.Module> {
  return embeddedModule(HARFBUZZ_BINARY);
}

/** A font that HarfBuzz shapes text in. */
export class HarfBuzzFont {
  readonly #module: WebAssembly.Module;
  readonly #sfnt: Uint8Array;
  readonly #variations: Variations;
  #isNew = true;

  /** `sfnt` is an uncompressed font file, which needs no outlines. */
  constructor(module: WebAssembly.Module, sfnt: Uint8Array, variations = NO_VARIATIONS) {
    this.#module = module;
    this.#sfnt = sfnt;
    this.#variations = variations;
  }

  /** Returns the same font at other values of its axes. It takes no more of HarfBuzz's memory. */
  varied(variations: Variations): HarfBuzzFont {
    const font = new HarfBuzzFont(this.#module, this.#sfnt, variations);
    font.#isNew = this.#isNew;
    return font;
  }

  /** Shapes text by the rules of a script. Returns `null` if a damaged font makes HarfBuzz give up. */
  shape(text: string, script: number, shaping: Shaping): GlyphBuffer | null {
    const instance = this.#instance();
    try {
      return instance.shape(this.#sfnt, this.#variations, text, script, shaping);
    } catch {
      // HarfBuzz was stopped part of the way through, so its memory cannot be trusted.
      running = null;
      return null;
    }
  }

  /** Returns the tag of a character's script, or `NO_SCRIPT`. */
  scriptOf(character: string): number {
    return this.#instance().scriptOf(character);
  }

  #instance(): Instance {
    if (!running || (this.#isNew && running.size > RESTART_SIZE)) running = new Instance(this.#module);
    this.#isNew = false;
    return running;
  }
}

/** An `hb_font_t`, and the values that its axes were last given. */
interface LoadedFont {
  readonly address: number;
  variations: Variations;
}

class Instance {
  readonly #hb: Exports;
  readonly #buffer: number;
  /** The index in `#words` of the buffer's script. */
  readonly #scriptField: number;
  readonly #noLigatures: number;
  readonly #fonts = new WeakMap<Uint8Array, LoadedFont>();
  #words = new Int32Array(0);
  #units = new Uint16Array(0);
  #text = 0;
  #textCapacity = 0;
  #maxSize = Infinity;

  constructor(module: WebAssembly.Module) {
    const stop = (): never => {
      throw new Error("HarfBuzz has stopped.");
    };
    const env = {
      emscripten_resize_heap: (size: number): number => (size >>> 0 > this.#maxSize ? stop() : this.#grow(size >>> 0)),
      _abort_js: stop,
      _setitimer_js: stop,
      _emscripten_runtime_keepalive_clear: stop,
    };
    const imports = { env, wasi_snapshot_preview1: { proc_exit: stop } };
    // The cast is safe because the version of harfbuzzjs is pinned.
    const hb = new WebAssembly.Instance(module, imports).exports as Exports;
    this.#hb = hb;
    this.#viewMemory();
    hb.__wasm_call_ctors();
    this.#buffer = hb.hb_buffer_create();
    hb.hb_buffer_set_flags(this.#buffer, REMOVE_DEFAULT_IGNORABLES);
    // This build does not export the function that reads the script, so the field is found by setting it.
    hb.hb_buffer_set_script(this.#buffer, numberOfTag("Latn"));
    this.#scriptField = this.#words.indexOf(numberOfTag("Latn"), this.#buffer >> 2);
    // Each `hb_feature_t` is a tag, a value, and the range of the text that it applies to.
    const features = OPTIONAL_LIGATURES.flatMap((tag) => [numberOfTag(tag), 0, 0, -1]);
    this.#noLigatures = hb.malloc(4 * features.length);
    this.#words.set(features, this.#noLigatures / 4);
  }

  get size(): number {
    return this.#words.byteLength;
  }

  scriptOf(character: string): number {
    this.#setText(character);
    this.#hb.hb_buffer_guess_segment_properties(this.#buffer);
    return this.#words[this.#scriptField];
  }

  shape(
    sfnt: Uint8Array,
    variations: Variations,
    text: string,
    script: number,
    { rightToLeft, ligatures }: Shaping,
  ): GlyphBuffer {
    const hb = this.#hb;
    const buffer = this.#buffer;
    const font = this.#fonts.get(sfnt) ?? this.#addFont(sfnt);
    this.#setText(text);
    if (font.variations !== variations) this.#vary(font, variations);
    hb.hb_buffer_set_script(buffer, script);
    hb.hb_buffer_set_direction(buffer, rightToLeft ? RIGHT_TO_LEFT : LEFT_TO_RIGHT);
    hb.hb_shape(font.address, buffer, this.#noLigatures, ligatures ? 0 : OPTIONAL_LIGATURES.length);
    const infos = hb.hb_buffer_get_glyph_infos(buffer, 0) >> 2;
    const positions = hb.hb_buffer_get_glyph_positions(buffer, 0) >> 2;
    return { length: hb.hb_buffer_get_length(buffer), words: this.#words, infos, positions };
  }

  #addFont(sfnt: Uint8Array): LoadedFont {
    const hb = this.#hb;
    this.#maxSize = Infinity;
    const data = hb.malloc(sfnt.length);
    new Uint8Array(hb.memory.buffer).set(sfnt, data);
    const address = hb.hb_font_create(hb.hb_face_create(hb.hb_blob_create(data, sfnt.length, WRITABLE, 0, 0), 0));
    const font = { address, variations: NO_VARIATIONS };
    this.#fonts.set(sfnt, font);
    return font;
  }

  #vary(font: LoadedFont, variations: Variations): void {
    const hb = this.#hb;
    // Each `hb_variation_t` is a tag and a float.
    const list = hb.malloc(8 * variations.length);
    const view = new DataView(hb.memory.buffer, list);
    for (const [i, [tag, value]] of variations.entries()) {
      view.setInt32(8 * i, numberOfTag(tag), true);
      view.setFloat32(8 * i + 4, value, true);
    }
    hb.hb_font_set_variations(font.address, list, variations.length);
    hb.free(list);
    font.variations = variations;
  }

  #setText(text: string): void {
    this.#maxSize = this.size + MAX_GROWTH + BYTES_PER_UNIT * text.length;
    if (text.length > this.#textCapacity) {
      this.#hb.free(this.#text);
      this.#textCapacity = 2 * text.length;
      this.#text = this.#hb.malloc(2 * this.#textCapacity);
    }
    const units = this.#units;
    for (let i = 0, at = this.#text >> 1; i < text.length; i++) units[at + i] = text.charCodeAt(i);
    this.#hb.hb_buffer_clear_contents(this.#buffer);
    this.#hb.hb_buffer_add_utf16(this.#buffer, this.#text, text.length, 0, text.length);
  }

  /** Grows the memory to at least `size` bytes, and returns 1, which tells the allocator that it has. */
  #grow(size: number): number {
    this.#hb.memory.grow(Math.ceil((Math.max(size, 1.2 * this.size) - this.size) / PAGE_SIZE));
    this.#viewMemory();
    return 1;
  }

  #viewMemory(): void {
    this.#words = new Int32Array(this.#hb.memory.buffer);
    this.#units = new Uint16Array(this.#hb.memory.buffer);
  }
}

/** Returns a tag of four letters, such as a table's, as the number that font files store. */
export function numberOfTag(tag: string): number {
  return [...tag].reduce((number, letter) => (number << 8) | letter.charCodeAt(0), 0);
}
