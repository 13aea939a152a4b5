import fc from "fast-check";

// Every run tries the same cases, so a failure always comes back. HOLM_TEST_SEED explores others.
fc.configureGlobal({ seed: Number(process.env.HOLM_TEST_SEED ?? 1) });
