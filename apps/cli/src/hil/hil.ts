import { PassThrough } from 'node:stream';
import type { RunOptions } from '@motewise/hil';
import { Option, type Command } from 'commander';
import { EXIT } from '../command/exit-codes.js';
import { JSON_OPTION, numberOption, type OutputFlags } from '../command/options.js';
import { printNotice, printResult } from '../output/output.js';
import { formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

type Hil = typeof import('@motewise/hil');

const ENDING_MS = 10_000;
const CTRL_BRACKET = 0x1d;
const WAIT_OPTION = numberOption('--wait <seconds>', 'wait this long for a rig that is in use', {
  min: 0,
});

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

/** Ctrl-C then ends the work in good order. A second one ends the process, and so does work that goes on. */
function interruption(): AbortController {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => controller.abort());
  controller.signal.onabort = () => setTimeout(() => process.exit(130), ENDING_MS).unref();
  return controller;
}

function run(rig: string, { wait, ...flags }: RunOptions & { wait?: number }): Promise<void> {
  return withHil(async ({ runRig }) => {
    const codes = { passed: EXIT.done, failed: EXIT.checkFailed, broken: EXIT.badInput };
    const signal = flags.keep ? interruption().signal : undefined;
    const options = { ...flags, signal, waitSeconds: wait, onNotice: printNotice };
    process.exitCode = codes[await runRig(rig, options)];
  });
}

function init(folder: string | undefined, flags: OutputFlags): Promise<void> {
  return withHil(async ({ initRig }) => {
    const files = await initRig(folder ?? '.');
    const lines = [
      ...files.map((file) => `Wrote ${file}`),
      '',
      `Run: motewise hil run ${folder ?? '.'}`,
    ];
    await printResult(flags, { json: { files }, text: () => lines.join('\n') });
  });
}

function openBoard(
  rig: string,
  id: string,
  flags: { raw?: boolean; wait?: number },
): Promise<void> {
  return withHil(async ({ openConsole }) => {
    const { stdin, stdout: output } = process;
    const leaving = interruption();
    const isRaw = flags.raw === true && stdin.isTTY;
    const input = stdin.pipe(new PassThrough());
    if (isRaw)
      stdin.setRawMode(true).on('data', (keys) => keys.includes(CTRL_BRACKET) && leaving.abort());
    if (stdin.isTTY) printNotice(`${isRaw ? 'Ctrl-]' : 'Ctrl-D'} leaves the console`);
    try {
      const { signal } = leaving;
      await openConsole(rig, id, {
        input,
        output,
        signal,
        waitSeconds: flags.wait,
        onNotice: printNotice,
      });
    } finally {
      if (isRaw) stdin.setRawMode(false);
      stdin.destroy();
    }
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
    description: 'test firmware on emulated or physical boards, joined by an emulated radio',
    options: [],
    example: 'hil run hil-rigs/virtual',
  });
  addVerb(hil, {
    usage: 'init [folder]',
    description: 'write a rig and a test to start from',
    options: [JSON_OPTION],
    example: 'hil init my-rig',
  }).action(init);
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
      numberOption('--repeat <count>', 'run under this many seeds, and name those that fail', {
        integer: true,
        min: 1,
        max: 10_000,
      }),
      new Option('--pcap <file>', 'also write the air of all the tests, for Wireshark'),
      new Option('--keep', 'stop at the first failure, and hold the rig for `hil console`'),
      WAIT_OPTION,
      new Option('--only <text>', 'run the tests whose name holds this'),
      new Option(
        '--results <folder>',
        'where failed tests leave their evidence (default: hil-results)',
      ),
    ],
    example: 'hil run hil-rigs/qemu-microbit --junit results.xml',
  }).action(run);
  addVerb(hil, {
    usage: 'console <rig> <board>',
    description: "open a board's serial console",
    options: [
      new Option('--raw', 'send each key at once, for firmware that has a shell'),
      WAIT_OPTION,
    ],
    example: 'hil console my-rig dut',
  }).action(openBoard);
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
