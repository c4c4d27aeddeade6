#!/usr/bin/env node
import { runProgram } from './program';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => {});

await runProgram(process.argv.slice(2));
// Workers may still be alive.
process.exit();
