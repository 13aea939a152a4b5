import { defineSetup, type Scene } from "holm";

export const setup = defineSetup({
  assets: { caves: "assets/caves.ldtk", hero: "assets/hero.aseprite", things: "assets/things.aseprite" },
  actions: {
    jump: ["Space", "ArrowUp", "KeyW", "GamepadA"],
    drop: ["ArrowDown", "KeyS", "GamepadDpadDown", "GamepadLeftStickDown"],
  },
  axes: {
    run: {
      negative: ["ArrowLeft", "KeyA", "GamepadLeftStickLeft", "GamepadDpadLeft"],
      positive: ["ArrowRight", "KeyD", "GamepadLeftStickRight", "GamepadDpadRight"],
    },
  },
});

export type Stage = Scene<typeof setup>;
