import { Canvas, defineGame } from "holm";
import { simulate } from "holm/testing";
import { addUi, list, panel, row, text } from "holm/ui";
import type { Contender, Workload } from "../suite.ts";

const [WIDTH, HEIGHT] = [1280, 720];
/** The list scrolls down for this many ticks and then back, so that both lists show the same rows. */
const TICKS_EACH_WAY = 60;

/** A tick and a frame of a list that the wheel is scrolling. */
async function scrolling(count: number): Promise<Contender & { canvas: Canvas; scrolled(): number }> {
  const simulation = await simulate(defineGame({ width: WIDTH, height: HEIGHT, scenes: { play: {} } }));
  const items = list("Items", [...Array(count).keys()], {
    rows: 14,
    show: (item) => row([text(`Item number ${item}`, { grow: 1 }), text(`${(7 * item) % 100}`)]),
  });
  addUi(simulation.scene, panel([items], { width: 600 }));
  simulation.pointerMove(items);
  const canvas = new Canvas(WIDTH, HEIGHT);
  let scrolled = 0;
  return {
    name: `${count.toLocaleString("en")} rows`,
    canvas,
    scrolled: () => scrolled,
    run() {
      simulation.scroll(0, Math.floor(simulation.ticks / TICKS_EACH_WAY) % 2 ? -50 : 50);
      simulation.step();
      simulation.draw(canvas);
      scrolled = Math.max(scrolled, items.scroll);
      return canvas.getPixel(WIDTH / 2, HEIGHT / 2);
    },
  };
}

export default [
  {
    name: "a frame of a scrolling list",
    async prepare() {
      const contenders = [await scrolling(100), await scrolling(10_000)];
      return {
        contenders,
        verify() {
          for (const { canvas, scrolled } of contenders)
            if (scrolled() === 0 || canvas.getPixel(WIDTH / 2, HEIGHT / 2).equals("black"))
              throw new Error("No list scrolled.");
          return undefined;
        },
      };
    },
  },
] satisfies Workload[];
