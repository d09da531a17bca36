import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command, Option } from 'commander';

function optionLine({ flags, mandatory, argChoices, defaultValue }: Option): string {
  const notes = [
    mandatory && 'required',
    argChoices?.join('|'),
    defaultValue !== undefined && `default ${JSON.stringify(defaultValue)}`,
  ];
  return `  ${[flags, ...notes].filter(Boolean).join('  ')}`;
}

function linesOf(command: Command, above: string): string[] {
  const name = `${above}${command.name()}`;
  const operands = command.registeredArguments.map((each) => {
    const operand = `${each.name()}${each.variadic ? '...' : ''}`;
    return each.required ? `<${operand}>` : `[${operand}]`;
  });
  const verbs = command.commands.toSorted((a, b) => (a.name() < b.name() ? -1 : 1));
  return [
    [name, ...operands].join(' '),
    ...command.options.map(optionLine).sort(),
    ...verbs.flatMap((verb) => linesOf(verb, `${name} `)),
  ];
}

/** The verbs and options of the built command in `folder`. */
export async function commandText(folder: string): Promise<string> {
  const file = pathToFileURL(join(folder, 'dist/program.js')).href;
  const { createProgram } = (await import(file)) as { createProgram: () => Command };
  return linesOf(createProgram(), '').join('\n');
}
