import { blocksOf } from './listing.js';

interface Flag {
  readonly names: string[];
  /** As in `<id...>`; empty for a switch. */
  readonly value: string;
  readonly isRequired: boolean;
  readonly choices?: string[];
  readonly preset?: string;
}

interface Verb {
  readonly operands: string[];
  readonly flags: Flag[];
}

const PLACEHOLDER = /<.*?>|\[.*?\]/g;

function parseFlag(line: string): Flag {
  const [usage, ...notes] = line.split('  ');
  const preset = notes.find((note) => note.startsWith('default '));
  return {
    names: usage.replace(PLACEHOLDER, '').match(/-[\w-]+/g) ?? [],
    value: usage.match(PLACEHOLDER)?.[0] ?? '',
    isRequired: notes.includes('required'),
    choices: notes.find((note) => note !== 'required' && note !== preset)?.split('|'),
    preset,
  };
}

function parseVerbs(snapshot: string): Map<string, Verb> {
  return new Map(
    [...blocksOf(snapshot)].map(([usage, lines]) => [
      usage.replace(PLACEHOLDER, '').trim(),
      { operands: usage.match(PLACEHOLDER) ?? [], flags: lines.map(parseFlag) },
    ]),
  );
}

/** Whether placeholder `now` takes all that `was` took. Their names are free, and either may be empty. */
function takesAsMuch(was = '', now = ''): boolean {
  if (now.startsWith('<') && !was.startsWith('<')) return false;
  return (now !== '' || was === '') && (now.includes('...') || !was.includes('...'));
}

function* flagBreaks(was: Flag, now: Flag): Generator<string> {
  if (!takesAsMuch(was.value, now.value)) yield `took "${was.value}", and takes "${now.value}"`;
  if (now.choices && !was.choices) yield 'takes only some values now';
  for (const choice of was.choices ?? [])
    if (now.choices?.includes(choice) === false) yield `no longer takes ${choice}`;
  // A default that is no longer shown may have moved into the code, where the verb's tests hold it.
  if (was.preset && now.preset && was.preset !== now.preset)
    yield `had the ${was.preset}, and has the ${now.preset}`;
}

function* verbBreaks(was: Verb, now: Verb, globals: readonly Flag[]): Generator<string> {
  for (let at = 0; at < Math.max(was.operands.length, now.operands.length); at++)
    if (!takesAsMuch(was.operands[at], now.operands[at])) yield `operand ${at + 1} is narrower`;
  for (const flag of was.flags) {
    for (const name of flag.names) {
      const found = [...now.flags, ...globals].find(({ names }) => names.includes(name));
      for (const fault of found ? flagBreaks(flag, found) : ['is gone']) yield `${name} ${fault}`;
    }
  }
  const required = was.flags.flatMap(({ names, isRequired }) => (isRequired ? names : []));
  for (const { names, isRequired } of now.flags)
    if (isRequired && !names.some((name) => required.includes(name)))
      yield `${names[0]} is required now`;
}

/** The released command lines that today's command would refuse, or read otherwise. */
export function commandBreaks(released: string, today: string): string[] {
  const verbs = parseVerbs(today);
  const [root] = verbs.values();
  return [...parseVerbs(released)].flatMap(([name, was]) => {
    const now = verbs.get(name);
    const faults = now ? [...verbBreaks(was, now, root.flags)] : ['is gone'];
    return faults.map((fault) => `${name}: ${fault}`);
  });
}
