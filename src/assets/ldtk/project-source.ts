import type { AssetFile } from "../asset-file.ts";
import type { MapLoading } from "../map/map-loading.ts";
import type { ObjectReference } from "../map/world.ts";
import type { Definitions } from "./definitions.ts";

/** The context that the parts of one project are read in. */
export interface ProjectSource {
  /** The project's file. Every path is relative to it, even one in a level's own file. */
  readonly file: AssetFile;
  readonly loading: MapLoading;
  readonly definitions: Definitions;
  /** Returns a reference to the entity with an iid, or `null` if no level has it. It can be followed once all has loaded. */
  referenceTo(iid: string): ObjectReference | null;
}
