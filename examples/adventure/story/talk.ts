import { type Entity, type Motion, type Picture, vec } from "holm";
import { say, uiOf } from "holm/ui";
import { ITEMS, type Item } from "../items.ts";
import type { Stage } from "../setup.ts";
import { SOUNDS } from "../sounds.ts";
import { COLORS } from "../ui/theme.ts";

const REACH = 24;

/** A script that yields lines of dialogue. */
export type Talk = Generator<Motion, void, void>;

/** Runs a conversation, while the world stands still. */
export function startTalk(scene: Stage, talk: (scene: Stage) => Talk): void {
  scene.paused = true;
  uiOf(scene).run(function* () {
    yield talk(scene);
    scene.paused = false;
  });
}

/** Shows a bubble over an entity while the hero is near, and starts a conversation when the player uses it. */
export function onUse(scene: Stage, entity: Entity, talk: (scene: Stage) => Talk): void {
  const bubble = scene.add({ graphic: scene.assets.icons.animation("use"), z: 2, visible: false });
  bubble.attachTo(entity, vec(0, -28));
  bubble.on("tick", () => {
    bubble.visible = scene.get("hero").position.distanceTo(entity.position) < REACH;
    if (!bubble.visible || !scene.input.wasPressed("use")) return;
    bubble.visible = false;
    startTalk(scene, talk);
  });
}

/** The options of `say` for a character. */
export function voice(scene: Stage, speaker: string): { speaker: string; portrait: Picture } {
  return { speaker, portrait: scene.assets.faces.animation(speaker.toLowerCase()).picture };
}

/** Puts an item in the bag, and returns the line that says so. */
export function give(scene: Stage, item: Item): Motion {
  scene.state.bag.push(item);
  scene.audio.play(SOUNDS.gift);
  const { picture } = scene.assets.icons.animation(item);
  return say(scene, [{ picture }, { text: ` ${ITEMS[item].name}`, color: COLORS.gold }, " goes into your bag."], {
    lines: 2,
  });
}
