// The `holm/node` entry point: files.

export { readPicture, writePicture } from "./platform/node/picture-files.ts";
