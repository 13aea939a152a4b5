import { defineSetup, type Scene, spriteSheet } from "holm";

export const setup = defineSetup({
  assets: {
    level: "assets/level.tmx",
    fox: spriteSheet("assets/fox.json"),
    beetle: spriteSheet("assets/beetle.json"),
    mushroom: spriteSheet("assets/mushroom.json"),
    flag: spriteSheet("assets/flag.json"),
    raft: "assets/props/raft.png",
    tune: "assets/sounds/tune.ogg",
    jump: "assets/sounds/jump.wav",
    coin: "assets/sounds/coin.wav",
    stomp: "assets/sounds/stomp.wav",
    spring: "assets/sounds/spring.wav",
    hurt: "assets/sounds/hurt.wav",
    win: "assets/sounds/win.wav",
  },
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
  // In seconds, and 0 until the level has been finished.
  saves: { best: 0 },
});

export type Stage = Scene<typeof setup>;

/** How a run is going. */
export interface Progress {
  coins: number;
  allCoins: number;
  seconds: number;
}
