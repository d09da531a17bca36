import type { Context } from '../context.js';
import { isOnline, type KnownNode } from '../site/roster.js';
import { Diagnosis } from './diagnosis/diagnosis.js';

/** How often it looks whether the nodes that it waits for have died. */
const LOOK_MS = 50;
/** A sink that has connected anew greets for its meshed nodes within this time. */
const REGREET_MS = 1000;

/** A sink says goodbye for a meshed node only after trying it for long. */
function isGivenUp(node: KnownNode): boolean {
  return !!node.meshed && !isOnline(node) && performance.now() - node.offlineSinceMs >= REGREET_MS;
}

/**
 * Waits for what each node was asked, but not for nodes that are found dead meanwhile. With
 * `needsAll`, the first of those ends the wait.
 */
export async function awaitAnswers<Answer>(
  context: Context,
  nodes: readonly KnownNode[],
  asked: readonly Promise<Answer>[],
  needsAll = false,
): Promise<{ answers: (Answer | undefined)[]; dead: KnownNode[] }> {
  const { changes, store } = context;
  const answers = nodes.map((): Answer | undefined => undefined);
  const awaited = new Set(nodes);
  asked.forEach((answer, at) => {
    const settle = (value?: Answer): void => {
      answers[at] = value;
      awaited.delete(nodes[at]);
      changes.notify();
    };
    answer.then(settle, () => settle());
  });
  let nextLookMs = 0;
  const dead = await changes.until(() => {
    const { active } = store.plans;
    if (awaited.size === 0) return [];
    if (!active || performance.now() < nextLookMs) return undefined;
    nextLookMs = performance.now() + LOOK_MS;
    const diagnosis = new Diagnosis(context, active);
    const found = [...awaited].filter(
      (node) => !node.sink && (isGivenUp(node) || diagnosis.isDead(node)),
    );
    return found.length >= (needsAll ? 1 : awaited.size) && found;
  });
  return { answers: [...answers], dead };
}
