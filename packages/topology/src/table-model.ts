import { InputError, quote, requireNumber } from '@motewise/core';
import { indexIds } from '@motewise/graph';
import type { Model } from './model.js';
import type { LevelTable } from './problem.js';

export function tableModel({ radios, passive }: LevelTable): Model {
  const ids = radios.map(({ id }) => id);
  const nodeOf = indexIds(ids);
  const listenerOf = passive ? indexIds(passive) : nodeOf;

  // Both maps give the first setting that covers an index, and keep the order of the levels.
  const tables = radios.map(({ id, levels }) => {
    const reached = new Map<number, number>();
    const disturbed = new Map<number, number>();
    levels.forEach(({ setting, reaches, disturbs = [] }, at) => {
      const item = `level ${at + 1} of node ${quote(id)}`;
      requireNumber(setting, `setting of ${item}`, { above: levels[at - 1]?.setting });
      [...reaches, ...disturbs].forEach((other, place) => {
        const [target, listener] = [nodeOf.get(other), listenerOf.get(other)];
        if (target === undefined && listener === undefined) {
          throw new InputError(`unknown node ${quote(String(other))}`, { item });
        }
        if (other === id) return;
        const receives = target !== undefined && place < reaches.length;
        if (receives && !reached.has(target)) reached.set(target, setting);
        if (listener !== undefined && !disturbed.has(listener)) disturbed.set(listener, setting);
      });
    });
    return { reached, disturbed };
  });

  return {
    ids,
    listenerCount: listenerOf.size,
    setting: (node, target) => tables[node].reached.get(target) ?? Infinity,
    nearest: (node, count) => [...tables[node].reached.keys()].slice(0, count),
    disturbed: (node, setting) =>
      [...tables[node].disturbed].filter(([, from]) => from <= setting).map(([other]) => other),
    costs(node, settings) {
      const starts = [...tables[node].disturbed.values()];
      let count = 0;
      return settings.map((setting) => {
        while (starts[count] <= setting) count++;
        return count;
      });
    },
  };
}
