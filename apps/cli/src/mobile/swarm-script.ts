import { InputError } from '@motewise/core';
import {
  commonState,
  dealStateVectors,
  shareAutomaton,
  shareMachine,
  Swarm,
} from '@motewise/secret-sharing';
import { z } from 'zod';

const text = z.string();
const big = z
  .union(
    [z.int().min(0), z.string().regex(/^\d{1,1300}$/)],
    'must be a whole number, in quotes if it is large',
  )
  .transform(BigInt);
const numbers = z.array(z.int());
const tableOf = <Entry extends z.ZodType>(
  entry: Entry,
): z.ZodRecord<z.ZodString, z.ZodRecord<z.ZodString, Entry>> =>
  z.record(text, z.record(text, entry));
const automaton = { transitions: tableOf(text), start: text, input: z.array(text) };
const rule = z.strictObject({ write: text, move: z.enum(['left', 'stay', 'right']), next: text });
const group = { members: z.union([z.int(), numbers]), threshold: z.int() };

const step = z.discriminatedUnion('do', [
  z.strictObject({ do: z.literal('input'), name: text, values: z.array(big) }),
  z.strictObject({ do: z.enum(['add', 'multiply']), into: text, of: z.tuple([text, text]) }),
  z.strictObject({ do: z.literal('reveal'), name: text }),
  z.strictObject({ do: z.literal('refresh') }),
  z.strictObject({ do: z.literal('threshold'), threshold: z.int() }),
  z.strictObject({ do: z.enum(['join', 'leave', 'split', 'clone']), members: numbers }),
  z.strictObject({ do: z.literal('merge'), ...group, secrets: z.record(text, z.array(big)) }),
  z.strictObject({ do: z.literal('automaton'), ...automaton }),
  z.strictObject({ do: z.literal('state-vectors'), ...automaton, size: z.int() }),
  z.strictObject({
    do: z.literal('machine'),
    rules: tableOf(rule),
    start: text,
    tape: z.array(text),
    steps: z.int().min(0).max(1e6),
  }),
]);

const script = z.strictObject({
  ...group,
  prime: big.optional(),
  steps: z.array(step).max(100_000),
});

export interface ScriptResult {
  /** What each step that reveals something gave, by its place in the script. */
  readonly revealed: { step: number; value: unknown }[];
  readonly members: number[];
  readonly threshold: number;
  readonly messages: number;
}

function compute(swarm: Swarm, task: Extract<z.output<typeof step>, { start: string }>): unknown {
  if (task.do === 'machine') {
    const machine = shareMachine(swarm, 'machine', task.rules, task.start, task.tape);
    for (let left = task.steps; left > 0; left--) machine.step();
    return machine.reveal();
  }
  if (task.do === 'automaton') {
    const shared = shareAutomaton(swarm, 'automaton', task.transitions, task.start);
    for (const symbol of task.input) shared.step(symbol);
    return shared.reveal();
  }
  const vectors = dealStateVectors(task.transitions, task.start, {
    members: swarm.members.length,
    size: task.size,
  });
  for (const vector of vectors) for (const symbol of task.input) vector.step(symbol);
  return commonState(vectors);
}

/** Plays the steps of a script, as docs/cli-places.md has them, on a swarm in this process. */
export function runScript(json: unknown, file: string): ScriptResult {
  const parsed = script.safeParse(json);
  if (!parsed.success)
    throw new InputError(parsed.error.issues[0].message, {
      file,
      item: z.core.toDotPath(parsed.error.issues[0].path),
    });
  const revealed: ScriptResult['revealed'] = [];
  let [messages, place] = [0, ''];
  const options = {
    ...parsed.data,
    intercept: <Message>(message: Message): Message => (messages++, message),
  };
  try {
    let swarm = new Swarm(options);
    for (const [at, task] of parsed.data.steps.entries()) {
      place = `steps[${at}]`;
      if ('start' in task) revealed.push({ step: at, value: compute(swarm, task) });
      else if ('of' in task) swarm[task.do](task.into, ...task.of);
      else if (task.do === 'input') swarm.input(task.name, task.values);
      else if (task.do === 'reveal')
        revealed.push({ step: at, value: swarm.reveal(task.name).map(String) });
      else if (task.do === 'refresh') swarm.refresh();
      else if (task.do === 'threshold') swarm.setThreshold(task.threshold);
      else if (task.do === 'merge') {
        const other = new Swarm({ ...options, members: task.members, threshold: task.threshold });
        for (const [name, values] of Object.entries(task.secrets)) other.input(name, values);
        swarm.merge(other);
      } else swarm = swarm[task.do](task.members) ?? swarm;
    }
    return {
      revealed,
      members: swarm.members.map(({ number }) => number),
      threshold: swarm.threshold,
      messages,
    };
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.message, { file, item: place })
      : error;
  }
}
