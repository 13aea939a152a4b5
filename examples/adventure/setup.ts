import { defineSetup, later, type Scene, spriteSheet, streamed, type Vec } from "holm";
import { newState } from "./state.ts";

/** Where the hero comes into a place: at the map's object of this class, or at a saved position. */
export interface Arrival {
  at: "start" | "entrance" | Vec;
}

/** The scenes, and the data that each is given. */
export interface SceneData {
  title: undefined;
  naming: { slot: number };
  town: Arrival;
  cave: Arrival;
  pause: undefined;
  ending: undefined;
}

export const setup = defineSetup({
  assets: {
    panel: "assets/ui/panel.png",
    button: "assets/ui/button.png",
    icons: spriteSheet("assets/sprites/icons.json"),
    faces: spriteSheet("assets/sprites/faces.json"),
    hero: spriteSheet("assets/sprites/hero.json"),
    slash: spriteSheet("assets/sprites/slash.json"),
    villagers: spriteSheet("assets/sprites/villagers.json"),
    fire: spriteSheet("assets/sprites/fire.json"),
    moth: spriteSheet("assets/sprites/moth.json"),
    townMap: "assets/town/map.tmx",
    townMinimap: "assets/town/minimap.png",
    townMusic: streamed("assets/music/town.ogg"),
    // The game starts without these, and the cave names them in its `needs`.
    caveMap: later("assets/cave/map.tmx"),
    caveMinimap: later("assets/cave/minimap.png"),
    caveMusic: later(streamed("assets/music/cave.ogg")),
    gloom: later(spriteSheet("assets/sprites/gloom.json")),
    things: later(spriteSheet("assets/sprites/things.json")),
  },
  actions: {
    use: ["KeyE", "Enter", "GamepadA"],
    attack: ["Space", "GamepadX"],
    menu: ["Escape", "KeyI", "GamepadStart"],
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
  state: newState,
  saves: { state: newState() },
  sceneData: {} as SceneData,
});

/** Any scene of this game. */
export type Stage = Scene<typeof setup>;
