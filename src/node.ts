// The `holm/node` entry point: files.

export { readFont } from "./platform/node/font-files.ts";
export { readPicture, writePicture } from "./platform/node/picture-files.ts";
