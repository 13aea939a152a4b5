import { corruptPicture, truncatedPicture } from "../format.ts";
import { ScanBits } from "./bits.ts";
import { type Band, BlockReader } from "./blocks.ts";
import { Channel } from "./channel.ts";
import { isFrame, type JpegHeader, segmentsOf } from "./header.ts";
import {
  END_OF_IMAGE,
  HUFFMAN_TABLES,
  PROGRESSIVE_FRAME,
  QUANTIZATION_TABLES,
  RESTART_INTERVAL,
  START_OF_SCAN,
} from "./markers.ts";
import { AC, JpegTables } from "./tables.ts";

/** Encoders write about ten. A scan of a few bytes can visit every block, so with no limit a small file could hang. */
const MOST_SCANS = 256;

/** A channel's share of a scan. */
interface Part {
  channel: Channel;
  reader: BlockReader;
  read(column: number, row: number): void;
}

/** Decodes every scan, and gives the samples of each component. */
export function readChannels(bytes: Uint8Array, header: JpegHeader): Channel[] {
  checkWhole(bytes, header);
  const channels = header.components.map((_, i) => new Channel(header, i));
  const tables = new JpegTables();
  let interval = 0;
  let scan: { body: Uint8Array; end: number } | null = null;
  for (const segment of segmentsOf(bytes)) {
    const { marker, body } = segment;
    // A scan's data has no stated length, so it is read once the next segment is found.
    if (scan) {
      const bits = new ScanBits(bytes.subarray(scan.end, segment.end - body.length));
      readScan(partsOf(scan.body, header, channels, tables, bits), bits, interval);
    }
    scan = marker === START_OF_SCAN ? segment : null;
    if (marker === HUFFMAN_TABLES) tables.defineHuffman(body);
    else if (marker === QUANTIZATION_TABLES) tables.defineQuantization(body);
    else if (marker === RESTART_INTERVAL) interval = (body[0] << 8) | body[1];
  }
  for (const channel of channels) {
    if (!channel.scales) throw corruptPicture("jpeg", "a component has no scan");
    if (header.coding === PROGRESSIVE_FRAME) channel.paintAll(channel.scales);
  }
  return channels;
}

/** Refuses what can be told from the segments alone, before any work is done. */
function checkWhole(bytes: Uint8Array, { width, height }: JpegHeader): void {
  let [frames, scans, length] = [0, 0, 0];
  for (const { marker, end } of segmentsOf(bytes)) {
    if (isFrame(marker)) frames++;
    else if (marker === START_OF_SCAN) scans++;
    else if (marker === END_OF_IMAGE) length = end;
  }
  if (frames > 1) throw corruptPicture("jpeg", "it has two frame headers");
  if (scans > MOST_SCANS) throw corruptPicture("jpeg", `it has ${scans} scans, and ${MOST_SCANS} is the limit`);
  // Each block of 8 × 8 takes at least a bit.
  if ((width * height) / 64 > 8 * length) throw truncatedPicture("jpeg");
}

/** Reads a scan's header. */
function partsOf(
  body: Uint8Array,
  header: JpegHeader,
  channels: Channel[],
  tables: JpegTables,
  bits: ScanBits,
): Part[] {
  const count = body[0];
  const progressive = header.coding === PROGRESSIVE_FRAME;
  const [first, last, places] = progressive ? body.subarray(1 + 2 * count) : [0, 0, 0];
  const band: Band = { first, last, shift: places & 15 };
  const refines = places >> 4 > 0;
  const fits = first === 0 ? last === 0 : first <= last && last < 64 && count === 1;
  if (!(count > 0 && body.length === 4 + 2 * count && fits))
    throw corruptPicture("jpeg", "a scan's header makes no sense");
  // Some files give several components one id.
  const ids = header.components.map(({ id }) => id);
  return Array.from({ length: count }, (_, i) => {
    const index = ids.indexOf(body[1 + 2 * i]);
    if (index < 0) throw corruptPicture("jpeg", "a scan is of a component that it does not have");
    ids[index] = -1;
    const channel = channels[index];
    const repeats = channel.missingBits.subarray(first, last + 1).some((missing) => missing <= band.shift);
    if (repeats || (!channel.scales && (first > 0 || refines)))
      throw corruptPicture("jpeg", "its scans are out of order");
    channel.missingBits.fill(band.shift, first, last + 1);
    channel.scales ??= tables.scales(header.components[index].table);
    const { scales, columns } = channel;
    const [dcId, acId] = [body[2 + 2 * i] >> 4, AC + (body[2 + 2 * i] & 15)];
    const reader = new BlockReader(bits, band);
    if (!progressive) {
      const [dc, ac, block] = [tables.huffman(dcId), tables.huffman(acId), new Int16Array(64)];
      const read = (column: number, row: number): void => {
        const filled = reader.whole(block, dc, ac);
        channel.paint(column, row, block, 0, filled, scales);
        for (let k = 1; k < filled; k++) block[k] = 0;
      };
      return { channel, reader, read };
    }
    const { coefficients } = channel;
    const table = tables.huffman(first > 0 ? acId : refines ? 0 : dcId);
    const read = (column: number, row: number): void => {
      const at = 64 * (row * columns + column);
      if (first === 0 && refines) reader.refineDc(coefficients, at);
      else if (first === 0) reader.firstDc(coefficients, at, table);
      else if (refines) reader.refineAc(coefficients, at, table);
      else reader.firstAc(coefficients, at, table);
    };
    return { channel, reader, read };
  });
}

/** Goes through the picture a unit at a time. In a scan of one component, a unit is one block and there is no padding. */
function readScan(parts: Part[], bits: ScanBits, interval: number): void {
  const lead = parts[0].channel;
  const alone = parts.length === 1;
  const columns = alone ? Math.ceil(lead.width / 8) : lead.columns / lead.across;
  const rows = alone ? Math.ceil(lead.height / 8) : lead.rows / lead.down;
  for (let row = 0, unit = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, unit++) {
      if (interval > 0 && unit > 0 && unit % interval === 0) {
        bits.restart();
        for (const { reader } of parts) reader.restart();
      }
      for (const { channel, read } of parts) {
        const across = alone ? 1 : channel.across;
        const down = alone ? 1 : channel.down;
        for (let y = 0; y < down; y++) {
          for (let x = 0; x < across; x++) {
            read(column * across + x, row * down + y);
            bits.checkEnd();
          }
        }
      }
    }
  }
}
