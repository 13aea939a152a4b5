// Tells from its first bytes what a file is, so that a reader that cannot use it can say why. Only readers that are
// loaded on demand import this module, which keeps its tables out of a game's first download.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the signatures of binary files are made of them.

/** "plain" is text, JSON or XML of no particular format. */
type Family = "picture" | "sound" | "font" | "palette" | "plain" | "other";

/** Formats that share their advice. Each name includes its article. The first pattern that matches wins. */
interface Group {
  family: Family;
  /** Whether holm reads these formats, if they are loaded as what they are. */
  isRead: boolean;
  advice: string;
  formats: [pattern: RegExp, name: string][];
}

/** What a file turned out to be. */
export interface Misfit {
  /** The rest of a message that starts with "The file" or "it": what the file is, and what to do about it. */
  problem: string;
  /** Whether the file is of the family that was wanted, in a format that holm does not read. */
  isUnsupported: boolean;
  /** Whether nothing more is known than that it is text, JSON or XML, which a reader of text may yet make sense of. */
  isPlain?: boolean;
}

// This many bytes reach past an XML declaration, a doctype and an editor's comment, and to a MOD's signature.
const SNIFF_LENGTH = 2048;
const BYTE_ORDER_MARK = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;
const SHEET_ADVICE = "Export the sheet as JSON (hash or array), and load that with spriteSheet.";

const BINARY: Group[] = [
  {
    family: "picture",
    isRead: false,
    advice: "Export it as PNG.",
    formats: [
      // An AVIF file also lists HEIF's brand, mif1.
      [/^.{4}ftyp(?:.{4}){0,8}avi[fs]/s, "an AVIF picture"],
      [/^.{4}ftyp(?:he[iv][cxms]|m(?:if|sf)1)/s, "a HEIC picture"],
      [/^(?:\xff\n|\0\0\0\fJXL )/, "a JPEG XL picture"],
      [/^(?:\xffO\xffQ|\0\0\0\fjP {2})/, "a JPEG 2000 picture"],
      [/^8BPS\0/, "a Photoshop (PSD) picture"],
      [/^gimp xcf /, "a GIMP (XCF) picture"],
      [/^PK.{28}mimetype.{0,40}application\/x-krita/s, "a Krita picture"],
      [/^PK.{28}mimetype.{0,40}image\/openraster/s, "an OpenRaster picture"],
      [/^PDN3/, "a Paint.NET (PDN) picture"],
      [/^(?:II[*+]\0|MM\0[*+])/, "a TIFF picture"],
      [/^\0\0\x01\0[^\0]\0.{3}\0/s, "a Windows icon (ICO)"],
      [/^\0\0\x02\0[^\0]\0.{3}\0.{8}[^\0].\0\0/s, "a Windows cursor (CUR)"],
      [/^icns\0/, "an Apple icon (ICNS)"],
      [/^qoif\0/, "a QOI picture"],
      [/^DDS \|/, "a DDS texture"],
      [/^\xabKTX [12]/, "a KTX texture"],
      [/^(?:PVR\x03|CCZ[!p]|.{44}PVR!)/s, "a PVR texture"],
      [/^v\/1\x01/, "an OpenEXR picture"],
      [/^#\?(?:RADIANCE|RGBE)/, "a Radiance HDR picture"],
      [/^\n[\0\x02-\x05]\x01[\x01\x02\x04\x08]/, "a PCX picture"],
      [/^FORM.{4}(?:ILBM|PBM )/s, "an IFF (ILBM) picture"],
      [/^P(?:[1-6]\s+(?:#.*\s+)?\d+\s+\d+\s|7\nWIDTH)/, "a Netpbm (PBM, PGM or PPM) picture"],
    ],
  },
  {
    family: "sound",
    isRead: false,
    advice: "Export it as Ogg Vorbis, Opus, FLAC, MP3 or WAV.",
    formats: [
      [/^.{4}ftyp/s, "AAC or other sound or video in an M4A or MP4 container"],
      [/^(?:\xff[\xf0\xf1\xf8\xf9]|ADIF)/, "AAC sound"],
      [/^\xff[\xf4\xf5\xfc\xfd]/, "MP2 (MPEG Layer II) sound"],
      [/^\x1aE\xdf\xa3/, "Opus or other sound or video in a WebM or Matroska container"],
      [/^FORM.{4}AIF[FC]/s, "AIFF sound"],
      [/^(?:(?:RF64|BW64|RIFX).{4}WAVE|riff\.\x91)/s, "64-bit or big-endian WAV sound"],
      [/^RIFF.{4}AVI /s, "AVI video"],
      [/^caff\0/, "Core Audio (CAF) sound"],
      [/^\.snd\0/, "Sun (AU) sound"],
      [/^0&\xb2u/, "Windows Media Audio (WMA)"],
      [/^wvpk/, "WavPack sound"],
      [/^#!AMR/, "AMR sound"],
      [/^qoaf/, "QOA sound"],
      [/^(?:MThd\0|RIFF.{4}RMID)/s, "MIDI notes"],
      [/^(?:Extended Module:|IMPM|.{44}SCRM|.{1080}(?:M\.K\.|[468]CHN))/s, "tracker music (MOD, XM, S3M or IT)"],
    ],
  },
  {
    family: "font",
    isRead: false,
    advice: "Convert it to TrueType, OpenType or BMFont.",
    formats: [
      [/^.{8}[\0-\x02]\0[\x01\x02]\0.{22}LP/s, "an Embedded OpenType (EOT) font"],
      [/^(?:\x80\x01.{4})?%!(?:PS-AdobeFont|FontType1)/s, "a PostScript Type 1 font"],
      [/^STARTFONT /, "a BDF font"],
      [/^\x01fcp/, "a PCF font"],
    ],
  },
  {
    family: "palette",
    isRead: false,
    advice: "Save it as a GIMP .gpl, JASC .pal or .hex palette.",
    formats: [
      [/^RIFF.{4}PAL /s, "a Microsoft RIFF palette"],
      [/^ASEF\0/, "an Adobe Swatch Exchange (ASE) palette"],
    ],
  },
  { family: "other", isRead: false, advice: SHEET_ADVICE, formats: [[/^bplist0/, "a binary property list (plist)"]] },
  {
    family: "other",
    isRead: false,
    advice: "Use the files that are in it, in the formats that docs/assets.md lists.",
    formats: [
      [/^PK\x03\x04/, "a ZIP archive"],
      [/^\x1f\x8b\x08/, "a gzip archive"],
      [/^%PDF-/, "a PDF document"],
    ],
  },
  {
    family: "picture",
    isRead: true,
    advice: "Load it as a picture.",
    formats: [
      [/^\x89PNG\r\n/, "a PNG picture"],
      [/^\xff\xd8\xff/, "a JPEG picture"],
      [/^GIF8.a/, "a GIF picture"],
      [/^BM.{13}\0\0\0/s, "a BMP picture"],
      [/^RIFF.{4}WEBP/s, "a WebP picture"],
    ],
  },
  {
    family: "sound",
    isRead: true,
    advice: "Give it its usual extension, or load it with soundFile.",
    formats: [
      [/^RIFF.{4}WAVE/s, "WAV sound"],
      [/^OggS/, "Ogg sound or video"],
      [/^fLaC/, "FLAC sound"],
      [/^(?:ID3[\x02-\x04]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/, "MP3 or other tagged sound"],
    ],
  },
  {
    family: "font",
    isRead: true,
    advice: "Give it its usual extension, or load it with fontFile.",
    formats: [
      [/^(?:\0\x01\0\0\0|(?:true|OTTO|ttcf)\0)/, "a TrueType or OpenType font"],
      [/^wOF[F2]/, "a WOFF font"],
      [/^(?:BMF\x03|info face=)/, "a BMFont"],
    ],
  },
];

const TEXT: Group[] = [
  {
    family: "picture",
    isRead: true,
    advice: "Load it as a picture.",
    formats: [[/^(?:<[?!][^>]*>\s*)*<svg\b/, "an SVG picture"]],
  },
  {
    family: "other",
    isRead: false,
    advice: SHEET_ADVICE,
    formats: [[/^(?:<[?!].*)?<plist\b.*<key>(?:frames|metadata)</s, "a cocos2d sprite sheet (plist)"]],
  },
  {
    family: "other",
    isRead: false,
    advice: "Convert it to JSON.",
    formats: [[/^(?:<[?!].*)?<plist\b/s, "a property list (plist)"]],
  },
  {
    family: "other",
    isRead: true,
    advice: "Load it in the way that docs/assets.md gives for its kind.",
    formats: [
      [/^\{.*"(?:LDtk Project JSON|jsonVersion)"/s, "an LDtk project or level"],
      [/^(?:<[?!][^>]*>\s*)*<map\b/, "a Tiled map"],
      [/^(?:<[?!][^>]*>\s*)*<(?:tileset|template)\b/, "a Tiled tileset or template"],
      [/^(?:<[?!][^>]*>\s*)*<TextureAtlas\b/, "a texture atlas in XML"],
    ],
  },
  {
    family: "palette",
    isRead: true,
    advice: "Give it its usual extension.",
    formats: [
      [/^GIMP Palette/, "a GIMP palette (.gpl)"],
      [/^JASC-PAL/, "a JASC palette (.pal)"],
    ],
  },
  {
    family: "plain",
    isRead: true,
    advice:
      "To load it as it is, name it .json, .xml, .csv or .txt. For an atlas, use spriteSheet(path). docs/assets.md lists the other kinds of file.",
    formats: [
      [/^(?:\{\s*["}]|\[\s*[-\d"[\]{])/, "JSON"],
      [/^<[?!a-z]/i, "XML"],
      [/^[^\0-\x08\x0e-\x1f]+$/, "text"],
    ],
  },
];

/**
 * Explains why a file is not a `wanted` that holm reads. Returns `null` if its format is unknown, or is one that holm
 * reads as a `wanted`.
 */
export function identifyFile(bytes: Uint8Array, wanted: string): Misfit | null {
  const head = String.fromCharCode(...bytes.subarray(0, SNIFF_LENGTH));
  // Dropping the zeros of UTF-16 leaves its ASCII, which is all that the patterns look for.
  const text = (BYTE_ORDER_MARK.test(head) ? head.replace(BYTE_ORDER_MARK, "").replaceAll("\0", "") : head).trimStart();
  const missing = standIn(head, text, wanted);
  if (missing) return { problem: missing, isUnsupported: false };
  const found = lookUp(BINARY, head) ?? lookUp(TEXT, text);
  if (!found) return null;
  const [{ family, isRead, advice }, name] = found;
  if (!isRead) return { problem: `is ${name}, which holm does not read. ${advice}`, isUnsupported: family === wanted };
  if (family === wanted) return null;
  return { problem: `is ${name}, not a ${wanted}. ${advice}`, isUnsupported: false, isPlain: family === "plain" };
}

/** For a reader of text: as `identifyFile`, but only for a binary file, since the reader can say more about any other. */
export function identifyBinary(bytes: Uint8Array, wanted: string): string | undefined {
  const start = bytes.subarray(0, SNIFF_LENGTH);
  const isBinary = start.includes(0) && lookUp(BINARY, String.fromCharCode(...start));
  return isBinary ? identifyFile(bytes, wanted)?.problem : undefined;
}

/** Recognises what arrives in place of a file that was not saved, fetched or found. */
function standIn(head: string, text: string, wanted: string): string | null {
  if (head === "") return "is empty. Check that it was saved or downloaded in full.";
  if (/^version https:\/\/(git-lfs|hawser)\./.test(text)) {
    return `is a Git LFS pointer, not the ${wanted} itself. Fetch the ${wanted} with "git lfs pull".`;
  }
  if (!/^(?:<[?!][^>]*>\s*)*<(?:!doctype html|html|head|body|title|h1)\b/i.test(text)) return null;
  return `is an HTML page, not a ${wanted}. A server may have sent it for a wrong address, so check the path.`;
}

function lookUp(groups: Group[], head: string): [Group, string] | undefined {
  for (const group of groups) {
    for (const [pattern, name] of group.formats) if (pattern.test(head)) return [group, name];
  }
  return undefined;
}

/** A file's first bytes in hexadecimal, for the message about a file of no known format. */
export function firstBytes(bytes: Uint8Array): string {
  return Array.from(bytes.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join(" ");
}
