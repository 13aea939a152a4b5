import { readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { MAP_LIST_FILE } from "../../assets/tiled/map-list.ts";

/** If a missing file is the list of a folder's maps, returns what it would hold. Otherwise returns `null`. */
export function madeUpMapList(path: string): Uint8Array | null {
  if (basename(path) !== MAP_LIST_FILE) return null;
  try {
    // The list is published with a site, so it names nothing that is hidden or that cannot be a map.
    const maps = readdirSync(dirname(path), { withFileTypes: true }).filter(
      (entry) => !entry.isDirectory() && /^[^.].*\.(tmx|tmj|json|xml)$/i.test(entry.name),
    );
    return new TextEncoder().encode(JSON.stringify(maps.map(({ name }) => name).sort()));
  } catch {
    return null; // The caller reports that the file is missing.
  }
}
