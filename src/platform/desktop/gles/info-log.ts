/** How drivers begin an error's line. The group is the line's number in the source. */
const ERROR_PREFIXES = [
  // Mesa: 0:3(10): error: …
  /^\d+:(\d+)\(\d+\): (?:preprocessor )?error: /gm,
  // NVIDIA: 0(3) : error C1008: …
  /^\d+\((\d+)\) : error \w+: /gm,
  // Arm: 0:3: L0002: …
  /^\d+:(\d+): [A-Z]\d{4}: /gm,
];

/** Rewrites the errors in a driver's log of a shader as browsers write them, which is `ERROR: 0:3: …`. */
export function inBrowserForm(log: string): string {
  return ERROR_PREFIXES.reduce((text, prefix) => text.replace(prefix, "ERROR: 0:$1: "), log);
}
