/** One way of doing a workload: holm's, a peer's, or holm's at another size. */
export interface Contender {
  name: string;
  /** Puts things back as they were, before each run. */
  before?(): void | Promise<void>;
  /** Does the work once. Only this is timed. */
  run(): unknown;
}

/** What a workload sets up outside the timed part. */
export interface Contest {
  /** The first is the one measured; each of the others is reported as a ratio to it. */
  contenders: Contender[];
  /** Whether to run each just once, when it is not the time that is being measured. */
  once?: boolean;
  /** Whether it counts towards the geometric mean of the drawing workloads. */
  isDrawing?: boolean;
  /** Whether `run` gives its own milliseconds, as when the work is done in a page. */
  selfTimed?: boolean;
  /** Throws unless the contenders gave the same answer. `results` holds what each `run` last returned. May return a remark. */
  verify(results: unknown[]): string | undefined | Promise<string | undefined>;
}

/** Each file of suites/ exports an array of these by default. */
export interface Workload {
  name: string;
  /** `scale` is 1 for a real run, and small for a run that only shows that the benchmark still works. */
  prepare(scale: number): Contest | Promise<Contest>;
}
