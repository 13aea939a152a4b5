// What programs did with an entity's parts while its `graphic` was any `Drawable` and its `data` was `any`. Each must go on
// compiling. What cannot is in upgraded-programs.ts.

import {
  type AnimatedSprite,
  type Body,
  type Color,
  type Drawable,
  type Entity,
  Label,
  type MapObject,
  type MapProperties,
  type MapProperty,
  type Particles,
  type Picture,
  rect,
  type Scene,
  Sketch,
  Sprite,
  type Switch,
  type Target,
  type TileMap,
  tween,
  type Vec,
  vec,
} from "holm";

declare const scene: Scene, picture: Picture, flag: boolean, key: string;
declare function use<Type>(value: Type): void;

class Flame implements Drawable {
  #age = 0;
  heat = 1;
  draw(target: Target): void {
    target.fill(rect(0, 0, this.heat, this.#age++), "red");
  }
}
class Banner extends Label {
  wave = 0;
}
interface Stats {
  armour: number;
  title: string;
}
class Purse {
  #gold = 0;
  spend(): number {
    return this.#gold--;
  }
}

export const addHero = () =>
  scene.add({ graphic: new Sprite(picture), body: {}, data: { hp: 3, name: "", on: true, keys: ["a"] } });

// A project that writes declarations must be able to name these types.
export const partsOf = (hero = addHero()) => ({ ...hero.data, look: hero.graphic, data: hero.data, body: hero.body });
export const crowd = [addHero(), scene.add({ graphic: new Label("") }), scene.add({ data: flag })];

export function graphicsAreCast<Given extends Drawable>(): Given {
  const hero = addHero();
  (hero.graphic as Label).text = "x";
  (hero.graphic as Banner).wave++;
  (hero.graphic as Flame).heat++;
  (hero.graphic as AnimatedSprite).advance(1);
  (hero.graphic as Label | null)?.text;
  (hero.graphic as Label | Sketch).bounds;
  (hero.graphic as { draw(): void; text: string }).text;
  // biome-ignore lint/style/noNonNullAssertion: programs had to write it.
  (hero.graphic! as Label).text;
  if (hero.graphic) (hero.graphic as Flame).heat;
  (hero.graphic as Drawable & { mine: number }).mine;
  use(hero.graphic as Particles);
  use(hero.graphic as Switch<"a" | "b">);
  use(hero.graphic as TileMap);
  use(hero.graphic as null);
  (scene.add({ graphic: new Flame() }).graphic as Label).text;
  (scene.add({ graphic: { draw() {} } }).graphic as Flame).heat;
  (scene.add({ graphic: flag ? new Flame() : new Label("") }).graphic as Sprite).picture;
  use(hero as Entity & { graphic: Label });
  use(hero as Entity & { data: Stats });
  use(hero as { data: Stats });
  return hero.graphic as Given;
}

export function graphicsAreTested(label: Label, flame: Flame, any: Drawable | null): void {
  const hero = addHero();
  if (hero.graphic instanceof Label) hero.graphic.text = "x";
  if (hero.graphic instanceof Flame) hero.graphic.heat++;
  if (hero.graphic instanceof Sprite) hero.graphic.picture;
  if (!(hero.graphic instanceof Label)) hero.graphic?.bounds;
  if (hero.graphic && "heat" in hero.graphic) hero.graphic.heat;
  use([hero.graphic === label, hero.graphic !== flame, hero.graphic === any, hero.graphic === null]);
  use<Drawable>(hero.graphic ?? label);
  use<Drawable>(hero.graphic || label);
  use<(Drawable | null)[]>([hero.graphic, label]);
  if (!hero.graphic) hero.graphic = label;
  hero.graphic ??= label;
  switch (hero.graphic) {
    case label:
    case null:
  }
}

export function graphicsAreTestedInTurn(): void {
  const hero = addHero();
  const { graphic } = hero;
  if (graphic instanceof Sprite) graphic.picture;
  else graphic?.advance?.(1);
  if (hero.graphic instanceof Flame) hero.graphic.heat++;
  else if (hero.graphic instanceof Label) hero.graphic.text = "x";
  else if (hero.graphic instanceof Sprite) hero.graphic.picture;
  else (hero.graphic as Sketch).bounds;
}

export function graphicsAreReplaced(label: Label, any: Drawable | null): void {
  const hero = addHero();
  const first = hero.graphic;
  hero.graphic = label;
  (hero.graphic as Label).text = "x";
  hero.graphic?.advance?.(1);
  if (hero.graphic instanceof Label) hero.graphic.text = "x";
  hero.graphic = null;
  hero.graphic = any;
  hero.graphic?.bounds;
  hero.graphic = first;
  hero.graphic = flag ? label : null;
  [hero.graphic, hero.data] = [label, 1];
  Object.assign(hero, { graphic: label });
  scene.add({ graphic: hero.graphic, data: hero.data }).graphic?.draw;
  scene.add({ graphic: hero.graphic, data: { ...hero.data, more: 1 } }).data.more++;
  hero.run(tween(hero.graphic as Label, { shown: 1 } as object, { duration: 1 }));
}

export function bodiesAreUsed(any: Body | null): void {
  const hero = addHero();
  (hero.body as Body).gravity = 1;
  use([hero.body as Body | null, hero.body === null, hero.body === any, hero.body ?? any]);
  if (hero.body) hero.body.bounce = 1;
  if (!hero.body) hero.body = {};
  const held = hero.body;
  hero.body = null;
  hero.body = any;
  hero.body = held;
}

export function dataIsCast<Given>(stats: Stats): Given {
  const hero = addHero();
  (hero.data as Stats).armour++;
  (hero.data as Purse).spend();
  (hero.data as { hp: string }).hp.length;
  (hero.data as Record<string, number>)[key]++;
  (hero.data as string).length;
  (hero.data as number[]).push(1);
  use(hero.data as Stats | undefined);
  use([hero.data === stats, hero.data === "gone", hero.data === undefined]);
  if (hero.data instanceof Purse) hero.data.spend();
  (scene.add({ data: new Purse() }).data as Stats).title;
  (scene.add({ data: [vec(0, 0)] }).data as Stats).title;
  return hero.data as Given;
}

export function dataIsUsed(other: Entity): void {
  const hero = addHero();
  const { hp, later, ...rest } = hero.data;
  use([hp + later, rest.name, rest.unknown, { ...hero.data }.hp, "hp" in hero.data]);
  for (const name in hero.data) hero.data[name] = 0;
  for (const [name, value] of Object.entries(hero.data)) other.data[name] = value;
  use<{ hp: number }>(hero.data);
  use<{ hp?: number; armour?: number }>(hero.data);
  use<Record<string, unknown>>(hero.data);
  use<object>(structuredClone(hero.data));
  hero.run(tween(hero.data, { hp: 0, later: 1 }, { duration: 1 }));
  hero.data.hp -= other.data.damage;
  hero.data.hp ??= 1;
  hero.data.on = !hero.data.on;
  hero.data.keys = [];
  hero.data.later = "x";
  hero.data.later = 1;
  hero.data.later?.();
  delete hero.data.later;
  delete hero.data[key];
  delete scene.add({ data: { target: other } }).data.target;
  use([hero.data.hp === null, hero.data.hp === undefined, hero.data.name === "x", hero.data.hp as 1 | 2]);
  hero.data = { other: 1 };
  hero.data.other++;
  hero.data = null;
}

export function entitiesAreKept<Kept extends Entity>(kept: Kept, update: (entity: Entity) => Entity): Entity[] {
  let current = addHero();
  current = scene.add({ graphic: new Label(""), data: { hp: "" } });
  current = update(current);
  current = kept;
  const all = [addHero(), scene.add({ graphic: new Flame(), data: 1 }), scene.add({})];
  all.push(kept, scene.add({ graphic: new Sketch(rect(0, 0, 1, 1)) }));
  for (const each of all) (each.graphic as Label).text = `${each.data}`;
  const named = { hero: addHero(), sign: scene.add({ graphic: new Label("") }) };
  named.hero = named.sign;
  const seen = new Set([current]).add(kept);
  const places: Vec[] = all.map(({ position }) => position);
  use([seen, places, current as Kept, current === named.sign]);
  return all.concat(flag ? named.hero : named.sign).map(update);
}

type OwnProperty = string | number | boolean | Color | null | readonly OwnProperty[] | OwnProperties;
interface OwnProperties {
  readonly [name: string]: OwnProperty | undefined;
}

export function propertiesAreTheSameUnion(map: TileMap, object: MapObject, value: MapProperty): MapProperties {
  use<OwnProperties[]>([map.properties, object.properties, map.tileLayer().properties, map.tilesets[0].properties]);
  use<OwnProperty>(value);
  return {} as OwnProperties;
}
