import { type Sound, synthesize } from "holm";
import type { ThemeOptions } from "holm/ui";

const blip = (pitch: number, duration = 0.05): Sound => synthesize({ wave: "triangle", pitch, duration, volume: 0.25 });

const sounds = {
  focus: blip(520),
  change: blip(660),
  accept: blip(880, 0.09),
  cancel: blip(330, 0.09),
  letter: blip(440, 0.02),
};

/** The default look with sounds added, and a second one whose other colours follow from its two. */
export const THEMES = {
  Night: { sounds },
  Paper: {
    sounds,
    radius: 0,
    colors: { panel: "#f3e6c8", text: "#3b2a20" },
  },
} satisfies Record<string, ThemeOptions>;
