// Stands in for your firmware: it greets, and counts the lines that say "count".
import { log } from 'node:console';
import { stdin } from 'node:process';
import { createInterface } from 'node:readline';

let count = 0;
log('ready');
for await (const line of createInterface({ input: stdin })) {
  log(line === 'count' ? `count=${++count}` : `unknown command: ${line}`);
}
