// Programs that were written before `scene.add` and scene names had types. Each must go on compiling.

import {
  type Drawable,
  defineGame,
  defineSetup,
  type Entity,
  type EntityOptions,
  type Game,
  Label,
  type RunOptions,
  rect,
  run,
  type Scene,
  type SceneChange,
  type SceneDefinition,
  type Setup,
  Sketch,
  tween,
  vec,
} from "holm";
import { type SimulateOptions, type Simulation, simulate } from "holm/testing";

declare const scene: Scene, flag: boolean, options: EntityOptions, change: SceneChange, name: string;
declare const simulateOptions: SimulateOptions, runOptions: RunOptions;
const sketch = new Sketch(rect(0, 0, 1, 1));

export function partsAreReplaced(): void {
  const sign = scene.add({ graphic: new Label(""), body: {}, data: { health: 3 } });
  if (sign.graphic instanceof Sketch) sign.graphic.bounds;
  (sign.graphic as Label).text = "x";
  sign.body?.gravity;
  sign.graphic?.advance?.(1);
  sign.graphic = sketch;
  sign.graphic = null;
  sign.body = { ...sign.body, bounce: 1 };
  sign.body = null;
  sign.data = "gone";
  sign.data = undefined;
  sign.run(tween(sign, { opacity: 0 }, { duration: 1 }));
  sign.run(tween(sign.data, { health: 0, other: 1 }, { duration: 1 }));
  scene.add({ graphic: null }).graphic?.draw;
  scene.add({}).data.anything.at.all;
  scene.add({ label: "a" }).data.anything;
  scene.add({ data: null }).data.anything;
  scene.add({ data: JSON.parse("1") }).data.anything;
  scene.add({ data: 1 as unknown }).data.anything;
}

export function dataGrows(hero: Entity, mood: "calm" | "angry"): void {
  const { data } = scene.add({
    data: {
      target: null,
      later: undefined,
      path: [],
      mood,
      fixed: 1 as const,
      friend: hero,
      home: vec(0, 0),
      on: true,
      at: { x: 1 },
    },
  });
  data.added = 1;
  data.added.toFixed();
  data[name] = data[3];
  data.target = hero;
  data.target.position.x;
  data.later = 1;
  data.path.push(vec(1, 2));
  data.mood = "asleep";
  data.fixed = 2;
  data.friend = data.home = null;
  data.on = false;
  data.at.y = 2;
  scene.add({ data: { state: "idle" } as const }).data.state = "run";
  scene.add({ data: { state: "idle" } }).data.state = "run";
  scene.add({ data: [] }).data.push(1);
  scene.add({ data: flag ? { a: 1 } : { b: "" } }).data.a;
  scene.add({ data: flag ? { a: 1 } : null }).data.a;
  class Wallet {
    #gold = 1;
    owner = "";
    spend(): number {
      return this.#gold--;
    }
  }
  const holder = scene.add({ data: new Wallet() });
  const wallet: Wallet = holder.data;
  holder.data.owner = `${wallet.spend()}`;
  const stats = scene.add({ data: { health: 1 } }).data as { health: number; armour: number };
  stats.armour++;
}

export function entitiesAreMixed(): Entity[] {
  let current = scene.add({ graphic: new Label(""), data: { a: 1 }, body: {} });
  const other = scene.add({ graphic: sketch, data: { a: "" } });
  current = other;
  current = scene.get("hero");
  current = scene.add({ graphic: sketch });
  current = scene.add();
  const list = [current];
  list.push(other, scene.get("hero"));
  const byEntity = new Map([[current, 1]]);
  current.on("contactStart", (contact) => list.includes(contact.other) && byEntity.get(contact.other));
  for (const each of [current, other]) each.on("tick", () => (each.graphic = null));
  for (const each of [current, scene.get("hero")]) each.graphic = flag ? (each.graphic as Sketch) : each.data.a.b;
  const plain: ReturnType<Scene["add"]> = current === other ? current : scene.get("hero");
  return [...list, other, plain];
}

export function optionsComeFromElsewhere<Data, Graphic extends Drawable>(
  data: Data,
  graphic: Graphic,
): [Data, Graphic] {
  scene.add(options).graphic?.draw;
  scene.add({ ...options, label: "a" }).data.anything;
  scene.add({ graphic: flag ? sketch : undefined, body: flag ? {} : undefined });
  const wider = { label: "a", mine: 1 };
  scene.add(wider);
  const own = scene.add({ graphic: { draw: (target) => target.fill(rect(own.position.x, 0, 1, 1), "red") } });
  own.graphic?.bounds;
  const counter = scene.add({ data: { read: () => counter.position, count: 0 } });
  const drawn = scene.add({ graphic });
  drawn.graphic?.draw;
  const entity = scene.add({ data });
  entity.data.anything;
  scene.add({ data: { list: [data] } }).data.list = [];
  scene.add({ data: { data } }).data.data.anything;
  return [entity.data, drawn.graphic as Graphic];
}

export async function genericInTheSetup<S extends Setup>(any: Scene<S>, game: Game<S>): Promise<Simulation<S>> {
  any.goTo("title");
  any.push(name, { data: 1 });
  any.end({ next: "title", data: 1 });
  any.end(change);
  const definition: SceneDefinition<S> = { end: () => ({ next: "title" }) };
  await run(game, runOptions);
  await simulate({ ...game, first: name, scenes: { ...game.scenes, definition } });
  return simulate(game, simulateOptions);
}

const setup = defineSetup({ assets: { hero: "hero.png" }, actions: { jump: ["Space"] } });
const noAssets = defineSetup({ saves: { best: 0 } });
const loose: SceneDefinition = { start: (any) => any.goTo(name), end: () => change };
const typed: SceneDefinition<typeof setup, { score: number }> = { end: ({ data }) => ({ next: "a", data }) };
const saving: SceneDefinition<typeof noAssets> = {};
const helper = (any: Scene): void => any.end(change);
const size = { width: 1, height: 1 };

// A project that writes declarations must be able to name these types.
export const exportedSetups = [setup, noAssets] as const;
export const exportedGame = defineGame({ ...size, ...setup, scenes: { loose } });
export const exportedRun = await simulate(exportedGame);

export const games: Game[] = [
  defineGame({ ...size, first: name, scenes: { loose, helper } }),
  defineGame({ ...size, ...setup, scenes: { loose, typed, helper, inline: (own) => helper(own) } }),
  defineGame({ ...size, ...setup, ...noAssets, scenes: { loose, typed, saving } }),
  defineGame({ ...size, ...noAssets, assets: { a: "a.png" }, scenes: { saving } }),
];
await simulate(defineGame({ ...size, ...setup, scenes: { typed } }), simulateOptions);
