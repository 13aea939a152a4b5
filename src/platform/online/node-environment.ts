// Node's implementation of the `#online` import. A page's is in page-environment.ts.

import type { LobbyEnvironment } from "../../online/environment.ts";
import { writeNew } from "../node/files.ts";

export function defaultServer(): string | null {
  return null;
}

/** The link is to the server's own page. */
export function inviteLink(code: string, server: string): string {
  return `${server}?room=${encodeURIComponent(code)}`;
}

/** A window comes by no link, is never reloaded, and has no clipboard. */
export function lobbyEnvironment(_game: string): LobbyEnvironment {
  return {
    invitation: () => null,
    lastPlace: () => null,
    remember() {},
    saveFile: (name, text) => console.log(`Saved ${writeNew(name, text)}`),
  };
}
