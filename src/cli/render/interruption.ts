const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Runs work that has a temporary file, and calls `cleanUp` however it ends. A signal such as Ctrl-C still ends the process,
 * but only after `cleanUp`. Work that never awaits is not interrupted at all.
 */
export async function withCleanUp(work: () => void | Promise<void>, cleanUp?: () => void): Promise<void> {
  const finish = (): void => {
    cleanUp?.();
    process.off("exit", finish);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    finish();
    process.kill(process.pid, signal);
  };
  process.on("exit", finish);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    await work();
  } finally {
    finish();
  }
}
