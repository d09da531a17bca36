import type { Random } from '@motewise/core';
import type { NodeState, NodeStatus } from './protocol.js';

/** What a node sees within its reach. */
export interface View {
  readonly self: NodeStatus;
  /** The nodes of smaller radius, and of equal radius. */
  readonly better: readonly NodeStatus[];
  readonly rivals: readonly NodeStatus[];
}

export const isContending = ({ state }: NodeStatus): boolean =>
  state === 'playing' || state === 'marked';
export const isUndecided = (node: NodeStatus): boolean =>
  node.state === 'waiting' || isContending(node);
const isOpen = ({ state }: NodeStatus): boolean => state === 'facility';
const hasWon = ({ state }: NodeStatus): boolean => state === 'facility' || state === 'standby';

/** One turn of Luby's algorithm among the rivals. */
function contest({ self, rivals }: View, random: Random): 'playing' | 'marked' | 'won' {
  // Two clients that lost their facility together must see each other play before either wins.
  if (!isUndecided(self)) return 'playing';
  if (!rivals.some(isUndecided)) return 'won';
  // Rivals judge a mark by the degree sent with it, so the node does too, or both could win.
  const outranks = ({ state, degree, from }: NodeStatus): boolean =>
    state === 'marked' && (degree === self.degree ? from > self.from : degree > self.degree);
  if (self.state === 'marked' && !rivals.some(outranks)) return 'won';
  const degree = Math.max(1, rivals.filter(isContending).length);
  return random.float() < 1 / (2 * degree) ? 'marked' : 'playing';
}

/** Algorithm 3: contend only once every better node has decided, and none of them serves us. */
function three(view: View, random: Random): NodeState {
  const { self, better, rivals } = view;
  if (better.some(isOpen) || rivals.some(isOpen)) return 'client';
  if (isOpen(self)) return 'facility';
  if (better.some(isUndecided)) return 'waiting';
  const outcome = contest(view, random);
  return outcome === 'won' ? 'facility' : outcome;
}

/** Algorithm 2: all contend at once, and a winner is open whenever no better node is. */
function five(view: View, random: Random): NodeState {
  const { self, better, rivals } = view;
  if (rivals.some(hasWon)) return 'client';
  const outcome = hasWon(self) ? 'won' : contest(view, random);
  if (outcome !== 'won') return outcome;
  return better.some(isOpen) ? 'standby' : 'facility';
}

export const RULES = { three, five };
