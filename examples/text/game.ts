// Outline and bitmap fonts in one layout: wrapping, right-to-left, spans, outlines, a typewriter and a wave.
// - Pointer: set the width of the wrap

import {
  BitmapFont,
  builtInFont,
  Canvas,
  Color,
  circle,
  clamp,
  defineGame,
  drawText,
  Gradient,
  Label,
  measureText,
  rect,
  sin,
  vec,
} from "holm";

const STORY =
  "The ferry left at dawn. By noon the fog had lifted, and the island stood out of the water like the back of a sleeping seal: grey, wet and entirely unimpressed.";

const SEGMENTS = BitmapFont.fromStrings({
  0: ["###", "#.#", "#.#", "#.#", "###"],
  1: ["..#", "..#", "..#", "..#", "..#"],
  2: ["###", "..#", "###", "#..", "###"],
  ":": [".", "#", ".", "#", "."],
});

const COIN = new Canvas(64, 64);
COIN.fill(circle(32, 32, 32), "#c98a1b");
COIN.fill(circle(32, 32, 24), "#ffe066");

export default defineGame({
  title: "Text",
  width: 720,
  height: 600,
  resolution: "screen",
  background: "#12142a",
  root: import.meta.url,
  assets: {
    regular: "assets/atkinson-hyperlegible.woff",
    bold: "assets/atkinson-hyperlegible-bold.woff",
    hebrew: "assets/noto-sans-hebrew.woff",
  },
  scenes: {
    play: {
      start(scene) {
        const { regular, bold, hebrew } = scene.assets;
        let maxWidth = 210;
        scene.on("pointerMove", ({ screen }) => {
          maxWidth = clamp(screen.x / 3, 170, 210);
        });

        const speech = new Label(
          [
            { text: "Ferryman: ", font: bold, color: "#56b8ff" },
            "The crossing is ",
            { text: "12 ", size: 26, color: "#ffe066" },
            { picture: COIN, height: 18 },
            ", and mind the ",
            { text: "seals", font: bold, color: "#ff5d7d" },
            ". They bite.",
          ],
          { font: regular, size: 18, maxWidth: 330, anchor: "top-left" },
        );
        scene.add({ position: vec(30, 446), graphic: speech });
        scene.on("tick", () => {
          speech.shown = (40 + 25 * scene.time) % (2 * speech.length);
        });

        const cheer = new Label("New record!", {
          font: bold,
          size: 40,
          letterSpacing: 2,
          outline: { color: "white", width: 3 },
          shadow: { color: "#56b8ff80", offset: vec(0, 5) },
        });
        cheer.eachCharacter = (index) => ({
          offset: vec(0, 5 * sin(5 * scene.time + 0.7 * index)),
          color: Color.hsl(0.55 * index, 0.8, 0.45),
        });
        scene.add({ position: vec(555, 474), graphic: cheer });

        scene.on("draw", (target) => {
          for (const [i, overflow] of (["ellipsis", "shrink"] as const).entries()) {
            target.fill(rect(30 + 226 * i, 530, maxWidth, 46).inset(-6), "#1d2040");
            const style = { font: regular, size: 18, maxWidth, maxHeight: 46, overflow };
            drawText(
              target,
              `Text that is too long for its box has overflow: "${overflow}" to deal with it.`,
              30 + 226 * i,
              530,
              style,
            );
          }
          drawText(target, "Outlined", 587, 553, {
            size: 40,
            anchor: "center",
            outline: { color: "#ff5d7d", width: 2 },
          });
          const color = Gradient.linear(vec(30, 0), vec(520, 0), ["#56b8ff", "#c58bff", "#ff5d7d"]);
          drawText(target, "Type, everywhere", 30, 18, { font: bold, size: 60, color });
          for (const [i, align] of (["left", "center", "right"] as const).entries()) {
            const style = { font: regular, size: 14, align, maxWidth, color: "#dfe3f5" };
            target.fill(rect(30 + 226 * i, 108, maxWidth, measureText(STORY, style).height).inset(-6), "#1d2040");
            drawText(target, STORY, 30 + 226 * i, 108, style);
          }
          const font = [regular, hebrew, builtInFont()];
          drawText(target, "Peace is שלום, and three hearts are ♥♥♥", 30, 256, { font, size: 22 });
          drawText(target, "Ada\t1200\nGrace\t950\nAlan\t75", 540, 250, {
            font,
            size: 15,
            tabSize: 22,
            color: "#ffe066",
          });
          drawText(target, "The built-in font needs no loading.", 30, 322, { size: 20, color: "#5fe0a0" });
          drawText(target, "Ça va, señor? ¡Größe ½ × £5! ← ↑ → ↓ ★", 30, 352, { size: 20, color: "#9aa3d0" });
          drawText(target, "12:01", 30, 392, { font: SEGMENTS, size: 30, color: "#ff5d7d" });
          drawText(target, "a font from strings", 150, 402);
          drawText(target, "mirror", 600, 392, { size: 30, anchor: "bottom" });
          drawText(target, "mirror", 600, 384, { size: 30, anchor: "bottom", flipY: true, opacity: 0.3 });
        });
      },
    },
  },
});
