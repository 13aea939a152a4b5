import type { Dial } from "./protocol/messages.ts";

/** What a match needs of the machine that it is played on. A platform supplies it. */
export interface OnlineEnvironment {
  readonly dial: Dial;
  /** The hash of the game's build, or `null` if it has none. */
  readonly build: string | null;
  /** The time in seconds, by the clock that frames are timed with. */
  clock(): number;
  /** The address that takes a friend to a room. */
  linkTo(code: string): string;
}

/** What a lobby needs besides. */
export interface LobbyEnvironment {
  /** The code in the link that the player came by, or `null`. */
  invitation(): string | null;
  /** The match that this window was in before it was reloaded, or `null`. */
  lastPlace(): Place | null;
  /** Notes the match that this window is in, or with `null` that it is in none. */
  remember(place: Place | null): void;
  /** Puts text on the clipboard, and resolves with whether that was allowed. It is left out where there is no clipboard. */
  copy?(text: string): Promise<boolean>;
  /** Gives the player a file, as a download or in the working folder. */
  saveFile(name: string, text: string): void;
}

/** What it takes to get back into a match. */
export interface Place {
  readonly code: string;
  readonly token: string;
  readonly spectate: boolean;
}
