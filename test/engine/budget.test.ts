import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Budget } from '../../src/engine/budget.ts';
import { FairQueue, MainThreadQueue } from '../../src/engine/queues.ts';

test('whatever the order of requests, a client is refused only if it has its share', () => {
  const steps = fc.array(
    fc.record({ client: fc.constantFrom('a', 'b', 'c'), ends: fc.boolean() }),
    {
      maxLength: 60,
      size: 'max',
    },
  );
  const property = fc.property(fc.integer({ min: 3, max: 9 }), steps, (capacity, sequence) => {
    const budget = new Budget(capacity);
    const open = new Set();
    const heldBy = (client) => [...open].filter((claim) => claim.client === client);
    for (const { client, ends } of sequence) {
      const [oldest] = heldBy(client);
      if (ends && oldest) {
        open.delete(oldest);
        budget.release(oldest);
      } else if (budget.makeRoom(client, 1)) {
        const claim = { client, giveWay: () => open.delete(claim) };
        open.add(claim);
        budget.count(claim, 1);
      } else {
        expect(heldBy(client).length).toBeGreaterThanOrEqual(Math.floor(capacity / 3));
      }
      expect(budget.used).toBe(open.size);
      expect(budget.used).toBeLessThanOrEqual(capacity);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("a client's only claim is never ended for another's", () => {
  const budget = new Budget(100);
  budget.count({ client: 'a', giveWay: expect.unreachable }, 100);
  expect(budget.makeRoom('b', 1)).toBe(false);
});

test('clients take turns in a queue', () => {
  const queue = new FairQueue();
  for (const item of ['a1', 'a2', 'a3', 'b1', 'b2', 'c1']) queue.add(item[0], item);
  queue.delete('b', 'b1');
  expect(Array.from({ length: 6 }, () => queue.take())).toEqual([
    ...['a1', 'b2', 'c1', 'a2', 'a3'],
    undefined,
  ]);
});

test('work on the main thread lets the event loop turn once its slice is spent', async () => {
  const queue = new MainThreadQueue();
  const order = [];
  const work = (name) => () => {
    for (const end = performance.now() + 11; performance.now() < end; );
    order.push(name);
    setImmediate(() => order.push('turn'));
  };
  const fail = () => expect.unreachable('planted');
  const results = ['a1', 'a2', 'a3', 'b1'].map((name) => queue.run(name[0], work(name)));
  await expect(queue.run('a', fail)).rejects.toThrow('planted');
  await Promise.all(results);
  expect(order.filter((name) => name !== 'turn')).toEqual(['a1', 'a2', 'b1', 'a3']);
  expect(order.indexOf('turn')).toBeLessThan(order.indexOf('b1'));
});

test('a slice is left out after a new connection, but not for ever', async () => {
  const queue = new MainThreadQueue();
  let now = 1000;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const work = vi.fn(() => {
    now += 10;
  });
  for (const _call of [1, 2]) queue.run('a', work);
  let turns = 0;
  for (; work.mock.calls.length < 2; turns++, now++) {
    queue.skipSlice();
    await new Promise(setImmediate);
  }
  expect(turns).toBe(41);
});
