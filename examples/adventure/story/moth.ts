import { defineEvent, fade } from "holm";
import { say } from "holm/ui";
import type { Stage } from "../setup.ts";
import { hasFire } from "../state.ts";
import { give, type Talk, voice } from "./talk.ts";

/** Sent to the scene when the hero takes the Ember from the nest. */
export const emberTaken = defineEvent("emberTaken");

export function* mothTalk(scene: Stage): Talk {
  const her = voice(scene, "Moth");
  if (hasFire(scene.state)) {
    yield say(scene, "Go. You have what you came for.", her);
    return;
  }
  yield say(
    scene,
    "I know why you have come. But the frost was early, and my eggs would not have lived through the night.",
    her,
  );
  const answer = yield* say(scene, "What will you do, lantern-bearer?", {
    ...her,
    choices: ["Share the fire", "Take the Ember"],
  });
  if (answer === "Share the fire") {
    yield give(scene, "flame");
    yield say(scene, "A fire is no smaller for being shared. Hold on to me, and I will fly you home.", her);
    scene.goTo("town", { data: { at: "entrance" }, transition: fade(1.2, { through: "white" }) });
  } else {
    yield give(scene, "ember");
    yield say(scene, "Then walk home, and quickly. Its light was all that kept the glooms down.", her);
    scene.emit(emberTaken);
  }
}
