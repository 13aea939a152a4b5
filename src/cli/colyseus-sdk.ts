// Colyseus's client is an optional peer of holm's, which only a game that plays on a server needs.

import { createRequire } from "node:module";
import { HolmError } from "../error/holm-error.ts";

export const SDK = "@colyseus/sdk";
export const NO_SDK = `Playing on a server needs the package ${SDK}, but it is not installed. Install it with: npm install ${SDK}@0.18`;

export function hasSdk(): boolean {
  try {
    return !!createRequire(import.meta.url).resolve(SDK);
  } catch {
    return false;
  }
}

/** @throws HolmError, with the command that installs it, if it is missing. */
export function checkSdk(): void {
  if (!hasSdk()) throw new HolmError("no-colyseus", NO_SDK);
}
