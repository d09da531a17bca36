#!/usr/bin/env node
// The root package's command. `npx motewise` in a checkout comes here too, and must get the latest build.
import { existsSync } from 'node:fs';

const checkout = new URL('../../../apps/cli/bin/motewise.js', import.meta.url);
await import(
  existsSync(checkout) ? checkout.href : '../../../dist/node_modules/@motewise/cli/bin/motewise.js'
);
