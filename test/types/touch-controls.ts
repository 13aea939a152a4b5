// Touch controls take only the names of the game's own actions and axes.

import { addTouchControls, defineGame, type Scene } from "holm";

declare const anyScene: Scene;
addTouchControls(anyScene, { pad: { x: "any" }, buttons: { any: "A" } });

defineGame({
  width: 1,
  height: 1,
  actions: { jump: ["Space"], fire: [] },
  axes: { run: { negative: [], positive: [] } },
  scenes: {
    play(scene) {
      addTouchControls(scene, { stick: { x: "run" }, buttons: { jump: "A" } });
      // @ts-expect-error
      addTouchControls(scene, { stick: { x: "jump" } });
      // @ts-expect-error
      addTouchControls(scene, { buttons: { jump: "A", duck: "B" } });
    },
  },
});
