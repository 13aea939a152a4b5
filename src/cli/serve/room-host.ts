import type { GameDescription } from "../../online/protocol/messages.ts";
import type { FinishedMatch } from "./check-match.ts";
import type { ServerLimits } from "./limits.ts";
import type { RelayRoom } from "./relay-room.ts";

/** What the rooms of one process share. */
export class RoomHost {
  readonly game: GameDescription;
  readonly limits: ServerLimits;
  /** The rooms that are being made, or whose matches have not ended. */
  readonly rooms = new Set<RelayRoom>();
  /** Hears of each match that had started, as it ends. */
  readonly onFinished: (match: FinishedMatch) => void;
  isStopping = false;
  readonly #connectionsByAddress = new Map<string, number>();

  constructor(game: GameDescription, limits: ServerLimits, onFinished: (match: FinishedMatch) => void) {
    this.game = game;
    this.limits = limits;
    this.onFinished = onFinished;
  }

  get hasSpace(): boolean {
    return !this.isStopping && this.rooms.size < this.limits.rooms;
  }

  /** How many players and spectators are connected. */
  get connections(): number {
    return [...this.#connectionsByAddress.values()].reduce((sum, count) => sum + count, 0);
  }

  connectionsOf(address: string): number {
    return this.#connectionsByAddress.get(address) ?? 0;
  }

  countConnection(address: string, change: 1 | -1): void {
    const count = this.connectionsOf(address) + change;
    if (count > 0) this.#connectionsByAddress.set(address, count);
    else this.#connectionsByAddress.delete(address);
  }
}
