// An Opus decoder's state depends on all the packets before. So that a sample is the same after a seek as without one,
// a stream is divided into sections, each of which is always decoded from the same state.
//
// - CELT, the mode for music, forgets its past within half a second, to a part in ten million. So the decoder is reset at
//   the start of every section, even after the one before, and warms up on the packets that lead to it.
// - SILK, the mode for speech, never forgets during a held note. So a stream with any of it is decoded once when it is
//   opened, and the decoder's state is saved at the start of each section.

import { type OpusDecoder, startOpusDecoder } from "./libopus.ts";
import type { OpusLink } from "./opus-links.ts";

const CELT_SECTION_SAMPLES = 96_000;
const WARM_UP_SAMPLES = 24_000;
/** These sections are longer, because a saved state takes about 25 KB. */
const SILK_SECTION_SAMPLES = 288_000;
/** How many voices can play different parts of a stream before each has to seek whenever it reads. */
const MAX_CURSORS = 4;
/** Decoding a sample takes about as long as scanning this many bytes, which is the unit of `runInSlices`. */
const BYTES_PER_SAMPLE = 4;

/** A decoder, and its place in the file. */
interface Cursor {
  readonly link: OpusLink;
  readonly decoder: OpusDecoder;
  /** The number of the section that it was last set to the start of. */
  section: number;
  /** The index of the last packet that it decoded, and what that gave. */
  last: number;
  channels: Float32Array[];
}

/** Decodes the packets of a file's links in any order. */
export class OpusSeeker {
  readonly #module: WebAssembly.Module;
  /** For each link with SILK in it, the decoder's state at the start of each section. */
  readonly #states = new Map<OpusLink, Uint8Array[]>();
  /** The one that was used last comes first. */
  #cursors: Cursor[];

  /** Throws if libopus refuses the header of the link `first`. */
  constructor(module: WebAssembly.Module, first: OpusLink) {
    this.#module = module;
    this.#cursors = [this.#newCursor(first)];
  }

  /** Makes seeking in a link quick, and yields how much work each step was. A link that is read in order needs no index. */
  *index(link: OpusLink): Generator<number, void> {
    if (!link.hasSilk) return;
    const cursor = this.#newCursor(link);
    const states: Uint8Array[] = [];
    for (const [index, end] of link.table.ends.entries()) {
      if (end > states.length * SILK_SECTION_SAMPLES) states.push(cursor.decoder.save());
      advance(cursor, index);
      yield BYTES_PER_SAMPLE * (end - link.table.startOf(index));
    }
    this.#states.set(link, states);
  }

  /** Returns the samples of a packet, which are valid until the next call. The list is empty if the packet is damaged. */
  decode(link: OpusLink, index: number): Float32Array[] {
    const { table, hasSilk } = link;
    const size = hasSilk ? SILK_SECTION_SAMPLES : CELT_SECTION_SAMPLES;
    const section = Math.floor((table.ends[index] - 1) / size);
    const first = table.indexOf(section * size);
    const isOnTheWay = ({ last }: Cursor): boolean => table.startOf(last + 1) >= table.startOf(first) && last <= index;
    try {
      const cursor = this.#cursorFor(link, isOnTheWay);
      if (!isOnTheWay(cursor) || (!hasSilk && cursor.section !== section)) {
        const state = this.#states.get(link)?.[section];
        cursor.decoder.restore(state);
        const from = state ? first : hasSilk ? 0 : table.indexOf(section * size - WARM_UP_SAMPLES);
        [cursor.section, cursor.last] = [section, from - 1];
      }
      advance(cursor, index);
      return cursor.channels;
    } catch {
      // An instance that has trapped may be in any state.
      this.#cursors = [];
      return [];
    }
  }

  /** Returns the cursor that is furthest on the way to a packet, or else one that can be moved there. */
  #cursorFor(link: OpusLink, isOnTheWay: (cursor: Cursor) => boolean): Cursor {
    const cursors = this.#cursors;
    const own = cursors.filter((cursor) => cursor.link === link);
    const [nearest] = own.filter(isOnTheWay).sort((a, b) => b.last - a.last);
    const spare = own.findLast(({ last }) => last < 0 || cursors.length === MAX_CURSORS);
    const chosen = nearest ?? spare ?? this.#newCursor(link);
    this.#cursors = [chosen, ...cursors.filter((cursor) => cursor !== chosen)].slice(0, MAX_CURSORS);
    return chosen;
  }

  #newCursor(link: OpusLink): Cursor {
    return {
      link,
      decoder: startOpusDecoder(this.#module, link.header, link.gain),
      section: 0,
      last: -1,
      channels: [],
    };
  }
}

/** Decodes up to and including the packet at `index`. */
function advance(cursor: Cursor, index: number): void {
  while (cursor.last < index) {
    const packet = cursor.link.table.packet(++cursor.last);
    if (packet.length > 0) cursor.channels = cursor.decoder.decode(packet);
  }
}
