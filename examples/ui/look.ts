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

/** The default look with sounds added, and a second one that changes every colour. */
export const THEMES = {
  Night: { sounds },
  Paper: {
    sounds,
    radius: 0,
    colors: {
      text: "#3b2a20",
      muted: "#80694f",
      accent: "#b8432f",
      panel: "#f3e6c8",
      border: "#a98c63",
      button: "#e2cda0",
      buttonHover: "#fff4d6",
      buttonPressed: "#cdb583",
      field: "#fffaf0",
      selection: "#f0c987",
    },
  },
} satisfies Record<string, ThemeOptions>;
