import { HolmError } from "../../error/holm-error.ts";
import { isInstalled, readManifest } from "../holm-package.ts";

/** The optional peers that every server needs, and those that it needs to share its rooms. */
const SERVER_PACKAGES = ["@colyseus/core", "@colyseus/schema", "@colyseus/sdk", "@colyseus/ws-transport"];
const REDIS_PACKAGES = ["@colyseus/redis-driver", "@colyseus/redis-presence"];

/** The packages that `holm serve` needs, each with the range of versions that it works with. */
export function serverPackages(withRedis: boolean): Record<string, string> {
  const { peerDependencies } = readManifest();
  const names = [...SERVER_PACKAGES, ...(withRedis ? REDIS_PACKAGES : [])];
  return Object.fromEntries(names.map((name) => [name, peerDependencies[name]]));
}

/** @throws HolmError, with the command that installs them, if any is missing. */
export function checkServerPackages(withRedis: boolean): void {
  const missing = Object.entries(serverPackages(withRedis)).filter(([name]) => !isInstalled(name));
  if (missing.length === 0) return;
  // A caret means something to some shells, and "@0.18" or "@5" is the same range without its least version.
  const words = missing.map(([name, range]) => `${name}@${/0\.\d+|\d+/.exec(range)}`);
  const command = withRedis ? "holm serve --redis" : "holm serve";
  throw new HolmError("missing-package", `${command} needs Colyseus. Run: npm install ${words.join(" ")}`);
}
