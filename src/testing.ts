// The `holm/testing` entry point: playing games under a test's control, in Node.

export { type ConnectedPlayer, type ConnectOptions, connectPlayer } from "./platform/headless/connect-player.ts";
export { type ExpectPictureOptions, expectPicture } from "./platform/headless/expect-picture.ts";
export type { MatchPlayer, SimulatedPlayerOptions } from "./platform/headless/match-player.ts";
export type { PlayedSound } from "./platform/headless/recording-speaker.ts";
export type { Vibration } from "./platform/headless/recording-window.ts";
export { type SimulateOptions, simulate } from "./platform/headless/simulate.ts";
export {
  type MatchOptions,
  type MatchSimulation,
  simulateMatch,
} from "./platform/headless/simulate-match.ts";
export type { PointerChoice } from "./platform/headless/simulated-input.ts";
export type { Simulation } from "./platform/headless/simulation.ts";
