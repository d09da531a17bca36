import { describe, expect, test } from 'vitest';
import { apiBreaks } from './api-breaks.js';
import { commandBreaks } from './command-breaks.js';
import { wireBreaks } from './wire-breaks.js';

/** Each case replaces a piece of `released`, and names the fault that this is, if it is one. */
function cases(find, released, rows) {
  test.each(rows.map(([from, to, fault]) => [from, to, fault ?? 'fine']))(
    '%j to %j: %s',
    (from, to, fault) => {
      expect(released).toContain(from);
      const [was, now] = [released, released.replaceAll(from, to)].map(
        (text) => `Header\n\n${text}\n`,
      );
      const faults = find(was, now);
      if (fault === 'fine') expect(faults).toEqual([]);
      else expect(faults.join('\n')).toContain(fault);
    },
  );
}

describe('a library', () => {
  const find = (was, now) => apiBreaks(new Map([['a', was]]), new Map([['a', now]]));
  const released = `# a

const LIMIT = 16;
const BANDS: readonly ['low', 'high'];
class Radio {
  constructor(id: string);
  send(text: string): void;
}
interface Options {
  mode?: 'fast' | 'safe';
  onDone?: (count: number) => void;
  port?: SerialPort;
}
type Message<Kind = Any['kind']> = Extract<Any, { kind: Kind }>;
function hear(radio: Radio): Message;
function tune(ids: string[], options?: Options): Promise<Result>;

# Reached, not exported

interface Result {
  gains: Record<string, number>;
  next?: Result;
}
type Any = { kind: 'ping'; at: number } | { kind: 'pong' };`;
  cases(find, released, [
    ['const LIMIT', 'const OTHER = 1;\nconst LIMIT'],
    ["'low', ", "'low', 'middle', "],
    ['  send(', '  close(): void;\n  send('],
    ['text: string', 'text: string | Uint8Array, retries?: number'],
    ['ids: string[]', 'names: readonly (string | number)[]'],
    ['ids: string[]', 'ids: Iterable<string>'],
    ['(id: string)', '(id?: string)'],
    ["'safe';", "'safe' | 'slow';\n  seed?: number;"],
    ['count: number', 'count: number, total: number'],
    ['  next?:', '  bound: number;\n  next:'],
    ['Result', 'Outcome'],
    ["{ kind: 'pong' }", "{ kind: 'pong'; late?: boolean } | { kind: 'bye' }"],
    ['function tune(', 'function tune(all: true): void;\nfunction tune('],
    ['function tune', 'function retune', 'a tune: is gone'],
    ['# a\n', '# a/other\n', 'a: is gone'],
    ['= 16', '= 8', 'LIMIT: was 16, and is 8'],
    ["'low', ", '', 'BANDS[]'],
    ['class Radio', '(type only) class Radio', 'Radio: is only a type now'],
    ['  send(text: string): void;\n', '', '.send: is gone'],
    ['(id: string)', '(id: string, key: string)', 'needs 2 arguments now'],
    ['options?:', 'options:', 'needs 2 arguments now'],
    [', options?: Options', '', 'tune(options): is gone'],
    ['ids: string[]', 'ids: number[]', 'tune(ids)[]: was string, and is number'],
    ['ids: string[]', 'ids: Set<string>', 'tune(ids): was string[]'],
    [" | 'safe'", '', 'tune(options).mode: no longer has "safe"'],
    ['mode?:', 'mode:', '.mode: is required now'],
    ['mode?:', 'style?:', '.mode: is gone'],
    ['  mode?', '  seed: number;\n  mode?', '.seed: is new and required'],
    ['count: number', 'count: number | null', '.onDone(count): may be null now'],
    ['SerialPort', 'Socket', '.port'],
    ['gains:', 'gains?:', '.gains: may be undefined now'],
    ['string, number>', 'string, string>', '.gains[key]: was number'],
    ['Promise<Result>', 'Result', 'tune(): was Promise<Result>'],
    [" | { kind: 'pong' }", '', 'Message: no longer has'],
    ['; at: number', '', 'hear().at: is gone'],
  ]);
});

describe('a command', () => {
  const released = `m
  -V, --version
m plan <file...> [out]
  --json
  --mode <name>  fast|safe  default "fast"
  --range <meters>
  --sink <id>  required`;
  cases(commandBreaks, released, [
    ['<file...> [out]', '[input...] [out] [more]'],
    ['  --json', '  --csv\n  --json'],
    ['  --json', '  -j, --json [style]'],
    ['fast|safe', 'fast|slow|safe'],
    ['<id>  required', '<node...>'],
    ['m plan', 'm draw', 'm plan: is gone'],
    ['<file...>', '<file>', 'operand 1 is narrower'],
    ['[out]', '<out>', 'operand 2 is narrower'],
    [' [out]', '', 'operand 2 is narrower'],
    ['-V, ', '', '-V is gone'],
    ['--json', '--json <style>', '--json took'],
    ['|safe', '', 'no longer takes safe'],
    ['"fast"', '"safe"', 'had the default "fast"'],
    ['<meters>', '<meters>  near|far', 'takes only some values'],
    ['<meters>', '<meters>  required', '--range is required now'],
  ]);
});

describe('a wire schema', () => {
  const released = `message p.M
  1 count: uint32
  2 tags: repeated string
enum p.Kind
  0 NONE`;
  cases(wireBreaks, released, [
    ['enum', '  3 more: bool\nmessage p.N\nenum'],
    ['uint32', 'optional uint64'],
    ['uint32', 'sint32', '"1 count: uint32" is gone or changed'],
    ['1 count', '3 count', '"1 count: uint32"'],
    ['repeated ', '', '"2 tags'],
    ['  0 NONE', '', 'enum p.Kind: "0 NONE"'],
    ['p.M', 'p.N', 'message p.M: is gone'],
  ]);
});
