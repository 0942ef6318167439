#!/usr/bin/env node
import { run } from "./run";

process.exitCode = await run(process.argv.slice(2), process);
// All output is written by now. A bridge that never answers the closing handshake must not hold the process open.
setTimeout(() => process.exit(), 1000).unref();
