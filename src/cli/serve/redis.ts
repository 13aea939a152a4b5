import type { IRoomCache } from "@colyseus/core";
import { RedisDriver } from "@colyseus/redis-driver";
import { RedisPresence } from "@colyseus/redis-presence";
import { HolmError } from "../../error/holm-error.ts";
import { log, logError } from "./log.ts";

const CONNECT_SECONDS = 10;
const RETRY_MS = 500;
/** Redis is pinged once a second, and counts as unreachable once a ping has waited this many. */
const SILENT_SECONDS = 4;

/** Colyseus waits for these writes as it seats a client. Without the wait, a seat can be taken back while Redis is away. */
class UnwaitingDriver extends RedisDriver {
  override async update(...given: Parameters<RedisDriver["update"]>): Promise<boolean> {
    super.update(...given).catch(logWrite);
    return true;
  }

  override async remove(roomId: IRoomCache["roomId"]): Promise<boolean> {
    super.remove(roomId).catch(logWrite);
    return true;
  }
}

function logWrite(error: unknown): void {
  logError("The list of rooms could not be changed.", error);
}

/** The connection to the Redis through which processes share their rooms. If it is lost, it is made again, however long that takes. */
export class SharedRooms extends RedisPresence {
  readonly driver: RedisDriver = new UnwaitingDriver(this.pub);
  /** Called each time that Redis is back, perhaps with nothing in it. */
  onBack = (): void => {};
  /** How long the latest ping has waited. */
  #silentSeconds = 0;

  /**
   * Connects to the Redis at a URL. Only processes with the same `group` see each other's rooms.
   * @throws HolmError if it cannot be reached, or refuses.
   */
  static async connect(url: URL, group: string): Promise<SharedRooms> {
    const host = url.hostname.replace(/^\[|\]$/g, "");
    const shared = new SharedRooms({
      host,
      port: Number(url.port || 6379),
      db: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username),
      password: decodeURIComponent(url.password),
      tls: url.protocol === "rediss:" ? {} : undefined,
      keyPrefix: `${group}:`,
      // Commands wait for Redis to come back, since Colyseus does not catch their failures.
      maxRetriesPerRequest: null,
      retryStrategy: () => RETRY_MS,
    });
    const error = await shared.#firstAnswer();
    if (error) {
      for (const client of [shared.pub, shared.sub]) client.disconnect();
      // The URL may hold a password, so only its host is shown.
      const cause = `Cannot use Redis at ${url.host}: ${error.message.replace(/\.$/, "")}.`;
      throw new HolmError("no-redis", `${cause} Start it or correct --redis, or leave that out to run one process.`);
    }
    shared.#watch();
    return shared;
  }

  get isReachable(): boolean {
    return this.pub.status === "ready" && this.sub.status === "ready" && this.#silentSeconds < SILENT_SECONDS;
  }

  #firstAnswer(): Promise<Error | null> {
    return new Promise((resolve) => {
      setTimeout(() => resolve(new Error("it does not answer")), 1000 * CONNECT_SECONDS).unref();
      // Colyseus's own listeners would log each failed attempt to connect.
      for (const client of [this.pub, this.sub]) client.removeAllListeners("error").on("error", resolve);
      Promise.all([this.pub.ping(), this.sub.ping()]).then(() => resolve(null), resolve);
    });
  }

  #watch(): void {
    let wasReachable = true;
    const answered = (): void => {
      this.#silentSeconds = 0;
    };
    this.pub.on("ready", () => this.onBack());
    setInterval(() => {
      if (this.#silentSeconds++ === 0) this.pub.ping().then(answered, answered);
      if (this.isReachable === wasReachable) return;
      wasReachable = !wasReachable;
      log(
        wasReachable ? "Redis is back." : "Redis cannot be reached. Running matches go on, and no new one can start.",
      );
    }, 1000).unref();
  }
}
