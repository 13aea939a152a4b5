import { drawText, Gradient, Group, type Key, type Rect, rect, type Scene, type Target, type Vec, vec } from "holm";
import type { Instrument } from "./instrument.ts";
import { COLORS, rounded } from "./look.ts";

const NAMES = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];
/** The middle of each key of an octave, in widths of a white key. */
const PLACES = [0.5, 0.92, 1.5, 2.08, 2.5, 3.5, 3.9, 4.5, 5, 5.5, 6.1, 6.5];
const [LEFT, TOP, WIDTH] = [15, 128, 30];

/** White keys first, since the black ones lie over them. */
const KEYS = [..."ZSXDCVGBHNJMQ2W3ER5T6Y7UI"]
  .map((letter, index) => {
    const octave = Math.floor(index / 12);
    const note = `${NAMES[index % 12]}${3 + octave}`;
    const isBlack = note.includes("#");
    const middle = LEFT + WIDTH * (7 * octave + PLACES[index % 12]);
    const area = isBlack ? rect(Math.round(middle) - 9, TOP, 18, 82) : rect(middle - WIDTH / 2, TOP, WIDTH, 134);
    // The cast is safe because every letter and digit has such a key.
    return { letter, note, isBlack, area, key: `${/\d/.test(letter) ? "Digit" : "Key"}${letter}` as Key };
  })
  .sort((a, b) => Number(a.isBlack) - Number(b.isBlack));

export function addKeyboard(scene: Scene, instrument: Instrument): void {
  /** The note that each key or pointer holds. A note sounds until the last of them lets go. */
  const holders = new Map<Key | number, string | undefined>();
  const isHeld = (note: string): boolean => [...holders.values()].includes(note);
  const hold = (holder: Key | number, note?: string): void => {
    const last = holders.get(holder);
    if (note && !isHeld(note)) instrument.start(note);
    holders.set(holder, note);
    if (last && !isHeld(last)) instrument.stop(last);
  };
  const noteAt = (point: Vec): string | undefined => KEYS.findLast(({ area }) => area.contains(point))?.note;

  scene.on("keyDown", ({ key }) => hold(key, KEYS.find((each) => each.key === key)?.note));
  scene.on("keyUp", ({ key }) => hold(key));
  scene.on("pointerDown", ({ pointer, world }) => hold(pointer, noteAt(world)));
  scene.on("drag", ({ pointer, world }) => hold(pointer, noteAt(world)));
  scene.on("pointerUp", ({ pointer }) => hold(pointer));

  scene.add({ graphic: rounded(LEFT - 1, TOP - 2, 15 * WIDTH + 2, 138, 2, COLORS.night) });
  for (const { letter, note, isBlack, area } of KEYS) {
    const [up, down] = [false, true].map((isDown) => (isBlack ? blackKey : whiteKey)(area, isDown));
    const draw = (target: Target): void => {
      const isDown = isHeld(note);
      (isDown ? down : up).draw(target);
      const color = isDown ? COLORS.night : COLORS.steel;
      drawText(target, letter, area.center.x, area.bottom - (isDown ? 15 : 19), { anchor: "center", color });
    };
    scene.add({ graphic: { draw } });
  }
  const shadow = Gradient.linear(vec(0, TOP), vec(0, TOP + 10), ["#00000070", "transparent"]);
  scene.add({ graphic: rounded(LEFT, TOP, 15 * WIDTH, 10, 0, shadow) });
  scene.add({ graphic: rounded(LEFT - 1, TOP - 2, 15 * WIDTH + 2, 4, 1, "#c2304a") });
}

function whiteKey({ x, y, width, height }: Rect, isDown: boolean): Group {
  const face = Gradient.linear(
    vec(0, y),
    vec(0, y + height),
    isDown ? ["#c2d8d4", COLORS.mint] : ["#e2dfda", "#fffdf6"],
  );
  return new Group([
    rounded(x + 1, y, width - 1, height, 3, isDown ? "#2a9c84" : "#b4b0b4"),
    rounded(x + 1, y, width - 1, height - (isDown ? 2 : 6), 3, face),
  ]);
}

function blackKey({ x, y, width, height }: Rect, isDown: boolean): Group {
  const face = Gradient.linear(vec(0, y), vec(0, y + height), isDown ? ["#17403e", "#3fd0ac"] : ["#1a1b2a", "#42465f"]);
  return new Group([
    rounded(x + 1, y, width + (isDown ? 0 : 2), height + (isDown ? 1 : 3), 4, "#00000030"),
    rounded(x, y, width, height, 2, COLORS.night),
    rounded(x + 2, y, width - 4, height - (isDown ? 4 : 9), 2, face),
  ]);
}
