import { Random } from "holm";
import type { PlayerSignal } from "../../src/input/signal.ts";
import { ByteReader, ByteWriter } from "../../src/online/protocol/bytes.ts";
import { inputHead, readTicksHead } from "../../src/online/protocol/message-heads.ts";
import { FROM_CLIENT } from "../../src/online/protocol/messages.ts";
import { SignalStream } from "../../src/online/protocol/signal-stream.ts";
import { RawClient } from "../../test/serve/raw-client.ts";
import type { ServerKind } from "./servers.ts";

const [FRAMES_PER_SECOND, TICK_RATE] = [30, 60];
/** As a real client does, a bot pings once it has been quiet for a fifth of a second. */
const PING_FRAMES = 6;

/** Keys change about three times a second. A mouse moves all the time, which is thirty messages a second. */
export type BotDevice = "keys" | "mouse";

/** Sends what a player's machine does, without running the game. */
class Bot {
  /** The last tick that the server has completed. */
  tick = 0;
  /** How many messages of ticks have come. */
  batches = 0;
  readonly client: RawClient;
  readonly #stream = new SignalStream();
  #inputTick = 0;
  #reportedTick = 0;
  #quietFrames = 0;
  #isGoingLeft = false;

  constructor(client: RawClient) {
    this.client = client;
    client.onTicks = (bytes) => {
      this.batches++;
      this.tick += readTicksHead(new ByteReader(bytes))[0];
    };
    client.send([FROM_CLIENT.READY]);
  }

  frame(device: BotDevice, random: Random): void {
    const signals = this.tick > 0 ? this.#signals(device, random) : [];
    if (signals.length > 0) {
      const message = inputHead(this.tick + 4, this.#inputTick);
      this.#inputTick = this.tick + 4;
      for (const signal of signals) this.#stream.write(message, signal);
      this.#send(message);
    }
    if (this.tick >= this.#reportedTick + TICK_RATE) {
      this.#reportedTick += TICK_RATE;
      this.#send(
        new ByteWriter()
          .byte(FROM_CLIENT.CHECKSUM)
          .varint(this.#reportedTick)
          .varint(4e9 - this.#reportedTick),
      );
    }
    if (++this.#quietFrames > PING_FRAMES) this.#send(new ByteWriter().byte(FROM_CLIENT.PING));
  }

  #signals(device: BotDevice, random: Random): PlayerSignal[] {
    if (device === "mouse") return [["pointerMove", 0, random.range(0, 320), random.range(0, 180)]];
    if (!random.chance(3 / FRAMES_PER_SECOND)) return [];
    this.#isGoingLeft = !this.#isGoingLeft;
    return [
      ["keyUp", this.#isGoingLeft ? "ArrowRight" : "ArrowLeft"],
      ["keyDown", this.#isGoingLeft ? "ArrowLeft" : "ArrowRight"],
    ];
  }

  #send(message: ByteWriter): void {
    this.#quietFrames = 0;
    this.client.send(message.from());
  }
}

/** Fills some two-player rooms by quick match. The bots play for as long as `work` takes, and then leave. */
export async function withBots<Result>(
  { kind, url, rooms, device }: { kind: ServerKind; url: string; rooms: number; device: BotDevice },
  work: (bots: readonly { readonly tick: number; readonly batches: number }[]) => Promise<Result>,
): Promise<Result> {
  const [bots, timers, random]: [Bot[], NodeJS.Timeout[], Random] = [[], [], new Random("bots")];
  try {
    while (bots.length < 2 * rooms) {
      const bot = new Bot(await RawClient.connect(url, await kind.quickMatch(url)));
      bots.push(bot);
      // Each has a timer of its own, since real players' messages do not come all at once.
      timers.push(setInterval(() => bot.frame(device, random), 1000 / FRAMES_PER_SECOND));
    }
    const result = await work(bots);
    const lost = bots.find(({ client: { socket } }) => socket.readyState !== socket.OPEN);
    if (lost) throw new Error(`A bot was put out: ${JSON.stringify(lost.client.notices.at(-1))}`);
    return result;
  } finally {
    for (const timer of timers) clearInterval(timer);
    for (const { client } of bots) {
      client.send([FROM_CLIENT.LEAVE]);
      client.socket.close();
    }
    await Promise.all(bots.map(({ client }) => client.closed));
  }
}
