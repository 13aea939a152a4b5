import { defineSetup, type Player, type Scene } from "holm";
import type { Role } from "./roles.ts";

export const COLORS = {
  night: "#14122b",
  panel: "#231f45",
  mist: "#9a97c9",
  white: "#fff6e6",
  gold: "#ffd45e",
  red: "#ff5c7a",
};

/** Each player's colour, by seat. */
export const SEAT_COLORS = ["#ff8a5c", "#5cc8ff", "#a6e85c", "#e08cff"];

/** A player's choice of hero, and their row of the score table. */
export interface Card {
  name: string;
  role: Role;
  score: number;
  kills: number;
  revives: number;
}

export const setup = defineSetup({
  actions: {
    dash: ["Space", "GamepadA"],
    pause: ["KeyP", "GamepadStart"], // Escape is left to the lobby's menu.
  },
  axes: {
    x: {
      negative: ["ArrowLeft", "KeyA", "GamepadLeftStickLeft", "GamepadDpadLeft"],
      positive: ["ArrowRight", "KeyD", "GamepadLeftStickRight", "GamepadDpadRight"],
    },
    y: {
      negative: ["ArrowUp", "KeyW", "GamepadLeftStickUp", "GamepadDpadUp"],
      positive: ["ArrowDown", "KeyS", "GamepadLeftStickDown", "GamepadDpadDown"],
    },
  },
  // The cards are by seat.
  state: () => ({ cards: new Map<number, Card>(), wave: 0, embers: 0 }),
  saves: { best: 0, hasWon: false },
  sceneData: {} as { title: undefined; camp: undefined; play: undefined; pause: undefined; results: { won: boolean } },
});

/** Any scene of this game. */
export type Stage<Data = unknown> = Scene<typeof setup, Data>;

/** A player of this game. */
export type Member = Player<typeof setup>;
