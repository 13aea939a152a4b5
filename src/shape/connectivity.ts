import { unknownName } from "../error/unknown-name.ts";

/** Which cells are neighbours: the 4 that share a side, or the 8 that share a side or a corner. */
export type Connectivity = 4 | 8;

export function checkConnectivity(connectivity: Connectivity): void {
  if (connectivity !== 4 && connectivity !== 8) throw unknownName("connectivity", connectivity, ["4", "8"]);
}
