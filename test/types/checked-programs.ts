// What the compiler knows of entities, state, later assets and scenes, and the mistakes that it refuses.

import {
  addMap,
  defineGame,
  defineSetup,
  fade,
  type Game,
  Label,
  type Level,
  later,
  type MapObject,
  type ObjectReference,
  type Picture,
  run,
  type Scene,
  type SceneDefinition,
  type Sound,
  type Sprite,
  type SpriteSheet,
  spriteSheet,
  type Tile,
  type TileMap,
  tween,
  Vec,
} from "holm";
import { simulate } from "holm/testing";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** Compiles only if the value has exactly this type, which `any` does not. */
declare function is<Expected>(): <Actual>(
  value: Actual,
  ...same: Same<Actual, Expected> extends true ? [] : [never]
) => void;
declare const anyScene: Scene, flag: boolean;
const size = { width: 1, height: 1 };

const hero = anyScene.add({
  graphic: new Label(""),
  body: { gravity: 9 },
  data: { health: 3, name: "", on: true, keys: ["a"] },
});
hero.graphic.text = "x";
hero.body.gravity = 1;
is<string>()(hero.graphic.text);
is<number>()(hero.data.health);
is<number>()({ ...hero.data }.health);
hero.graphic satisfies Label;
hero.data satisfies { health: number };
hero.run(tween(hero.graphic, { shown: 3 }, { duration: 1 }));
// @ts-expect-error
hero.run(tween(hero.graphic, { shwon: 3 }, { duration: 1 }));
// @ts-expect-error
hero.graphic satisfies Sprite;
// @ts-expect-error
hero.graphic.text = flag;
// @ts-expect-error
hero.data.health = "3";
is<string>()(hero.data.name);
is<boolean>()(hero.data.on);
is<string[]>()(hero.data.keys);
is<number>()(anyScene.add({ data: 1 }).data);
// @ts-expect-error
hero.graphic.txet;
// @ts-expect-error
anyScene.add({ graphic: new Label("") }).body.gravity;
// @ts-expect-error
anyScene.add({ body: flag ? {} : undefined }).body.gravity;
// @ts-expect-error
anyScene.add({ graphic: flag ? new Label("") : null }).graphic.text;
// @ts-expect-error
anyScene.add({ body: {} }).graphic.draw;
// @ts-expect-error
anyScene.get("hero").graphic.draw;
// @ts-expect-error
anyScene.add({ graphic: new Label(""), postion: 1 });
// @ts-expect-error
anyScene.add({ body: { gravity: 1, bonce: 1 } });
// @ts-expect-error
anyScene.add({ graphic: "hero.png" });

declare const chest: MapObject, level: Level;
(chest.fields.opens as ObjectReference).level.name;
(chest.fields.patrol as Vec[])[0].x;
(level.map.fields.icon as Tile).picture;
if (level.fields.start instanceof Vec) is<Vec>()(level.fields.start);

const assets = { logo: "logo.png", cave: later("cave.tmx"), bat: later(spriteSheet("bat.json")) } as const;

defineGame({
  ...size,
  assets: { logo: "logo.png", cave: later("cave.tmx") },
  state: () => ({ coins: 0 }),
  loading: (_, { assets }) => is<Picture | undefined>()(assets.logo),
  scenes: {
    town(scene) {
      is<number>()(scene.state.coins);
      is<TileMap>()(scene.assets.cave);
      scene.goTo("anywhere", { data: 1 });
      // @ts-expect-error
      scene.state.cions;
    },
    cave: { needs: ["cave", "logo"], start: (scene) => void addMap(scene, scene.assets.cave) },
    any: { needs: (data) => [data.map] },
    // @ts-expect-error
    listed: { needs: ["cav"] },
    // @ts-expect-error
    computed: { needs: () => ["cav"] },
  },
});
// @ts-expect-error
defineGame({ ...size, scenes: { play: { needs: ["cave"] } } });

interface SceneData {
  title: undefined;
  cave: { door: number; map: "cave" };
}
const setup = defineSetup({ assets, state: () => ({ coins: 0, name: "" }), sceneData: {} as SceneData });
const door = { door: 1, map: "cave" } as const;
const helper = (scene: Scene): void => scene.end();

function title(scene: Scene<typeof setup>): void {
  is<SpriteSheet>()(scene.assets.bat);
  is<number>()(scene.state.coins);
  helper(scene);
  scene.goTo("title");
  scene.goTo("cave", { data: door, transition: fade(1) });
  scene.push("title", { transition: fade(1) });
  scene.preload("cave", door);
  scene.end();
  scene.end({ data: "for the scene that resumes" });
  scene.end({ next: "cave", data: door });
  // @ts-expect-error
  scene.goTo("titel");
  // @ts-expect-error
  scene.goTo("cave");
  // @ts-expect-error
  scene.goTo("title", { data: door });
  // @ts-expect-error
  scene.push("cave", { data: { door: "1", map: "cave" } });
  // @ts-expect-error
  scene.preload("cav", door);
  // @ts-expect-error
  scene.preload("cave");
  // @ts-expect-error
  scene.end({ next: "cav" });
  // @ts-expect-error
  scene.end({ next: "cave", data: 1 });
}

const cave: SceneDefinition<typeof setup, SceneData["cave"]> = {
  needs: ({ map }) => [map],
  end: () => ({ next: "title" }),
};
// @ts-expect-error
export const lost: SceneDefinition<typeof setup> = { end: () => ({ next: "titel" }) };

const game = defineGame({ ...size, ...setup, first: "title", scenes: { title, cave } });
export const anyGame: Game = game;
defineGame({ ...size, ...setup, scenes: { title: helper, cave: helper } });
defineGame({
  ...size,
  assets,
  sceneData: {} as SceneData,
  scenes: {
    title: (scene) => is<undefined>()(scene.data),
    cave: {
      needs(data) {
        is<number>()(data.door);
        return [data.map];
      },
      start: (scene) => is<number>()(scene.data.door),
    },
  },
});
// @ts-expect-error
defineGame({ ...size, ...setup, first: "titel", scenes: { title, cave } });
// @ts-expect-error
defineGame({ ...size, ...setup, scenes: { title } });
// @ts-expect-error
defineGame({ ...size, ...setup, scenes: { title, cave, extra: title } });
// @ts-expect-error
defineGame({ ...size, ...setup, scenes: { title, cave(_: Scene<typeof setup, string>) {} } });

const sim = await simulate(game, { first: "cave", data: door, state: { coins: 1 } });
is<string>()(sim.scene.state.name);
await simulate(game, { seed: 1 });
await run(game, { first: "title" });
// @ts-expect-error
await simulate(game, { first: "cav" });
// @ts-expect-error
await simulate(game, { first: "cave" });
// @ts-expect-error
await simulate(game, { state: { coins: "1" } });
// @ts-expect-error
await run(game, { first: "cave", data: 1 });

defineGame({
  ...size,
  assets: { a: "a.oga", b: "b.OPUS", c: "c.flac", d: "d.tga", e: "e.apng", f: "f.csv", g: "g.xml" },
  scenes: {
    play({ assets }) {
      is<[Sound, Sound, Sound]>()([assets.a, assets.b, assets.c] satisfies [unknown, unknown, unknown]);
      is<[Picture, Picture]>()([assets.d, assets.e] satisfies [unknown, unknown]);
      is<[string, string]>()([assets.f, assets.g] satisfies [unknown, unknown]);
    },
  },
});
