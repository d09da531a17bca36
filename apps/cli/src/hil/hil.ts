import type { RunOptions } from '@motewise/hil';
import { Option, type Command } from 'commander';
import { EXIT } from '../command/exit-codes.js';
import { JSON_OPTION, numberOption, type OutputFlags } from '../command/options.js';
import { printNotice, printResult } from '../output/output.js';
import { formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

type Hil = typeof import('@motewise/hil');

/** A fault of the rig exits as bad input does, and so is told from a failed test. */
async function withHil(work: (hil: Hil) => Promise<void>): Promise<void> {
  const hil = await import('@motewise/hil');
  try {
    await work(hil);
  } catch (error) {
    if (!(error instanceof hil.RigError)) throw error;
    for (const line of error.message.split('\n')) printNotice(line);
    process.exitCode = EXIT.badInput;
  }
}

function run(rig: string, flags: RunOptions): Promise<void> {
  return withHil(async ({ runRig }) => {
    const codes = { passed: EXIT.done, failed: EXIT.checkFailed, broken: EXIT.badInput };
    process.exitCode = codes[await runRig(rig, flags)];
  });
}

function doctor(rig: string | undefined, flags: OutputFlags): Promise<void> {
  return withHil(async ({ examineRig }) => {
    const findings = await examineRig(rig);
    const ok = findings.every((finding) => finding.ok);
    const rows = findings.map((each) => [each.ok ? 'ok' : 'MISSING', each.subject, each.detail]);
    await printResult(flags, { json: { ok, findings }, text: () => formatTable(rows) });
    if (!ok) process.exitCode = EXIT.checkFailed;
  });
}

function scan(folder: string | undefined, flags: OutputFlags): Promise<void> {
  return withHil(async ({ scanBoards }) => {
    const { file, ports } = await scanBoards(folder ?? '.');
    const rows = ports.map((port) => [
      port.path,
      port.usbId,
      port.usbPath ?? '',
      port.serialNumber ?? '',
    ]);
    const table = formatTable([['Port', 'USB id', 'USB path', 'Serial number'], ...rows]);
    await printResult(flags, { json: { file, ports }, text: () => `${table}\n\nWrote ${file}` });
  });
}

export function addHil(program: Command): void {
  const hil = addVerb(program, {
    usage: 'hil',
    description: 'test boards that are joined by an emulated radio',
    options: [],
    example: 'hil run hil-rigs/virtual',
  });
  addVerb(hil, {
    usage: 'run <rig>',
    description: "build and flash the firmware if the rig needs it, and run the rig's tests",
    options: [
      new Option('--junit <file>', 'also write the results as JUnit XML'),
      numberOption('--seed <number>', "fixes the air (default: the rig file's)", {
        integer: true,
        min: 0,
        max: 2 ** 32 - 1,
      }),
      new Option('--only <text>', 'run the tests whose name holds this'),
      new Option(
        '--results <folder>',
        'where failed tests leave their evidence (default: hil-results)',
      ),
    ],
    example: 'hil run hil-rigs/qemu-microbit --junit results.xml',
  }).action(run);
  addVerb(hil, {
    usage: 'doctor [rig]',
    description: 'say what is missing, and how to get it',
    options: [JSON_OPTION],
    example: 'hil doctor hil-rigs/microbit-desk',
  }).action(doctor);
  addVerb(hil, {
    usage: 'scan [folder]',
    description: 'write a rig file for the boards that are plugged in',
    options: [JSON_OPTION],
    example: 'hil scan my-rig',
  }).action(scan);
}
