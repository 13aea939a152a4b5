import { type RequestHandler, receive, send } from "./local-server.ts";

/** Each page that is open has one recording. Those of closed pages are forgotten as newer ones arrive. */
const MAX_RECORDINGS = 16;
const MAX_RECORDING_BYTES = 32 * 2 ** 20;

/**
 * Holds a page's recording while the page reloads: a PUT stores it under the request's path, and a GET returns it, or
 * nothing. The browser's own storage would limit the length of a run, and take room from the game's saves.
 */
export function recordingKeeper(): RequestHandler {
  const recordings = new Map<string, Uint8Array>();
  return async (path, request, response) => {
    if (request.method !== "PUT") return send(response, "recording.txt", recordings.get(path) ?? "");
    const recording = await receive(request, response, MAX_RECORDING_BYTES);
    recordings.delete(path);
    if (!recording) return;
    recordings.set(path, recording);
    for (const old of [...recordings.keys()].slice(0, -MAX_RECORDINGS)) recordings.delete(old);
    send(response, "recording.txt", "");
  };
}
