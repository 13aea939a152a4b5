/**
 * The program and the arguments that start npm or npx with no shell, on any system, so `words` need no quoting:
 * `spawnSync(...npmCommand("npm", ["pack"]), options)`. Tests give `system` to imitate another machine.
 */
export function npmCommand(
  name: "npm" | "npx",
  words: string[],
  system?: Pick<NodeJS.Process, "platform" | "env" | "execPath">,
): [program: string, words: string[]];
