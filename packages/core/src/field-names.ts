/** Other usual names for a field of ours that holds a number, in the same unit. */
const NUMBER_ALIASES: Readonly<Record<string, readonly string[]>> = {
  pdr: ['prr', 'deliveryRatio', 'packetDeliveryRatio', 'packetReceptionRatio'],
  rssiDbm: ['rssi', 'rss'],
  distanceM: ['distance', 'dist'],
  rangeM: ['range'],
  interferenceRangeM: ['interferenceRange'],
  lat: ['latitude'],
  lon: ['longitude', 'lng', 'long'],
  exponent: ['pathLossExponent'],
  seed: ['randomSeed'],
  timeLimitMs: ['timeoutMs', 'maxTimeMs'],
};

const OTHER_ALIASES: Readonly<Record<string, readonly string[]>> = {
  id: ['nodeId'],
  from: ['src', 'source', 'sender'],
  to: ['dst', 'dest', 'destination', 'target', 'receiver'],
  links: ['edges'],
  algorithm: ['strategy', 'method'],
};

const OUR_UNIT = /(?<=[a-z])(?:M|Ms|Dbm?|Deg)$/;
const ANY_UNIT = /^(?:k?m|[cm]m|meters|ft|feet|s|sec|seconds|min|dbm?|m?w|rad|degrees|ratio)?$/;
const PERCENT = /^(?:pct|percent)$/;

/** What a key that is not one of ours is plainly meant for. */
export interface Meaning {
  readonly name: string;
  /** Whether the value can be taken as it is. If not, its unit or the spelling is in doubt. */
  readonly isCertain: boolean;
  /** Whether it is meant so only if it holds a number. */
  readonly needsNumber: boolean;
}

const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** One slip of the fingers. The shorter the name, the likelier that a neighbor is a word of its own. */
function isMisspelling(key: string, name: string): boolean {
  if (key[0] !== name[0] || key === name) return false;
  let at = 0;
  while (key[at] === name[at]) at++;
  const [typed, meant] = [key.slice(at), name.slice(at)];
  // `weights` and `weight2` are other fields than `weight`.
  if (/^[s\d]$/.test(typed)) return false;
  if (meant.length > 1 && typed === meant[1] + meant[0] + meant.slice(2)) return true;
  if (typed === meant.slice(1)) return name.length >= 4;
  if (typed.slice(1) === meant) return name.length >= 6 || typed[0] === key[at - 1];
  return typed.slice(1) === meant.slice(1) && name.length >= 7;
}

function hasOtherUnit(key: string, name: string): boolean {
  const spellings = [name, ...(NUMBER_ALIASES[name] ?? [])];
  return spellings.some((spelling) => {
    const stem = plain(spelling.replace(OUR_UNIT, ''));
    const unit = OUR_UNIT.test(name) ? ANY_UNIT : PERCENT;
    return key.startsWith(stem) && unit.test(key.slice(stem.length));
  });
}

/** Which of `names` a key stands for, if any does: by case, alias, unit or spelling, in that order. */
export function meaningOf(given: string, names: readonly string[]): Meaning | undefined {
  const key = plain(given);
  const isIn = (aliases: readonly string[] = []): boolean => aliases.map(plain).includes(key);
  const isNear = (name: string): boolean => {
    const aliases = (NUMBER_ALIASES[name] ?? []).filter(({ length }) => length >= 6);
    return [name, ...aliases].some((each) => isMisspelling(key, plain(each)));
  };
  const rules: [(name: string) => boolean, isCertain: boolean, needsNumber: boolean][] = [
    [(name) => isIn([name]) || isIn(OTHER_ALIASES[name]), true, false],
    [(name) => isIn(NUMBER_ALIASES[name]), true, true],
    [(name) => hasOtherUnit(key, name), false, true],
    [isNear, false, false],
  ];
  for (const [matches, isCertain, needsNumber] of rules) {
    const name = names.find(matches);
    if (name) return { name, isCertain, needsNumber };
  }
  return undefined;
}
