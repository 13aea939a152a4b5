import { defineSetup, type Scene } from "holm";

export const WIDTH = 384;
export const HEIGHT = 216;

export const COLORS = {
  night: "#100e26",
  dusk: "#262250",
  slate: "#3a3f6e",
  steel: "#6672a8",
  white: "#f2f0ff",
  cyan: "#5ce1e6",
  gold: "#ffcd5e",
  red: "#ff5277",
  plum: "#9c3587",
  green: "#9be564",
  teal: "#2f9c7c",
};

export const setup = defineSetup({
  actions: {
    pause: ["KeyP", "Escape", "GamepadStart"],
    fire: ["MouseLeft"],
  },
  axes: {
    moveX: { negative: ["KeyA", "GamepadLeftStickLeft"], positive: ["KeyD", "GamepadLeftStickRight"] },
    moveY: { negative: ["KeyW", "GamepadLeftStickUp"], positive: ["KeyS", "GamepadLeftStickDown"] },
    aimX: { negative: ["ArrowLeft", "GamepadRightStickLeft"], positive: ["ArrowRight", "GamepadRightStickRight"] },
    aimY: { negative: ["ArrowUp", "GamepadRightStickUp"], positive: ["ArrowDown", "GamepadRightStickDown"] },
  },
  saves: { best: 0 },
});

export type Stage = Scene<typeof setup>;

/** How a game is going. The final screen is handed it. */
export interface Progress {
  wave: number;
  score: number;
  hearts: number;
}
