import type { PathRules } from "./asset-file.ts";
import { placesOf } from "./stale-paths.ts";

/** For each format that names other files: the extensions that it can have, and how it names them. */
const FORMATS: readonly [extension: RegExp, reference: RegExp][] = [
  [/\.(tmx|tsx|tx|xml)$/i, /\s(?:source|template|imagePath)="([^"]+)"/g],
  [/\.(atlas|pack)$/i, /(?:^|\n\r?\n)[^\S\n]*([^\n]{1,256}\.(?:png|jpe?g|webp))(?=\s)/gi],
  [
    /\.(tmj|tsj|tj|json|ldtk|world)$/i,
    /"(?:source|template|image|relPath|externalRelPath|bgRelPath|fileName)"\s*:\s*"([^"]+)"/g,
  ],
  // A binary font has its pages between zeros, and a JSON one between quotation marks.
  [/\.fnt$/i, /(?:\sfile="|[\0"](?=[^\0"]+\.(?:png|tga)[\0"]))([^\0"]+)/g],
];
/** A game's own JSON may have the same keys with another meaning, so a file must look like a map or a sheet too. */
const MAP_OR_SHEET = /"(tilewidth|tilesets|frames)"\s*:/;

/**
 * Guesses which files a file refers to, such as a map's tilesets and their pictures, without decoding it. Like a
 * browser's preload scanner it is only a hint: a file that it misses is downloaded when the asset is loaded. Each file
 * comes as the places where it may be, best first.
 */
export function referencedFiles(url: URL, bytes: Uint8Array, rules: PathRules): URL[][] {
  const reference = FORMATS.find(([extension]) => extension.test(url.pathname))?.[1];
  if (!reference) return [];
  const text = new TextDecoder().decode(bytes);
  if (/\.json$/i.test(url.pathname) && !MAP_OR_SHEET.test(text)) return [];
  const paths = Array.from(text.matchAll(reference), ([, path]) =>
    path.replace(/\\([\\/])/g, "$1").replaceAll("&amp;", "&"),
  );
  try {
    return paths
      .filter((path) => /^([a-z]:)?[^:]+\.\w+$/i.test(path))
      .map((path) => placesOf(path, url, { ...rules, isForSite: true }).map((place) => place.url))
      .filter((places) => places.length > 0);
  } catch {
    return []; // An error from the game's `redirect` is reported if a scene needs the asset.
  }
}
