import { quote, toVerdict, type Verdict } from '@motewise/core';
import { readOptions, readTable } from '../input.js';
import type { SensorTable } from '../table.js';
import { quantize, type EntropyOptions } from './entropy.js';
import type { Selection } from './selection.js';

function entropyOfWords(words: readonly string[]): number {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts.values()].reduce(
    (sum, count) => sum - (count / words.length) * Math.log2(count / words.length),
    0,
  );
}

function rateOfWords(words: readonly string[]): number {
  const phrases = new Set<string>();
  let phrase = '';
  for (const word of words) {
    phrase += `${word};`;
    if (phrases.has(phrase)) continue;
    phrases.add(phrase);
    phrase = '';
  }
  return phrases.size === 0 ? 0 : (phrases.size * Math.log2(phrases.size)) / words.length;
}

/** Checks that the sensors exist, differ, and have the entropy claimed. It shares only `quantize`. */
export function checkSelection(
  table: SensorTable,
  { sensors, entropyBits }: Pick<Selection, 'sensors' | 'entropyBits'>,
  options: EntropyOptions = {},
): Verdict {
  table = readTable(table);
  options = readOptions(options);
  const faults = sensors.flatMap((id, at) => {
    if (!table.sensors.includes(id)) return `sensor ${quote(id)} is unknown`;
    return sensors.indexOf(id) < at ? `sensor ${quote(id)} is listed twice` : [];
  });
  const series = quantize(table, options).filter((_, at) => sensors.includes(table.sensors[at]));
  const words =
    series.length === 0
      ? []
      : table.rounds.map((_, round) => series.map((symbols) => symbols[round]).join());
  const bits = options.estimator === 'lz78' ? rateOfWords(words) : entropyOfWords(words);
  if (!(Math.abs(bits - entropyBits) < 1e-6))
    faults.push(`the entropy is ${bits} bits, not ${entropyBits}`);
  return toVerdict(faults);
}
