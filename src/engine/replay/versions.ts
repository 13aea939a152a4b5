import { asVersion1 } from "../../collision/version-1.ts";
import type { Runner } from "../run/runner.ts";
import { checksum } from "./checksum.ts";
import { checksumOfVersion1 } from "./checksum-version-1.ts";
import type { Replay } from "./replay-file.ts";

/** What differs between the versions of the replay format. */
export interface ReplayVersion {
  checksum(runner: Runner): string;
  /** Runs some of a game under the rules that replays of this version were recorded with. */
  play(work: () => void): void;
}

export const VERSIONS: Record<Replay["version"], ReplayVersion> = {
  1: { checksum: checksumOfVersion1, play: asVersion1 },
  2: { checksum, play: (work) => work() },
};
