import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { InputError } from '@motewise/core';
import type { Command } from 'commander';
import { JSON_OPTION, numberOption, type OutputFlags } from '../command/options.js';
import { printResult } from '../output/output.js';
import { readOptions } from '../input/read-options.js';
import { formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

async function split(
  file: string,
  flags: OutputFlags & { members: number; threshold: number },
): Promise<void> {
  const { MAX_SECRET_BYTES, toShareLines } = await import('./share-text.js');
  // A secret on the command line would show in the list of processes.
  const secret = await buffer(
    createReadStream(file, { fd: file === '-' ? 0 : undefined, end: MAX_SECRET_BYTES }),
  ).catch(({ message }: Error) => {
    throw new InputError(`cannot be read: ${message}`, { file });
  });
  if (secret.length > MAX_SECRET_BYTES)
    throw new InputError(
      `is larger than ${MAX_SECRET_BYTES} bytes: encrypt it, and split the key`,
      { file },
    );
  const shares = toShareLines(secret, flags.members, flags.threshold);
  await printResult(flags, { json: { shares }, text: () => shares.join('\n') });
}

async function combine(files: string[], flags: OutputFlags): Promise<void> {
  const { readText } = await import('@motewise/formats');
  const { fromShareLines } = await import('./share-text.js');
  const texts = await Promise.all(files.map((file) => readText(file)));
  const lines = texts.flatMap((all, at) =>
    all.split(/\r\n?|\n/).map((text, row) => ({ text, file: files[at], line: row + 1 })),
  );
  const secret = fromShareLines(lines.filter(({ text }) => text.trim() !== ''));
  process.stdout.write(
    flags.json ? `${JSON.stringify({ base64: secret.toString('base64') })}\n` : secret,
  );
}

async function run(file: string, flags: OutputFlags): Promise<void> {
  const { readJson } = await import('@motewise/formats');
  const { runScript } = await import('./swarm-script.js');
  const result = runScript(await readJson(file, readOptions()), file);
  const { revealed, members, threshold, messages } = result;
  await printResult(flags, {
    json: result,
    text: () =>
      formatTable([
        ...revealed.map(({ step, value }) => [`Step ${step}`, JSON.stringify(value)]),
        [
          'In the end',
          `members ${members.join(', ')}; threshold ${threshold}; ${messages} messages`,
        ],
      ]),
  });
}

export function addSecret(program: Command): void {
  const example = 'secret split site.key --members 5 --threshold 2 > shares.txt';
  const secret = addVerb(program, {
    usage: 'secret',
    description: 'share a secret, or compute on shared ones',
    options: [],
    example,
  });
  addVerb(secret, {
    usage: 'split <file>',
    description: 'print one share a line for the bytes of a file; - is standard input',
    options: [
      numberOption('--members <count>', 'the shares to make', {
        integer: true,
        min: 2,
        max: 1000,
      }).makeOptionMandatory(),
      numberOption('--threshold <count>', 'this many shares tell nothing, and one more tells all', {
        integer: true,
        min: 1,
      }).makeOptionMandatory(),
      JSON_OPTION,
    ],
    example,
  }).action(split);
  addVerb(secret, {
    usage: 'combine <file...>',
    description: 'write the secret that the shares in these files give',
    options: [JSON_OPTION],
    example: 'secret combine shares.txt > site.key',
  }).action(combine);
  addVerb(secret, {
    usage: 'run <script>',
    description: 'play a JSON script on a simulated swarm',
    options: [JSON_OPTION],
    example: 'secret run swarm.json',
  }).action(run);
}
