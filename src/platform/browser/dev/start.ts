// The entry point of a page that `holm dev` serves. This folder is never part of a built game.

import type { ReadOptions } from "../../../assets/asset-file.ts";
import { checkRenderer, type Game, gameOfModule } from "../../../engine/run/game.ts";
import { RunLink } from "../../../engine/run/run-link.ts";
import { firstScene } from "../../../engine/run/start.ts";
import { HolmError, messageOf } from "../../../error/holm-error.ts";
import type { NetworkConditions } from "../../../online/simulated-network.ts";
import { fetchBytes } from "../../fetch-bytes.ts";
import { runOnHost } from "../host.ts";
import { announce, gameElement } from "../site-page.ts";
import { DevSession, type SessionState } from "./dev-session.ts";
import { emptyRecording } from "./recording.ts";
import { ASSET_HEADER, absolutePathProblem } from "./site-rules.ts";

/** How a session crosses a reload. `holm dev`'s page defines it, in cli/dev-site.ts, and the gallery's pages do not. */
interface Reload {
  /** What the page before this one left, or `null` unless an edit caused the reload. */
  carried(): Promise<SessionState | null>;
  /** Called before an edit reloads the page. Until it is set, what was carried here is carried on. */
  leave?(): SessionState | null;
}

/** The match of `holm dev --players N`. */
export interface DevMatch extends NetworkConditions {
  players?: number;
}

const MATCH_OPTIONS = ["players", "latency", "jitter", "loss"] as const;

/**
 * Runs the game with the development tools attached. `?seed=`, `?renderer=`, `?scene=` and `?data=` in the page's URL say
 * how. With `players`, in `match` or in the URL, it shows that many side by side. Errors are not caught here, because the
 * development page shows them.
 */
export async function start(module: { default?: Game }, file: string, match: DevMatch = {}): Promise<void> {
  const game = gameOfModule(module, file);
  const query = Object.fromEntries(new URLSearchParams(location.search));
  const { seed = Date.now(), renderer = game.renderer ?? "auto", scene: first } = query;
  checkRenderer(renderer);
  firstScene(game, { first });
  const problem = absolutePathProblem(game.assets ?? {});
  if (problem) console.warn(`holm build will refuse this game. ${problem}`);
  // A game without `players` may have its own use for these names in its URL.
  const asked = MATCH_OPTIONS.filter((name) => game.players && name in query).map((name) => [
    name,
    Number(query[name]),
  ]);
  const { players, ...conditions }: DevMatch = { ...match, ...Object.fromEntries(asked) };
  if (players !== undefined) {
    const { SideBySide } = await import("./match/side-by-side.ts");
    new SideBySide(game, { ...conditions, players, seed, renderer, read: readAsset });
    return;
  }
  const reload: Reload | undefined = Object(globalThis).holmReload;
  const state = (await reload?.carried()) ?? {
    recording: emptyRecording(seed),
    isPaused: false,
    showsOverlay: false,
  };
  const link = new RunLink();
  const session = new DevSession(game, state, (inspect, adapt) => {
    // Each run gets data of its own, since the game may change it.
    const options = {
      seed: state.recording.seed,
      renderer,
      first,
      parent: gameElement(),
      data: parsedData(query.data),
    };
    return runOnHost(game, options, link, inspect, (platform) => adapt({ ...platform, read: readAsset }));
  });
  if (reload) reload.leave = () => session.leave();
  const running = link.handle(session.play());
  announce(running);
  return running;
}

function parsedData(json: string | undefined): unknown {
  try {
    return json === undefined ? undefined : JSON.parse(json);
  } catch (error) {
    const cure = 'Put names and strings in double quotes, as in ?scene=cave&data={"door":2}.';
    throw new HolmError("bad-option", `The address has data=${json}, which is not JSON (${messageOf(error)}). ${cure}`);
  }
}

/** Marks the request as an asset's, so that the server can warn of the other files, which a build does not copy. */
function readAsset(url: URL, options?: ReadOptions): Promise<Uint8Array> {
  return fetchBytes(url, url.origin === location.origin ? { ...options, headers: { [ASSET_HEADER]: "1" } } : options);
}
