import { InputError, quote } from '@motewise/core';
import type { Command, Option } from 'commander';

export interface VerbHelp {
  /** The name and arguments, as in `inspect <file...>`. */
  readonly usage: string;
  readonly description: string;
  readonly options: readonly Option[];
  /** What follows `motewise` in a typical call. */
  readonly example: string;
}

/** Commander would keep the last of several in silence. */
function refuseSecondSink(id: string, earlier?: string): string {
  if (earlier === undefined || earlier === id) return id;
  const reason = `is given twice, as ${quote(earlier)} and ${quote(id)}, but a plan has one sink`;
  throw new InputError(reason, { item: '--sink' });
}

/** Declares a verb. The caller adds its action. */
export function addVerb(program: Command, help: VerbHelp): Command {
  const verb = program
    .command(help.usage)
    .description(help.description)
    .addHelpText('after', `\nExample:\n  motewise ${help.example}`);
  for (const option of help.options) {
    const takesOneSink = option.long === '--sink' && option.required && !option.parseArg;
    verb.addOption(takesOneSink ? option.argParser(refuseSecondSink) : option);
  }
  return verb;
}
