// Theorems 2 to 10 of Tonoyan's "On the Capacity of Oblivious Powers", against exact optima.
// The constants of the proofs exceed the size of any case that can be enumerated. So the tests hold the optima to
// a factor of 2, which the separating instances break, and check the proofs' inequalities on every feasible set.
import { createRandom } from '@motewise/core';
import { describe, expect, test } from 'vitest';
import { largestFeasibleSet, shortestSchedule } from './index.js';

const ALPHA = 3;
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const lengthOf = ({ sender, receiver }) => apart(sender, receiver);
const sum = (values) => values.reduce((total, value) => total + value, 0);
/** Every subset that passes a test which its own subsets pass too. */
const subsetsWhere = (links, passes) =>
  links.reduce(
    (sets, link) => [...sets, ...sets.map((set) => [...set, link]).filter(passes)],
    [[]],
  );

const directed = (w, v) => apart(w.sender, v.receiver);
const bidirectional = (w, v) =>
  Math.min(...[w.sender, w.receiver].flatMap((a) => [apart(a, v.sender), apart(a, v.receiver)]));
const MODELS = [directed, bidirectional];

/** The paper's L_t, and a power's conjugate. */
const rule = (t) => (length) => length ** (t * ALPHA);
const conjugate = (power) => (length) => length ** ALPHA / power(length);
const NON_INCREASING = [rule(0), rule(-0.5), (length) => 1 / Math.log(2 + length)];
const MONOTONE = [...NON_INCREASING, ...NON_INCREASING.map(conjugate)];
const ERRATIC = (length) => length ** 1.5 * (2 + Math.sin(length));

const affectance = (w, v, power, model) =>
  w === v ? 0 : (power(lengthOf(w)) / power(lengthOf(v))) * (lengthOf(v) / model(w, v)) ** ALPHA;
const borne = (set, power, model) =>
  set.map((v) => sum(set.map((w) => affectance(w, v, power, model))));
/** With no noise and a threshold of 1, the sets whose every SINR is at least `signal`. */
const feasibleSets = (links, power, model, signal = 1) =>
  subsetsWhere(links, (set) => borne(set, power, model).every((value) => value <= 1 / signal));
const largest = (sets) => Math.max(...sets.map(({ length }) => length));
const optimum = (links, power, model) => largest(feasibleSets(links, power, model));

/** Some powers serve a set exactly if I − F is an M-matrix, for its affectances F: if every pivot is positive. */
function hasPowers(set, model) {
  const rows = set.map((v) => set.map((w) => Number(w === v) - affectance(w, v, rule(0), model)));
  return rows.every((pivot, at) => {
    for (const row of rows.slice(at + 1)) {
      const factor = row[at] / pivot[at];
      for (const column of row.keys()) row[column] -= factor * pivot[column];
    }
    return pivot[at] > 0;
  });
}
const optimumOfAnyPowers = (links, model) =>
  largest(subsetsWhere(links, (set) => hasPowers(set, model)));

function toProblem(links, model, rest) {
  return {
    nodes: links.flatMap(({ sender, receiver }, at) => [
      { id: `s${at}`, ...sender },
      { id: `r${at}`, ...receiver },
    ]),
    links: links.map((_, at) => ({ from: `s${at}`, to: `r${at}` })),
    exponent: ALPHA,
    noiseDbm: -Infinity,
    thresholdDb: 0,
    bidirectional: model === bidirectional,
    ...rest,
  };
}

/** Eight links with lengths up to 30 times apart, from crowded to sparse. */
const CASES = Array.from({ length: 24 }, (_, seed) => {
  const random = createRandom(seed);
  return Array.from({ length: 8 }, () => {
    const [x, y] = [0, 1].map(() => 2000 * (1 + seed) * random.float());
    const [length, angle] = [500 * 30 ** random.float(), 2 * Math.PI * random.float()];
    return {
      sender: { x, y },
      receiver: { x: x + length * Math.cos(angle), y: y + length * Math.sin(angle) },
    };
  });
});

function expectWithinTwice(one, other) {
  expect(Math.max(one / other, other / one)).toBeLessThanOrEqual(2);
}

test('the package finds the same optima as the enumeration here', () => {
  for (const links of CASES)
    for (const model of MODELS)
      for (const t of [-0.5, 0, 0.5, 1, 1.5])
        expect(largestFeasibleSet(toProblem(links, model, { power: t })).chosen).toHaveLength(
          optimum(links, rule(t), model),
        );
});

test('Theorem 2: in the bidirectional model, any power is as good as its conjugate', () => {
  for (const links of CASES) {
    for (const power of [rule(0), rule(0.25), ERRATIC]) {
      const pair = [power, conjugate(power)];
      expectWithinTwice(...pair.map((each) => optimum(links, each, bidirectional)));
      const [own, other] = pair.map((each) => sum(borne(links, each, bidirectional)));
      expect(own / other).toBeCloseTo(1, 9);
    }
  }
});

test('Theorem 3: so is a non-increasing or super-linear power in the directed model', () => {
  for (const links of CASES) {
    for (const power of MONOTONE) {
      expectWithinTwice(
        optimum(links, power, directed),
        optimum(links, conjugate(power), directed),
      );
      // Lemma 2.
      const pairs = feasibleSets(links, power, directed, 3 ** ALPHA).filter(
        ({ length }) => length === 2,
      );
      for (const [v, w] of pairs)
        expect(Math.abs(Math.log(directed(v, w) / directed(w, v)))).toBeLessThanOrEqual(
          Math.log(3),
        );
    }
  }
});

test('Theorem 4: none of those beats uniform power', () => {
  for (const links of CASES) {
    for (const model of MODELS) {
      for (const power of MONOTONE)
        expect(optimum(links, power, model)).toBeLessThanOrEqual(
          2 * optimum(links, rule(0), model),
        );
      for (const set of feasibleSets(links, rule(-0.5), model, 3 ** ALPHA))
        expect(sum(borne(set, rule(0), model))).toBeLessThanOrEqual((1 + 3 ** -ALPHA) * set.length);
    }
  }
});

test('Theorem 5: a power between uniform and linear serves every set that both serve', () => {
  for (const links of CASES) {
    for (const model of MODELS) {
      const both = feasibleSets(links, rule(0), model).filter(
        (set) => Math.max(...borne(set, rule(1), model)) <= 1,
      );
      for (const t of [0.1, 0.5, 0.9]) {
        expect(Math.max(...both.flatMap((set) => borne(set, rule(t), model)))).toBeLessThanOrEqual(
          1,
        );
        expect(2 * optimum(links, rule(t), model)).toBeGreaterThanOrEqual(
          optimum(links, rule(0), model),
        );
      }
    }
  }
});

test('Theorem 6: under non-increasing and super-linear powers, the two models hold and schedule alike', () => {
  for (const links of CASES) {
    for (const power of MONOTONE) {
      expectWithinTwice(...MODELS.map((model) => optimum(links, power, model)));
      // Lemma 4: a handshake costs a factor of 3^α in the SINR at most.
      for (const set of feasibleSets(links, power, directed, 3 ** ALPHA))
        expect(Math.max(...borne(set, power, bidirectional))).toBeLessThanOrEqual(1);
    }
    for (const power of [0, 1]) {
      const schedules = MODELS.map((model) => shortestSchedule(toProblem(links, model, { power })));
      expect(schedules.map(({ optimal }) => optimal)).toEqual([true, true]);
      expectWithinTwice(...schedules.map(({ slots }) => slots.length));
    }
  }
});

test('Theorem 7: under mean power they hold alike too', () => {
  for (const links of CASES) {
    expectWithinTwice(...MODELS.map((model) => optimum(links, rule(0.5), model)));
    for (const set of feasibleSets(links, rule(0.5), directed, 2 ** ALPHA))
      expect(sum(borne(set, rule(0.5), bidirectional))).toBeLessThanOrEqual(2 * set.length);
  }
});

test('Theorems 8 and 9: mean power, and the bidirectional model, come close to the best of any powers', () => {
  for (const links of CASES) {
    const best = MODELS.map((model) => optimumOfAnyPowers(links, model));
    MODELS.forEach((model, at) => {
      const mean = optimum(links, rule(0.5), model);
      expect(mean).toBeLessThanOrEqual(best[at]);
      expectWithinTwice(mean, best[at]);
    });
    expect(best[1]).toBeLessThanOrEqual(best[0]);
    const lengths = links.map(lengthOf);
    const logDelta = Math.log2(Math.max(...lengths) / Math.min(...lengths));
    expect(best[0] / best[1]).toBeLessThanOrEqual(Math.log2(logDelta) + Math.log2(links.length));
  }
});

describe.each([2, 3, 4, 5])('%i links that separate', (count) => {
  const onLine = (ends) =>
    Array.from({ length: count }, (_, at) => ends(at)).map(([from, to]) => ({
      sender: { x: from, y: 0 },
      receiver: { x: to, y: 0 },
    }));

  test('mean power from uniform and linear: nested, with lengths that grow exponentially', () => {
    const links = onLine((at) => [-(30 ** at), 30 ** at]);
    for (const model of MODELS) {
      expect([0, 0.5, 1].map((t) => optimum(links, rule(t), model))).toEqual([1, count, 1]);
      const found = [0, 0.5, 1].map((power) =>
        largestFeasibleSet(toProblem(links, model, { power })),
      );
      expect(found.map(({ chosen }) => chosen.length)).toEqual([1, count, 1]);
    }
  });

  // The paper only cites such a family. In this one, each link ends just short of the one before.
  test('the directed model from the bidirectional, and LOG* from mean power: doubly exponential lengths (Theorem 10)', () => {
    const lengthAt = (at) => (at < 0 ? 0 : 100 ** (2.2 ** at));
    const links = onLine((at) => [8 * lengthAt(at - 1) + lengthAt(at), 8 * lengthAt(at - 1)]);
    expect(optimum(links, conjugate(Math.log), directed)).toBe(count);
    expect(MODELS.map((model) => optimumOfAnyPowers(links, model))).toEqual([count, 1]);
    expect(optimum(links, rule(0.5), directed)).toBe(1);
  });
});
