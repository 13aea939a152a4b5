// A synthesiser of two octaves, with no sound files.
// - The mouse, or any number of fingers: play
// - Z to M, and Q to I: play
// - Arrows, or a click: choose a wave or an envelope

import { defineGame, Gradient, vec } from "holm";
import { addChoice } from "./choice.ts";
import { addDisplays } from "./displays.ts";
import { ENVELOPES, Instrument, WAVES } from "./instrument.ts";
import { addKeyboard } from "./keyboard.ts";
import { COLORS, rounded } from "./look.ts";

export default defineGame({
  title: "Piano",
  width: 480,
  height: 270,
  resolution: "screen",
  background: COLORS.night,
  scenes: {
    play: {
      start(scene) {
        const instrument = new Instrument(scene.audio);
        const wood = Gradient.linear(vec(0, 4), vec(0, 266), ["#b5683c", "#6b3324"]);
        const panel = Gradient.linear(vec(0, 4), vec(0, 130), ["#3b3f58", "#24263a"]);
        scene.add({ graphic: rounded(4, 4, 472, 262, 9, wood) });
        scene.add({ graphic: rounded(12, 4, 456, 262, 2, panel) });
        addDisplays(scene, instrument);
        addChoice(
          scene,
          WAVES,
          { label: "Wave", left: 20, width: 272, color: COLORS.mint, keys: ["ArrowLeft", "ArrowRight"] },
          (wave) => {
            instrument.wave = wave;
          },
        );
        addChoice(
          scene,
          ENVELOPES,
          { label: "Envelope", left: 300, width: 160, color: COLORS.amber, keys: ["ArrowUp", "ArrowDown"] },
          (envelope) => {
            instrument.envelope = envelope;
          },
        );
        addKeyboard(scene, instrument);
      },
    },
  },
});
