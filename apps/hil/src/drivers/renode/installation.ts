import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { findProgram, type Need } from '@motewise/firmware';

export interface Installation {
  readonly program: string;
  /** The folder that holds its `platforms` and `scripts`. */
  readonly root?: string;
  readonly env: Readonly<Record<string, string>>;
}

/** `MOTEWISE_RENODE`, or else the one on the path, or else the one that the install line gives. */
export function renodeNeed(): Need {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  const prefix = join(cache, 'motewise', 'renode-1.16.1');
  const cached = findProgram('renode') ? undefined : findProgram(join(prefix, 'bin', 'renode'));
  return {
    program: process.env.MOTEWISE_RENODE || (cached ?? 'renode'),
    install: `micromamba create -y -p ${prefix} -c conda-forge renode-cli=1.16.1, or set MOTEWISE_RENODE to Renode's program`,
  };
}

export function findRenode(): Installation {
  const { program: name } = renodeNeed();
  const program = realpathSync(findProgram(name) ?? name);
  const prefix = dirname(dirname(program));
  const roots = [join(prefix, 'share/renode-cli'), dirname(program), '/opt/renode'];
  const root = roots.find((each) => existsSync(join(each, 'platforms')));
  // conda-forge's launcher expects an activated environment.
  const conda = { CONDA_PREFIX: prefix, DOTNET_ROOT: join(prefix, 'lib/dotnet') };
  return { program, root, env: root === roots[0] ? conda : {} };
}
