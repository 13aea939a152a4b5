import { defineSetup, type Scene } from "holm";

export const setup = defineSetup({
  actions: { jump: ["Space", "GamepadA"], openMap: ["KeyM", "GamepadY"] },
  axes: { x: { negative: ["KeyA", "GamepadDpadLeft"], positive: ["KeyD", "GamepadDpadRight"] } },
});

export type UiScene = Scene<typeof setup>;
