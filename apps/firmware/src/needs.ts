import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { TARGETS, type Target } from './targets.js';

/** A program that must be installed. */
export interface Need {
  readonly program: string;
  /** The command that gets it on Debian or Ubuntu. */
  readonly install: string;
}

export const GENERATOR = 'nanopb_generator.py';

/** The programs that a build runs. */
export function buildNeeds(target: Target = 'microbit'): Need[] {
  const { compiler, debianPackages } = TARGETS[target];
  return [
    { program: compiler, install: `apt-get install ${debianPackages}` },
    { program: GENERATOR, install: 'apt-get install nanopb' },
    { program: 'protoc', install: 'apt-get install protobuf-compiler' },
  ];
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Where a program is, as a shell in `folder` would find it. Debian keeps servers in /usr/sbin. */
export function findProgram(program: string, folder = '.'): string | undefined {
  const path = [...(process.env.PATH ?? '').split(delimiter).filter(Boolean), '/usr/sbin'];
  const places = program.includes('/') ? [folder] : path;
  return places.map((place) => resolve(place, program)).find(isExecutable);
}
