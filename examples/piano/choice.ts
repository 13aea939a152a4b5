import { drawText, type Key, rect, type Scene, type Target, vec } from "holm";
import { COLORS, rounded } from "./look.ts";

interface Row {
  left: number;
  width: number;
  color: string;
  keys: [previous: Key, next: Key];
}

/** A row of buttons, of which one is lit. */
export function addChoice<T extends { name: string }>(
  scene: Scene,
  options: readonly T[],
  row: Row,
  chosen: (option: T) => void,
): void {
  const width = (row.width + 4) / options.length - 4;
  const shadow = rounded(0, 2, width, 18, 4, COLORS.night);
  const [dark, lit] = ["#464b69", row.color].map((fill) => rounded(0, 0, width, 18, 4, fill));
  let current = 0;
  const choose = (index: number): void => {
    current = (index + options.length) % options.length;
    chosen(options[current]);
  };
  for (const [index, { name }] of options.entries()) {
    const draw = (target: Target): void => {
      const isLit = index === current;
      shadow.draw(target);
      (isLit ? lit : dark).draw(target);
      drawText(target, name, width / 2, 9, { anchor: "center", color: isLit ? COLORS.night : "#d5d9f0" });
    };
    const position = vec(row.left + index * (width + 4), 97);
    const button = scene.add({ label: name, position, graphic: { draw }, hitArea: rect(0, 0, width, 20) });
    button.on("pointerDown", () => choose(index));
  }
  scene.on("tick", () => {
    if (scene.input.wasPressed(row.keys[0])) choose(current - 1);
    if (scene.input.wasPressed(row.keys[1])) choose(current + 1);
  });
}
