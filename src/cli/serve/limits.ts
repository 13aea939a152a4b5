import { LIMITS } from "../../online/protocol/limits.ts";

/** What a server allows, besides what each of its relays does. docs/hosting.md lists them all. */
export const SERVER_LIMITS = {
  ...LIMITS,
  /** The rooms of one process. */
  rooms: 250,
  /** The connections that one address may have. It may also make this many rooms a minute, and ask for four times as many seats. */
  perAddress: 32,
  wrongCodesPerMinute: 20,
  /** How often one seat may be taken back. Each time, its client may be sent the whole log. */
  returnsPerMinute: 60,
  /** The size of a request for a seat. */
  requestBytes: 16_384,
  /** How long a seat is held for a client that has asked for it, and has not connected yet. */
  arriveSeconds: 15,
  /** How long matches get to finish once the server is told to stop. */
  stopSeconds: 30,
  /** What replaying one match and calling the results function may take, and how many matches may wait for that. */
  resultSeconds: 60,
  resultMegabytes: 512,
  resultQueue: 100,
};

export type ServerLimits = Readonly<typeof SERVER_LIMITS>;
