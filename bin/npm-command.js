// This is plain JavaScript outside src/, because scripts/ready.js needs it before anything is installed or built.

import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

/**
 * On Windows, npm and npx are .cmd files, which Node starts only through a shell, and a shell would split a path at its
 * spaces and act on its "&". So there this runs the script that the .cmd file would run.
 * @type {typeof import("./npm-command.d.ts").npmCommand}
 */
export function npmCommand(name, words, { platform, env, execPath } = process) {
  if (platform !== "win32") return [name, words];
  // Node's installer and `npm install --global npm` both put npm's package beside the .cmd file.
  const onPath = (env.PATH ?? "").split(delimiter).map((folder) => folder.replaceAll('"', ""));
  const homes = [...onPath.filter((folder) => folder && existsSync(join(folder, `${name}.cmd`))), dirname(execPath)];
  const binFolders = homes.map((folder) => join(folder, "node_modules/npm/bin"));
  // The npm that is running this, if one is, comes first.
  if (env.npm_execpath) binFolders.unshift(dirname(env.npm_execpath));
  const script = binFolders.map((folder) => join(folder, `${name}-cli.js`)).find(existsSync);
  // Some version managers supply an npm.exe instead, which needs no shell.
  return script ? [execPath, [script, ...words]] : [name, words];
}
