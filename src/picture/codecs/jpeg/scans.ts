import { corruptPicture, truncatedPicture } from "../format.ts";
import { type Band, BlockReader } from "./blocks.ts";
import { ComponentSamples } from "./component-samples.ts";
import { isFrame, type JpegHeader, segmentsOf } from "./header.ts";
import {
  END_OF_IMAGE,
  HUFFMAN_TABLES,
  PROGRESSIVE_FRAME,
  QUANTIZATION_TABLES,
  RESTART_INTERVAL,
  START_OF_SCAN,
} from "./markers.ts";
import { ScanReader } from "./scan-reader.ts";
import { AC, JpegTables } from "./tables.ts";

/**
 * Encoders write about ten scans. A scan of a few bytes can visit every block, so without a limit a small file could
 * take minutes to decode.
 */
const MAX_SCANS = 256;

/** One of the components in a scan, with the function that reads one of its blocks. */
interface ScanComponent {
  component: ComponentSamples;
  reader: BlockReader;
  read(column: number, row: number): void;
}

/** Decodes every scan, and returns the samples of each component. */
export function readComponents(bytes: Uint8Array, header: JpegHeader): ComponentSamples[] {
  checkSegments(bytes, header);
  const components = header.components.map((_, i) => new ComponentSamples(header, i));
  const tables = new JpegTables();
  let interval = 0;
  let scan: { body: Uint8Array; end: number } | null = null;
  for (const segment of segmentsOf(bytes)) {
    const { marker, body } = segment;
    // A scan's data has no stated length, so it is read once the next segment is found.
    if (scan) {
      const bits = new ScanReader(bytes.subarray(scan.end, segment.end - body.length));
      readScan(readScanHeader(scan.body, header, components, tables, bits), bits, interval);
    }
    scan = marker === START_OF_SCAN ? segment : null;
    if (marker === HUFFMAN_TABLES) tables.defineHuffman(body);
    else if (marker === QUANTIZATION_TABLES) tables.defineQuantization(body);
    else if (marker === RESTART_INTERVAL) interval = (body[0] << 8) | body[1];
  }
  for (const component of components) {
    if (!component.scales) throw corruptPicture("jpeg", "a component has no scan");
    if (header.coding === PROGRESSIVE_FRAME) component.reconstructAll(component.scales);
  }
  return components;
}

/** Throws for any damage that the segments alone reveal, before decoding starts. */
function checkSegments(bytes: Uint8Array, { width, height }: JpegHeader): void {
  let [frames, scans, length] = [0, 0, 0];
  for (const { marker, end } of segmentsOf(bytes)) {
    if (isFrame(marker)) frames++;
    else if (marker === START_OF_SCAN) scans++;
    else if (marker === END_OF_IMAGE) length = end;
  }
  if (frames > 1) throw corruptPicture("jpeg", "it has two frame headers");
  if (scans > MAX_SCANS) throw corruptPicture("jpeg", `it has ${scans} scans, and ${MAX_SCANS} is the limit`);
  // Each block of 8 × 8 takes at least a bit.
  if ((width * height) / 64 > 8 * length) throw truncatedPicture("jpeg");
}

/** Reads a scan's header, and returns a block reader for each component in the scan. */
function readScanHeader(
  body: Uint8Array,
  header: JpegHeader,
  components: ComponentSamples[],
  tables: JpegTables,
  bits: ScanReader,
): ScanComponent[] {
  const count = body[0];
  const progressive = header.coding === PROGRESSIVE_FRAME;
  const [first, last, approximation] = progressive ? body.subarray(1 + 2 * count) : [0, 0, 0];
  const band: Band = { first, last, shift: approximation & 15 };
  const refines = approximation >> 4 > 0;
  const fits = first === 0 ? last === 0 : first <= last && last < 64 && count === 1;
  if (!(count > 0 && body.length === 4 + 2 * count && fits))
    throw corruptPicture("jpeg", "a scan's header makes no sense");
  // Some files give several components one id.
  const ids = header.components.map(({ id }) => id);
  return Array.from({ length: count }, (_, i) => {
    const index = ids.indexOf(body[1 + 2 * i]);
    if (index < 0) throw corruptPicture("jpeg", "a scan is of a component that it does not have");
    ids[index] = -1;
    const component = components[index];
    const repeats = component.missingBits.subarray(first, last + 1).some((missing) => missing <= band.shift);
    if (repeats || (!component.scales && (first > 0 || refines)))
      throw corruptPicture("jpeg", "its scans are out of order");
    component.missingBits.fill(band.shift, first, last + 1);
    component.scales ??= tables.scales(header.components[index].table);
    const { scales, columns } = component;
    const [dcId, acId] = [body[2 + 2 * i] >> 4, AC + (body[2 + 2 * i] & 15)];
    const reader = new BlockReader(bits, band);
    if (!progressive) {
      const [dc, ac, block] = [tables.huffman(dcId), tables.huffman(acId), new Int16Array(64)];
      const read = (column: number, row: number): void => {
        const filled = reader.sequential(block, dc, ac);
        component.reconstructBlock(column, row, block, 0, filled, scales);
        for (let k = 1; k < filled; k++) block[k] = 0;
      };
      return { component, reader, read };
    }
    const { coefficients } = component;
    const table = tables.huffman(first > 0 ? acId : refines ? 0 : dcId);
    const read = (column: number, row: number): void => {
      const at = 64 * (row * columns + column);
      if (first === 0 && refines) reader.refineDc(coefficients, at);
      else if (first === 0) reader.firstDc(coefficients, at, table);
      else if (refines) reader.refineAc(coefficients, at, table);
      else reader.firstAc(coefficients, at, table);
    };
    return { component, reader, read };
  });
}

/** Decodes a scan one MCU (minimum coded unit) at a time. With one component, an MCU is one block, with no padding. */
function readScan(parts: ScanComponent[], bits: ScanReader, interval: number): void {
  const first = parts[0].component;
  const alone = parts.length === 1;
  const columns = alone ? Math.ceil(first.width / 8) : first.columns / first.blocksX;
  const rows = alone ? Math.ceil(first.height / 8) : first.rows / first.blocksY;
  for (let row = 0, mcu = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, mcu++) {
      if (interval > 0 && mcu > 0 && mcu % interval === 0) {
        bits.restart();
        for (const { reader } of parts) reader.restart();
      }
      for (const { component, read } of parts) {
        const blocksX = alone ? 1 : component.blocksX;
        const blocksY = alone ? 1 : component.blocksY;
        for (let y = 0; y < blocksY; y++) {
          for (let x = 0; x < blocksX; x++) {
            read(column * blocksX + x, row * blocksY + y);
            bits.checkEnd();
          }
        }
      }
    }
  }
}
