import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { InputError } from '@motewise/core';

const COUNTS = ['tests', 'failures', 'errors', 'time'];

/** An earlier run's report must not pass for this one's. Gives the absolute path. */
export async function clearReport(file: string): Promise<string> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await rm(file, { force: true });
    return resolve(file);
  } catch (error) {
    throw new InputError(`cannot be written: ${(error as Error).message}`, { file });
  }
}

/** Gathers the JUnit reports that vitest writes to one file, a seed at a time. */
export class JunitReports {
  private readonly suites: string[] = [];
  private readonly totals = COUNTS.map(() => 0);

  constructor(private readonly file: string) {}

  async take(seed: number): Promise<void> {
    const report = await readFile(this.file, 'utf8').catch(() => '');
    const [, head = '', body = ''] = /<testsuites([^>]*)>([^]*)<\/testsuites>/.exec(report) ?? [];
    for (const [at, count] of COUNTS.entries())
      this.totals[at] += Number(new RegExp(` ${count}="(.*?)"`).exec(head)?.[1] ?? 0);
    this.suites.push(body.replace(/(<testsuite name|<testcase classname)="/g, `$&seed ${seed}: `));
    await rm(this.file, { force: true });
  }

  async write(): Promise<void> {
    const totals = COUNTS.map((count, at) => `${count}="${+this.totals[at].toFixed(3)}"`).join(' ');
    const head = `<?xml version="1.0" encoding="UTF-8" ?>\n<testsuites name="vitest tests" ${totals}>`;
    await writeFile(this.file, `${head}${this.suites.join('')}</testsuites>\n`);
  }
}
