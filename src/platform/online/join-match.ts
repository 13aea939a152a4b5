import { defaultServer, inviteLink } from "#online";
import type { Setup } from "../../engine/run/game.ts";
import type { Scene } from "../../engine/scene/scene.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { hostOf, JOIN_OPTIONS, type JoinOptions, Match } from "../../online/match.ts";
import type { Dial } from "../../online/protocol/messages.ts";
import { colyseusDial } from "./colyseus-dial.ts";
import { type ServerOption, serverAddress } from "./server-address.ts";

const NO_SERVER = 'No server is known. Run the game with "holm run GAME --online URL", or give it the option server.';

/**
 * Joins an online match, which is played under `scene`: what the scene draws is over the match, and the match gets the
 * input that the scene's menus leave. Ending the scene leaves the match. A server that refuses, or that cannot be reached,
 * is not thrown: the match ends with that as its `error`.
 * @throws HolmError if the game has no `players` option, an option is invalid, or `scene` is itself in a match.
 * @example
 * ```ts
 * import type { Scene } from "holm";
 * import { joinMatch } from "holm/online";
 * declare const scene: Scene;
 *
 * const match = joinMatch(scene, { name: "Ada", private: true });
 * match.on("status", (status) => console.log(status, match.link));
 * match.on("end", (error) => scene.goTo("title", { data: error?.message }));
 * ```
 */
export function joinMatch<S extends Setup>(scene: Scene<S>, options: JoinOptions & ServerOption = {}): Match<S> {
  const { online = {} } = hostOf(scene).platform;
  checkOptionNames("join option", options, [...JOIN_OPTIONS, "server"]);
  const given = options.server === undefined ? null : serverAddress(options.server);
  const server = online.server ?? given ?? (online.whyNoServer ? null : defaultServer());
  const refuse: Dial = (_room, _request, listener) =>
    listener.failed(new HolmError("no-server", online.whyNoServer ?? NO_SERVER));
  if (server !== null) online.dialling?.();
  return new Match(scene, options, {
    dial: server === null ? refuse : colyseusDial(server),
    build: online.build ?? null,
    clock: () => performance.now() / 1000,
    linkTo: (code) => inviteLink(code, server ?? ""),
  });
}
