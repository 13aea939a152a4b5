// The `holm/node` entry point: files, and the results of a server's matches.

export type { MatchResult } from "./online/relay/match-result.ts";
export { readFont } from "./platform/node/font-files.ts";
export { readPicture, writePicture } from "./platform/node/picture-files.ts";
