// The `holm/online` entry point: joining a match on a server, from holm's lobby or from one of your own.

export type { MatchStatus } from "./online/client/match-client.ts";
export type { MatchStats } from "./online/client/stats.ts";
export type { JoinOptions, Match, MatchEvents } from "./online/match.ts";
export { joinMatch } from "./platform/online/join-match.ts";
export { withLobby } from "./platform/online/with-lobby.ts";
