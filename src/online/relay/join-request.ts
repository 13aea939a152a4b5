import { HolmError } from "../../error/holm-error.ts";
import { malformed } from "../protocol/bytes.ts";
import type { Limits } from "../protocol/limits.ts";
import type { GameDescription, JoinRequest } from "../protocol/messages.ts";

/** Control characters, line breaks, halves of characters, and the marks that turn the text round them right to left. */
const NOT_IN_A_NAME = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;

/**
 * Checks what a client has sent to join, which may be anything, and returns a clean copy.
 * @throws HolmError, with words for the player, if it is malformed, too large, or from another game or build.
 */
export function checkedRequest(given: unknown, game: GameDescription, limits: Limits): JoinRequest {
  const { game: theirs, name, profile, spectate, token, logLength } = Object(given);
  checkSameGame(Object(theirs), game);
  const isValid =
    typeof name === "string" &&
    Object(profile) === profile &&
    !Array.isArray(profile) &&
    typeof spectate === "boolean" &&
    (token === null || typeof token === "string") &&
    Number.isSafeInteger(logLength) &&
    logLength >= 0;
  if (!isValid) throw malformed("it is not a request to join");
  const json = JSON.stringify(profile);
  const size = new TextEncoder().encode(json).length;
  if (size > limits.profileBytes)
    throw new HolmError(
      "profile-too-large",
      `A player's profile has ${size} bytes, and may have ${limits.profileBytes}.`,
    );
  const cleanName = [
    ...name
      .slice(0, 8 * limits.nameLength)
      .replace(NOT_IN_A_NAME, "")
      .trim(),
  ];
  return {
    game,
    name: cleanName.slice(0, limits.nameLength).join(""),
    profile: JSON.parse(json),
    spectate,
    token,
    logLength,
  };
}

function checkSameGame(theirs: Record<string, unknown>, ours: GameDescription): void {
  if (theirs.protocol === ours.protocol && theirs.id !== ours.id)
    throw new HolmError("wrong-game", `This server is for another game, ${JSON.stringify(ours.id)}.`);
  const { build, ...rest } = ours;
  const isSameBuild = build === null || theirs.build === null || theirs.build === build;
  if (isSameBuild && Object.entries(rest).every(([name, value]) => theirs[name] === value)) return;
  const cure = "Reload the page, or update the game.";
  throw new HolmError("other-build", `You have another version of the game than this server has. ${cure}`);
}
