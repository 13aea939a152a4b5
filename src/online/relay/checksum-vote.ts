/** The runs that have parted from the rest. */
export interface Dissent<Voter> {
  readonly voters: Voter[];
  readonly tick: number;
  /** The last earlier tick that had an agreed checksum, or 0. */
  readonly agreedTick: number;
}

/**
 * Finds desyncs. A tick's checksum is the one that most players report or, in a tie, that of the player who has been in the
 * match longest. So a player cannot end the match of two others by a false report.
 */
export class ChecksumVote<Voter extends object> {
  /** The checksum of each tick that has been decided, in order. */
  readonly agreed = new Map<number, number>();
  readonly #undecided = new Map<number, Map<Voter, number>>();
  readonly #latest = new WeakMap<Voter, number>();
  #lastDecided = 0;

  /** `players` are those whose reports count, the oldest first. A spectator's is only compared. */
  report(voter: Voter, tick: number, checksum: number, players: readonly Voter[]): Dissent<Voter> | null {
    const previous = this.#latest.get(voter) ?? 0;
    if (tick <= previous) return null;
    this.#latest.set(voter, tick);
    if (tick <= this.#lastDecided) {
      const isSame = (this.agreed.get(tick) ?? checksum) === checksum;
      return isSame ? null : { voters: [voter], tick, agreedTick: previous };
    }
    const reports = this.#undecided.get(tick) ?? new Map<Voter, number>();
    this.#undecided.set(tick, reports.set(voter, checksum));
    const votes = players.flatMap((player) => reports.get(player) ?? []);
    const countOf = (vote: number): number => votes.filter((each) => each === vote).length;
    const most = Math.max(...votes.map(countOf));
    const winner = votes.find((vote) => countOf(vote) === most);
    const haveAllPassed = players.every((player) => (this.#latest.get(player) ?? 0) >= tick);
    if (winner === undefined || !(haveAllPassed || 2 * most > players.length)) return null;
    const agreedTick = this.#lastDecided;
    this.agreed.set(tick, winner);
    this.#lastDecided = tick;
    for (const each of this.#undecided.keys()) if (each <= tick) this.#undecided.delete(each);
    const voters = [...reports].flatMap(([each, vote]) => (vote === winner ? [] : [each]));
    return voters.length > 0 ? { voters, tick, agreedTick } : null;
  }
}
