import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { addColor } from './verbs/color.js';
import { addDemo } from './verbs/demo.js';
import { addGateway } from './verbs/gateway.js';
import { addInspect } from './verbs/inspect.js';
import { addMis } from './verbs/mis.js';
import { addPlan } from './verbs/plan.js';
import { addVerify } from './verbs/verify.js';

/** Each verb imports its packages only when it runs, so that `--help` loads none of them. */
const VERBS = [addInspect, addPlan, addVerify, addDemo, addGateway, addColor, addMis];

function readVersion(): string {
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

export function createProgram(): Command {
  const program = new Command('motewise')
    .description('Measure, plan, prove and run wireless sensor networks.')
    .version(readVersion())
    .configureOutput({
      outputError: (message, write) => write(message.replace(/^error:/, 'motewise:')),
    })
    .exitOverride();
  for (const addVerb of VERBS) addVerb(program);
  return program;
}
