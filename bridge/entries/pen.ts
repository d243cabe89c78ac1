#!/usr/bin/env node
import { runProgram } from '../frontends/cli/program.ts';

await runProgram(process.argv);
