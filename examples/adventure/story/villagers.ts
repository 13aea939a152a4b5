import { say } from "holm/ui";
import { removeItem } from "../items.ts";
import type { Stage } from "../setup.ts";
import { hasFire } from "../state.ts";
import { give, type Talk, voice } from "./talk.ts";

const LANTERN_PRICE = 10;
const BUN_PRICE = 3;

function* maren(scene: Stage): Talk {
  const { state } = scene;
  const her = voice(scene, "Maren");
  if (hasFire(state)) {
    yield say(scene, `You have it! To the beacon, ${state.name}, before the sun is down.`, her);
  } else if (state.deeds.has("metMaren")) {
    yield say(scene, "The Hollow is up the north road. Odo, in the east, has a lantern.", her);
  } else {
    state.deeds.add("metMaren");
    yield say(scene, `${state.name}! Something has carried the Ember off to the Hollow, and our beacon is cold.`, her);
    const choices = ["I will go", "What does it pay?"] as const;
    const answer = yield* say(scene, "The shepherds cannot find their way off the moor without it. Will you go?", {
      ...her,
      choices,
    });
    if (answer === "What does it pay?") {
      state.deeds.add("tookPay");
      state.coins += LANTERN_PRICE;
      yield say(scene, "Ten coins. They were for the feast, but take them.", her);
    }
    yield say(scene, "You will need a light. Ask Odo, at the east end of the street.", her);
  }
}

function* odo(scene: Stage): Talk {
  const { state } = scene;
  const him = voice(scene, "Odo");
  if (state.bag.includes("hammer")) {
    removeItem(state.bag, "hammer");
    state.deeds.add("helpedOdo");
    yield say(
      scene,
      "My hammer! I have been knocking in nails with one of Bree's old loaves. Here, for your trouble.",
      him,
    );
    yield give(scene, state.bag.includes("lantern") ? "bun" : "lantern");
  } else if (state.bag.includes("lantern")) {
    yield say(scene, "Glooms hate a sword. Swing early, and let them hop into it.", him);
  } else {
    const answer = yield* say(scene, "A lantern? That is ten coins, or one favour.", {
      ...him,
      choices: ["A favour", "Pay ten coins"],
    });
    if (answer === "A favour") {
      yield say(scene, "I left my hammer on the far side of the pond, south of here.", him);
    } else if (state.coins < LANTERN_PRICE) {
      yield say(scene, "I can count, you know. Find my hammer by the pond instead.", him);
    } else {
      state.coins -= LANTERN_PRICE;
      yield give(scene, "lantern");
    }
  }
}

function* bree(scene: Stage): Talk {
  const { state } = scene;
  const her = voice(scene, "Bree");
  if (!state.deeds.has("metBree")) {
    state.deeds.add("metBree");
    yield say(scene, "Nobody has an adventure on an empty stomach. The first one is free.", her);
    yield give(scene, "bun");
    return;
  }
  const answer = yield* say(scene, "Another bun? They are three coins.", {
    ...her,
    choices: ["Yes, please", "Not now"],
  });
  if (answer === "Not now") return;
  if (state.coins < BUN_PRICE) {
    yield say(scene, "Come back with a heavier purse, dear. Glooms swallow coins, I hear.", her);
  } else {
    state.coins -= BUN_PRICE;
    yield give(scene, "bun");
  }
}

function* pip(scene: Stage): Talk {
  const { state } = scene;
  const him = voice(scene, "Pip");
  if (state.bag.includes("ember")) {
    yield say(scene, "That is the whole Ember. What is keeping her warm now?", him);
  } else if (state.bag.includes("flame")) {
    yield say(scene, "She has eggs? I knew that she had a reason!", him);
  } else if (state.deeds.has("promisedPip")) {
    yield say(scene, "Remember, you promised.", him);
  } else {
    yield say(scene, "I saw who took it. It was a moth, as big as a door, and she was shivering.", him);
    const answer = yield* say(scene, "Promise that you will be kind to her?", {
      ...him,
      choices: ["I promise", "She is a thief"],
    });
    if (answer === "She is a thief") {
      yield say(scene, "Then you can't have my charm.", him);
      return;
    }
    state.deeds.add("promisedPip");
    state.maxHealth++;
    state.health++;
    yield give(scene, "charm");
  }
}

/** What each villager says, by their name in the map. */
export const TALKS: Record<string, (scene: Stage) => Talk> = { maren, odo, bree, pip };
