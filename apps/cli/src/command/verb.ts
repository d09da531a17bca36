import type { Command, Option } from 'commander';

export interface VerbHelp {
  /** The name and arguments, as in `inspect <file...>`. */
  readonly usage: string;
  readonly description: string;
  readonly options: readonly Option[];
  /** What follows `motewise` in a typical call. */
  readonly example: string;
}

/** Declares a verb. The caller adds its action. */
export function addVerb(program: Command, help: VerbHelp): Command {
  const verb = program
    .command(help.usage)
    .description(help.description)
    .addHelpText('after', `\nExample:\n  motewise ${help.example}`);
  for (const option of help.options) verb.addOption(option);
  return verb;
}
