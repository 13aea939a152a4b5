import { resolvePath } from "./asset-file.ts";

/** For each format that names other files: the extensions that it can have, and how it names them. */
const FORMATS: readonly [extension: RegExp, reference: RegExp][] = [
  [/\.(tmx|tsx|tx|xml)$/i, /\s(?:source|template|imagePath)="([^"]+)"/g],
  [/\.(tmj|tsj|tj|json|ldtk)$/i, /"(?:source|template|image|relPath|externalRelPath)"\s*:\s*"([^"]+)"/g],
  [/\.fnt$/i, /\sfile="([^"]+)"/g],
];
/** A game's own JSON may have the same keys with another meaning, so a file must look like a map or a sheet too. */
const MAP_OR_SHEET = /"(tilewidth|tilesets|frames)"\s*:/;

/**
 * Guesses which files a file refers to, such as a map's tilesets and their pictures, without decoding it. Like a
 * browser's preload scanner it is only a hint: a file that it misses is downloaded when the asset is loaded.
 */
export function referencedFiles(url: URL, bytes: Uint8Array): URL[] {
  const reference = FORMATS.find(([extension]) => extension.test(url.pathname))?.[1];
  if (!reference) return [];
  const text = new TextDecoder().decode(bytes);
  if (/\.json$/i.test(url.pathname) && !MAP_OR_SHEET.test(text)) return [];
  const paths = Array.from(text.matchAll(reference), ([, path]) =>
    path.replace(/\\+\/?/g, "/").replaceAll("&amp;", "&"),
  );
  return paths.filter((path) => /^(?!\s*\/)[^:]+\.\w+$/.test(path)).map((path) => resolvePath(path, url));
}
