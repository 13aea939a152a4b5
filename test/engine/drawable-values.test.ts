// A drawable's value is refused by the call that takes it, or it works. It never throws in a later tick or frame.

import {
  AnimatedSprite,
  Canvas,
  circle,
  Effect,
  Group,
  HolmError,
  Label,
  Layer,
  LayerStack,
  NineSlice,
  Particles,
  rect,
  Sketch,
  Sprite,
  TiledSprite,
  tween,
  vec,
} from "holm";
import { beforeEach, expect, test, vi } from "vitest";
import { emptyStage, forSeeds } from "./stage.ts";

const ODD = [
  ...[Number.NaN, Infinity, -1, 0, 0.5, 1e308, null, undefined, "bluish", "", true, {}, [], [-1], { x: 1, y: 2 }],
  ...[vec(Number.NaN, 0), vec(1e308, 1e308), rect(0, 0, Infinity, 99), rect(0.5, 0, 2, 2), new Canvas(0, 0)],
];

beforeEach(() => void vi.spyOn(console, "warn").mockImplementation(() => {}));

function art() {
  const canvas = new Canvas(8, 8);
  canvas.clear("red");
  return canvas;
}

const SPRITE = "picture frame anchor flipX tint opacity filter blend";
const PANEL = "picture frame width height anchor tint opacity filter";
const DRAWABLES = {
  sprite: [() => new Sprite(art()), SPRITE],
  animation: [() => new AnimatedSprite([art(), art()], { duration: 0.01 }), `${SPRITE} speed index`],
  nineSlice: [() => new NineSlice(art(), { border: 2, fill: "repeat" }), PANEL],
  tiles: [() => new TiledSprite(art()), `${PANEL} offset`],
  group: [() => new Group([new Sprite(art())]), "matrix tint opacity blend isolate"],
  layer: [
    () => new Layer(art(), { effects: [Effect.invert()] }),
    "picture size offset rotation scale pivot flipX filter opacity blend visible effects shader",
  ],
  sketch: [() => new Sketch(circle(0, 0, 4), { fill: "red", stroke: "blue" }), "figure style"],
  label: [() => new Label("a b"), "text style"],
};

/** Expects `make` to throw, or else to return a graphic that can be played, drawn and clicked. */
async function expectRefusedOrWorking(make) {
  for (const value of ODD) {
    const { sim, scene } = await emptyStage();
    let graphic = null;
    try {
      graphic = make(value);
    } catch (error) {
      expect(error, `${value}`).toBeInstanceOf(HolmError);
      continue;
    }
    scene.add({ graphic, position: vec(9, 9) }).on("click", () => {});
    expect(() => [sim.frame(), sim.click(9, 9), sim.step(3), sim.frameBetween(0.5)], `${value}`).not.toThrow();
  }
}

test.each(Object.entries(DRAWABLES).flatMap(([kind, [, names]]) => names.split(" ").map((name) => [kind, name])))(
  "%s.%s takes what it gives, and any odd value is refused at once or works",
  (kind, name) => {
    const [make] = DRAWABLES[kind];
    const graphic = make();
    Object.assign(graphic, { [name]: graphic[name] }).draw(new Canvas(1, 1));
    expect(console.warn).not.toHaveBeenCalled();
    return expectRefusedOrWorking((value) => Object.assign(make(), { [name]: value }));
  },
);

function streaming(options, from, launch) {
  const particles = new Particles(options);
  particles.stream(600, from, launch);
  return particles;
}

const OPTIONS = {
  sketch: [
    (style) => new Sketch(circle(0, 0, 4), { fill: "red", stroke: "blue", ...style }),
    "fill rule stroke width cap join miterLimit dash dashOffset coverage opacity blend",
  ],
  label: [
    (style) => new Label("a\tb", style),
    "size color opacity blend anchor maxWidth lineHeight letterSpacing tabSize",
  ],
  animation: [(options) => new AnimatedSprite([art(), art()], { duration: 0.01, ...options }), "times mode anchor"],
  "animation's second": [
    ({ frame = art(), anchor = "top" }) =>
      new AnimatedSprite([art(), frame], { duration: 0.01, anchor: ["top", anchor] }),
    "frame anchor",
  ],
  particles: [streaming, "life speed angle tint gravity drag size color look blend limit"],
  stream: [({ from, ...launch }) => streaming({}, from, launch), "from life speed angle tint"],
  stack: [
    ({ layer }) => {
      const stack = new LayerStack(8, 8);
      stack.insert(layer, 0);
      return stack;
    },
    "layer",
  ],
};

test.each(Object.entries(OPTIONS).flatMap(([kind, [, names]]) => names.split(" ").map((name) => [kind, name])))(
  "any odd value for the %s %s is refused at once or works",
  (kind, name) => expectRefusedOrWorking((value) => OPTIONS[kind][0]({ [name]: value })),
);

test("a bad setting is reported once, drawn as its default, and left as the game set it", () => {
  const [sprite, canvas] = [new Sprite(art(), { tint: "bluish" }), new Canvas(1, 1)];
  for (let i = 0; i < 2; i++) sprite.draw(canvas);
  expect([`${canvas.getPixel(0, 0)}`, sprite.tint]).toEqual(["#ff0000", "bluish"]);
  expect(console.warn.mock.calls).toEqual([
    [expect.stringMatching(/The "tint" setting of this Sprite is ignored.*bluish/)],
  ]);
});

test("particles can be advanced by any time, and still stream afterwards", () => {
  for (const seconds of [-1, Number.NaN, Infinity]) {
    const particles = streaming({ limit: 9 });
    particles.burst(1);
    particles.advance(seconds);
    particles.draw(new Canvas(1, 1));
    particles.advance(2);
    expect(particles.count).toBe(9);
  }
});

test("a tween of a drawable stays in range, can be drawn in every tick, and ends on its goal, under any easing", () =>
  forSeeds(100, ({ sim, scene, random }) => {
    const [kind, name, min, max] = random.pick([
      ...["sprite", "animation", "nineSlice", "tiles", "group", "layer"].map((each) => [each, "opacity", 0, 1]),
      ["animation", "speed", 0, Infinity],
      ["animation", "index", 0, 1],
      ["nineSlice", "width", 0, Infinity],
      ["tiles", "height", 0, Infinity],
      ["sketch", "width", -Infinity, Infinity],
    ]);
    const { graphic } = scene.add({ graphic: DRAWABLES[kind][0]() });
    const thing = kind === "sketch" ? graphic.style : graphic;
    if (name === "index") graphic.speed = 0;
    const [from, goal] = random.shuffled([0, 1]);
    const ease = `${random.pick(["back", "elastic"])}-${random.pick(["in", "out", "in-out"])}`;
    thing[name] = from;
    const task = scene.run(tween(thing, { [name]: goal }, { duration: 0.3, ease }));
    while (!task.isDone) {
      sim.step();
      sim.frame();
      expect(thing[name]).toBeGreaterThanOrEqual(min);
      expect(thing[name]).toBeLessThanOrEqual(max);
    }
    expect(thing[name]).toBe(goal);
    expect(console.warn).not.toHaveBeenCalled();
  }));

test("an overshoot stops at the edge of the range, and not at the tween's goal", async () => {
  const { sim, scene } = await emptyStage();
  const sprite = new Sprite(art(), { opacity: 0 });
  scene.run(tween(sprite, { opacity: 0.9 }, { duration: 1, ease: () => 2 }));
  sim.step(2);
  expect(sprite.opacity).toBe(1);
});
