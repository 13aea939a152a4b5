// A page's implementation of the `#online` import. Node's is in node-environment.ts.

import type { LobbyEnvironment, Place } from "../../online/environment.ts";
import { download } from "../browser/download.ts";

/** The server for a game that names none: the folder that the page came from. */
export function defaultServer(): string | null {
  return new URL(".", location.href).href;
}

/** The link is to this page, which need not be on the server. */
export function inviteLink(code: string, _server: string): string {
  return new URL(`?room=${encodeURIComponent(code)}`, location.href).href;
}

/** `game` is the game's id. */
export function lobbyEnvironment(game: string): LobbyEnvironment {
  // Each tab has its own sessionStorage, which outlasts a reload.
  const key = `holm-place:${game}`;
  const invitation = (): string | null => new URLSearchParams(location.search).get("room") || null;
  return {
    invitation,
    lastPlace() {
      try {
        const { code, token, spectate, cameBy } = JSON.parse(sessionStorage.getItem(key) ?? "{}");
        // A link to another room that is opened in the same tab is not a reload.
        const isPlace = typeof code === "string" && typeof token === "string" && [cameBy, code].includes(invitation());
        return isPlace ? { code, token, spectate: !!spectate } : null;
      } catch {
        return null;
      }
    },
    remember(place: Place | null) {
      try {
        if (place) sessionStorage.setItem(key, JSON.stringify({ ...place, cameBy: invitation() }));
        else sessionStorage.removeItem(key);
      } catch {
        // A page that may not store anything plays all the same, and loses its seat in a reload.
      }
    },
    copy,
    saveFile: (name, text) => download(name, text),
  };
}

/** A page that is not served over HTTPS or from localhost has no `navigator.clipboard`, and a frame may be refused it. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const put = (event: ClipboardEvent): void => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", put);
    const isCopied = document.execCommand("copy");
    document.removeEventListener("copy", put);
    return isCopied;
  }
}
