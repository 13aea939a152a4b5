import type { Path } from "./path/path.ts";

/** Anything that can be filled or stroked. */
export interface Figure {
  /** Adds this figure's outline to `path` as subpaths of its own. A solid figure's has positive shoelace area. */
  trace(path: Path): void;
}
