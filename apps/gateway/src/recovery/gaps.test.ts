import { expect, it } from 'vitest';
import { Gaps } from './gaps.js';

function follow(isFromStart, sequences) {
  const lost = [];
  const gaps = new Gaps(isFromStart, (origin, count) => lost.push([origin, count]));
  const store = (sequence, boot = 1) => gaps.noteStored({ origin: 7, boot, sequence }, 0);
  for (const sequence of sequences) store(sequence);
  function due(slot) {
    const found = [];
    for (let gap; (gap = gaps.takeDue(7, slot, 100));) found.push([gap.first, gap.end]);
    return found;
  }
  return { gaps, lost, store, due };
}

it('finds what is missing once it has had time to come, but not what was only overtaken', () => {
  const { due } = follow(true, [1, 2, 8, 5, 9, 5]);
  expect(due(99)).toEqual([]);
  expect(due(100)).toEqual([
    [0, 1],
    [3, 5],
    [6, 8],
  ]);
});

it('knows nothing of the time before it began to look', () => {
  expect(follow(false, [40, 42]).due(100)).toEqual([[41, 42]]);
});

it('finds a gap at the end by the count that the node gives', () => {
  const { gaps, store, due } = follow(true, [0]);
  gaps.noteTaken(7, 1, 3, 0);
  expect(due(100)).toEqual([[1, 3]]);
  [1, 2].forEach((sequence) => store(sequence));
  expect([...gaps.open]).toEqual([]);
});

it('asks five times, each after twice the wait, and then says what is lost', () => {
  const { lost, due } = follow(true, [0, 4]);
  const asked = Array.from({ length: 100 }, (_, at) => 100 * at).filter(
    (slot) => due(slot).length > 0,
  );
  expect([asked, lost]).toEqual([[100, 300, 700, 1500, 3100], [[7, 3]]]);
});

it('says what is lost when the node restarts, or has too many gaps', () => {
  const restarted = follow(true, [0, 3]);
  restarted.store(1, 2);
  expect([restarted.lost, restarted.due(100)]).toEqual([[[7, 2]], [[0, 1]]]);
  const odd = Array.from({ length: 65 }, (_, at) => 2 * at + 1);
  expect(follow(true, odd).lost).toEqual([[7, 1]]);
});
