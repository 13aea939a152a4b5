import { viewOf } from "../../picture/byte-view.ts";
import { corruptSound, truncatedSound } from "./errors.ts";
import { latin1 } from "./latin1.ts";
import { PacketList } from "./packet-list.ts";

/** One logical stream of an Ogg file. */
export interface OggStream {
  /** The stream's index in a chained file. Streams that play at the same time have the same link. */
  link: number;
  packets: PacketList;
  /** For each page that completes a packet: the number of packets completed so far, and the page's granule position. */
  pageEnds: { packets: number; granule: number }[];
  /** Whether a page is marked as the stream's last. */
  ended: boolean;
}

interface Page {
  flags: number;
  granule: number;
  serial: number;
  sequence: number;
  /** The size of each segment of the body. A segment shorter than 255 bytes ends a packet. */
  lacing: Uint8Array;
  body: Uint8Array;
  end: number;
}

/** A stream that is being read. `pieces` holds the start of a packet that continues on the next page. */
interface OpenStream extends OggStream {
  pieces: Uint8Array[];
  sequence: number;
}

const HEADER_SIZE = 27;
const CHECKSUM_OFFSET = 22;
const FIRST_PAGE = 2;
const LAST_PAGE = 4;
const POLYNOMIAL = 0x04c11db7;

/** Splits an Ogg file into the packets of its streams. Throws if a page is damaged, missing or cut short. */
export function readOgg(bytes: Uint8Array): OggStream[] {
  const steps = readOggInSteps(bytes);
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** Does what `readOgg` does, and yields the size in bytes of each page that it has read. */
export function* readOggInSteps(bytes: Uint8Array): Generator<number, OggStream[]> {
  const streams: OpenStream[] = [];
  const bySerial = new Map<number, OpenStream>();
  let link = -1;
  let opening = false;
  let at = 0;
  while (latin1(bytes, at, 4) === "OggS") {
    const page = readPage(bytes, at);
    const first = (page.flags & FIRST_PAGE) !== 0;
    if (first) {
      if (!opening) link++;
      const opened = {
        link,
        packets: new PacketList(bytes),
        pageEnds: [],
        pieces: [],
        sequence: page.sequence,
        ended: false,
      };
      streams.push(opened);
      bySerial.set(page.serial, opened);
    }
    opening = first;
    const stream = bySerial.get(page.serial);
    if (stream?.sequence !== page.sequence) throw corruptSound("Ogg", `a page is missing before byte ${at}`);
    addPage(stream, page);
    yield page.end - at;
    at = page.end;
  }
  // Junk after a stream's last page is allowed. An interrupted recording has no page marked as last, and is accepted if
  // the file ends on a page boundary.
  if (
    streams.some((stream) => stream.pieces.length > 0 || (stream.link === link && !stream.ended && at < bytes.length))
  ) {
    throw bytes.length - at < HEADER_SIZE
      ? truncatedSound("Ogg")
      : corruptSound("Ogg", `there is no page at byte ${at}`);
  }
  return streams;
}

function readPage(bytes: Uint8Array, at: number): Page {
  if (at + HEADER_SIZE > bytes.length) throw truncatedSound("Ogg");
  const start = at + HEADER_SIZE + bytes[at + HEADER_SIZE - 1];
  const lacing = bytes.subarray(at + HEADER_SIZE, start);
  const end = lacing.reduce((sum, size) => sum + size, start);
  if (end > bytes.length) throw truncatedSound("Ogg");
  const page = bytes.subarray(at, end);
  const view = viewOf(page);
  if (checksum(page) !== view.getInt32(CHECKSUM_OFFSET, true)) {
    throw corruptSound("Ogg", `the page at byte ${at} fails its checksum`);
  }
  return {
    flags: page[5],
    granule: Number(view.getBigInt64(6, true)),
    serial: view.getUint32(14, true),
    sequence: view.getUint32(18, true),
    lacing,
    body: bytes.subarray(start, end),
    end,
  };
}

function addPage(stream: OpenStream, { flags, granule, lacing, body, end: pageEnd }: Page): void {
  const before = stream.packets.length;
  const offset = pageEnd - body.length;
  let [start, end] = [0, 0];
  for (const size of lacing) {
    end += size;
    if (size === 255) continue;
    if (stream.pieces.length === 0) stream.packets.add(offset + start, offset + end);
    else stream.packets.addJoined([...stream.pieces.splice(0), body.subarray(start, end)]);
    start = end;
  }
  if (end > start) stream.pieces.push(body.subarray(start));
  if (stream.packets.length > before && granule !== -1)
    stream.pageEnds.push({ packets: stream.packets.length, granule });
  stream.sequence++;
  stream.ended ||= (flags & LAST_PAGE) !== 0;
}

let crcTable: Int32Array | undefined;

/** Ogg's CRC-32, which unlike PNG's takes the high bit first. The page's own checksum field is read as zeros. */
function checksum(page: Uint8Array): number {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? POLYNOMIAL : 0);
    return crc;
  });
  const table = crcTable;
  let crc = 0;
  for (let at = 0; at < page.length; at++) {
    crc = (crc << 8) ^ table[(crc >>> 24) ^ (at >= CHECKSUM_OFFSET && at < CHECKSUM_OFFSET + 4 ? 0 : page[at])];
  }
  return crc;
}
