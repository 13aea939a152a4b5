// Colyseus's client is an optional peer of holm's, which only a game that plays on a server needs.

import { HolmError } from "../error/holm-error.ts";
import { isInstalled } from "./holm-package.ts";

export const SDK = "@colyseus/sdk";
export const NO_SDK = `Playing on a server needs the package ${SDK}, but it is not installed. Install it with: npm install ${SDK}@0.18`;

/** @throws HolmError, with the command that installs it, if it is missing. */
export function checkSdk(): void {
  if (!isInstalled(SDK)) throw new HolmError("missing-package", NO_SDK);
}
