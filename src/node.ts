// The `holm/node` entry point: files.

export { readPicture, savePicture } from "./platform/node/picture-files.ts";
