import type { Link, NetworkNode } from '@motewise/radio';

const ROLES: readonly (readonly [NetworkNode['role'], RegExp])[] = [
  ['gateway', /^(?:gateway|sink|coordinator|border.?router)$/i],
  ['leaf', /^(?:leaf|end.?device)$/i],
];

const MEDIA: readonly (readonly [Link['medium'], RegExp])[] = [
  [undefined, /^(?:|radio|wi-?fi|wlan|wireless)$/i],
  ['tunnel', /^(?:tunnel|vpn|fastd|l2tp|wireguard|gre)$/i],
  ['cable', /^(?:cable|wired?|ethernet|fib(?:er|re))$/i],
];

const plain = (word: string): string => word.normalize('NFKC').replace(/\.$/, '');

/** How programs write that a value is not known. */
export function isMissing(cell: string): boolean {
  return /^(?:|[-–—]+|\?|#?n\/?a|<na>|nan|null|nil|none|\\N|undefined|unknown|unavailable)$/i.test(
    cell,
  );
}

/** Any other word, such as `router`, is an ordinary node. */
export function roleNamed(word: string): NetworkNode['role'] {
  return ROLES.find(([, pattern]) => pattern.test(plain(word)))?.[0];
}

export function supplyNamed(word: string): NetworkNode['power'] {
  if (/^(?:mains|grid|ac|usb|poe|wired)\b/i.test(plain(word))) return 'mains';
  return /^batter(?:y|ies)\b/i.test(plain(word)) ? 'battery' : undefined;
}

/** Undefined for radio. */
export function mediumNamed(word: string): Link['medium'] {
  const known = MEDIA.find(([, pattern]) => pattern.test(plain(word)));
  return known ? known[0] : 'unknown';
}

/** Undefined if the word is neither a yes nor a no. */
export function truthNamed(word: string): boolean | undefined {
  if (/^(?:true|yes|y|t|1|1[.,]0+|x)$/i.test(plain(word))) return true;
  return /^(?:false|no|n|f|0|0[.,]0+)$/i.test(plain(word)) ? false : undefined;
}

/** Without the fields that are undefined, so that a later file can supply them. */
export function defined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Fields;
}
