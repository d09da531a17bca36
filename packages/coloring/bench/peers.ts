import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Timed } from '@motewise/test-support/bench';

/** Runs another library on binary input, and returns its answer and the time that it measured. */
export type Peer = (input: Float64Array | Int32Array, argument: number) => Timed<number>;

/** Debian's packages are visible to this interpreter only. */
const PYTHON = '/usr/bin/python3';

const scratch = mkdtempSync(join(tmpdir(), 'motewise-peers-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

function source(name: string): string {
  return fileURLToPath(new URL(`peers/${name}`, import.meta.url));
}

function peer(program: string, ...leading: string[]): Peer {
  return (input, argument) => {
    const file = join(scratch, 'input');
    writeFileSync(file, input);
    const output = execFileSync(program, [...leading, file, String(argument)]);
    const [result, ms] = String(output).split(' ').map(Number);
    return { result, ms };
  };
}

function skip(name: string, debianPackages: string): undefined {
  console.log(`  Skipped the comparison with ${name}: apt-get install ${debianPackages}`);
}

export function pythonPeer(name: string, script: string): Peer | undefined {
  const module = name.toLowerCase();
  const isInstalled = spawnSync(PYTHON, ['-c', `import ${module}`]).status === 0;
  return isInstalled ? peer(PYTHON, source(script)) : skip(name, `python3-${module}`);
}

export function boostPeer(): Peer | undefined {
  const probe = { input: '#include <boost/graph/adjacency_list.hpp>' };
  if (spawnSync('g++', ['-xc++', '-E', '-o', '/dev/null', '-'], probe).status !== 0) {
    return skip('Boost Graph', 'libboost-graph-dev g++');
  }
  const program = join(scratch, 'boost_coloring');
  execFileSync('g++', ['-O3', '-DNDEBUG', '-o', program, source('boost_coloring.cpp')]);
  return peer(program);
}
