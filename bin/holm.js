#!/usr/bin/env node
import { existsSync } from "node:fs";

// In a checkout, rather than an installed package, there may be something to build first.
if (existsSync(new URL("../scripts/ready.js", import.meta.url))) await import("../scripts/ready.js");
await import("../dist/cli/main.js");
