/** What a relay allows. docs/hosting.md lists them for those who run a server. */
export const LIMITS = {
  /** The size of one message from a client. */
  messageBytes: 4096,
  /** What a client may send on average. It can save up `burstSeconds` of both, as a connection that has stalled does. */
  messagesPerSecond: 120,
  bytesPerSecond: 4096,
  burstSeconds: 8,
  /** How far ahead of the match input may be stamped. */
  leadSeconds: 2,
  nameLength: 24,
  profileBytes: 1024,
  spectators: 16,
  /** How long a room waits for enough players to start. */
  waitSeconds: 600,
  /** How long a player may take to load and catch up. */
  readySeconds: 120,
  /** How long a seat is kept for a player whose connection has closed. */
  reconnectSeconds: 30,
  /** Quick match passes over matches that are older than this, since they take long to catch up with. */
  quickJoinSeconds: 600,
  matchSeconds: 3600,
};

export type Limits = Readonly<typeof LIMITS>;
