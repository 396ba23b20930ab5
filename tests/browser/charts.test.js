'use strict';
const assert = require('node:assert/strict');
const {test} = require('node:test');
const {answer, openCharts} = require('./charts-page');
const {example} = require('./harness');

const LOOP = example('kr23/passing-loop.yaml');
const chart = (page, heading) => page.locator('section.chart', {hasText: heading});
const texts = (within, selector) => within.locator(selector).allTextContents();
const marks = (within) => texts(within, '.chart-mark > title');
const count = (within, selector) => within.locator(selector).count();
const side = (terms, op, bound) => ({terms, op, bound});

/** A timetable's rows for a train that takes 5 from node to node. */
const run = (start, ...nodes) => nodes.map((node, i) => ({
  node, arrival: `${start + 5 * i}`, departure: `${start + 5 * i}`,
  next: nodes[i + 1] && [node, nodes[i + 1]].sort().join(''),
}));

test('a timetable has its nodes in order, and parallel tracks on one row', async (t) => {
  const page = await openCharts(t, answer(LOOP, 'reach', '--set', 'J=31'));
  const graph = chart(page, 'Time-distance');
  assert.deepEqual(await texts(graph, '.chart-row'), ['W', 'n1', 'P1 / P2', 'n2', 'E']);
  assert.deepEqual(await texts(graph, '.chart-tag'), ['up', 'down']);
  const dashes = await graph.locator('.chart-line').evaluateAll((lines) =>
    lines.map((line) => getComputedStyle(line).strokeDasharray));
  assert.equal(new Set(dashes).size, 2);
  assert.deepEqual((await marks(chart(page, 'segment is held'))).slice(0, 2),
    ['up holds w from 0 to 6', 'down holds w from 25 to 31']);
});

test('a branch gets a band, and a ring repeats its first node', async (t) => {
  const timetable = {a: run(0, 'A', 'B', 'C', 'D'), b: run(20, 'A', 'B', 'X'),
    c: run(0, 'P', 'Q', 'R', 'P')};
  const graph = chart(await openCharts(t, {timetable}), 'Time-distance');
  assert.equal((await texts(graph, '.chart-row')).join(''), 'ABCDPQRPBX');
});

test('a lock takes a whole part, and a jam leaves it held', async (t) => {
  const stages = Object.entries({eastbound: 'west bridge tunnel east',
    westbound: 'east tunnel bridge west'}).flatMap(([route, sections]) =>
    sections.split(' ').map((section, i) => ({route, section, locked_later: i === 2})));
  const result = answer(example('routes/single-track.yaml'), 'deadlock');
  const held = await marks(await openCharts(t, result, {stages}));
  assert.equal(held.length, 4);
  assert.ok(held.includes('freight holds bridge from 0, and still at the end'));
  assert.match(held[0], /^freight holds west from 0 to /);
});

test('a train without a name goes by its route', async (t) => {
  const trace = [{time: '1', event: 'lock', route: 'r', section: 's'},
    {time: '7/3', event: 'release', route: 'r', section: 's'}];
  assert.deepEqual(await marks(await openCharts(t, {trace})), ['r holds s from 1 to 7/3']);
});

test("a circuit's arrivals come from its running times", async (t) => {
  const calls = [{circuit: 'c', node: 'A', time: '1/3'}, {circuit: 'c', node: 'B', time: '0.5'}];
  const c = [{station: 'A', departure: '0', train: 't'},
    {station: 'B', departure: '1', train: 't'}];
  assert.deepEqual(await marks(await openCharts(t, {timetable: {c}}, {calls})),
    ['t: A 0, B 1/3–1, A 3/2']);
});

test('a round from a station back to it leaves its row', async (t) => {
  const calls = [{circuit: 'c', node: 'A', time: '2'}];
  const c = ['0', '5'].map((departure) => ({station: 'A', departure, train: 't'}));
  const page = await openCharts(t, {timetable: {c}}, {calls});
  assert.deepEqual(await texts(page, '.chart-row'), ['A', 'c (halfway)']);
  assert.deepEqual(await marks(page), ['t: A 0, A 2–5, A 7']);
  assert.equal(await count(page, '.chart-mark > circle'), 2);
});

test('under signals, a train holds a circuit while it locks it or is in it', async (t) => {
  const trace = [
    {time: '100', event: 'set', route: 'r'},
    {time: '102', event: 'enter', unit: 'u', circuit: 'a', from: 'W', to: 'x'},
    {time: '104', event: 'enter', unit: 'v', circuit: 'b', from: 'x', to: 'y', frees: 'a'},
    {time: '107', event: 'stop', to: 'y', frees: 'b'},
    {time: '109', event: 'enter', unit: 'w', circuit: 'c', from: 'y', to: 'E'},
    {time: '110', event: 'leave', to: 'E', frees: 'c'},
  ].map((event) => ({...event, train: 't'}));
  const page = await openCharts(t, {trace},
    {table: [{id: 'r', circuits: ['a', 'b']}], signals: [{name: 'S', node: 'y'}]});
  assert.deepEqual(await marks(page), ['t: W 102, S 107–109, E 110',
    't holds a from 100 to 104; in it 102–104', 't holds b from 100 to 109; in it 104–109',
    't holds c from 109 to 110; in it 109–110']);
  assert.equal(await page.getByLabel('From time').last().inputValue(), '100');
});

test('a region fills its plot, and regions within it add no lines', async (t) => {
  const regions = [[side({J: '1', p: '-3'}, '>=', '50')], [side({J: '1', p: '-4'}, '>', '55')]];
  const page = await openCharts(t, {regions});
  assert.equal((await texts(page, '.chart-row')).at(-1), '10');
  for (const [part, number] of [['.chart-line', 2], ['circle', 1], ['.chart-arrow', 1]]) {
    assert.equal(await count(page, part), number, part);
  }
});

test('an outline runs just where a random union has its boundary', async (t) => {
  const page = await openCharts(t, {});
  const faults = await page.evaluate(() => {
    let seed = 1;
    const roll = (sides) => (seed = seed * 48271 % 2147483647) % sides;
    const some = (most, make) => Array.from({length: 1 + roll(most)}, make);
    return Array.from({length: 300}, (_, round) => {
      const regions = some(4, () => window.chartSlice(some(3, () => ({
        terms: {x: roll(3) - 1, y: roll(3) - 1}, op: ['>', '>=', '<', '<=', '='][roll(5)],
        bound: roll(5),
      })), ['x', 'y'], new Map()));
      const {edges} = window.chartOutline(regions, [6, 6]);
      const inside = (point) => regions.some((region) => window.chartContains(region, point));
      // Lines run along the grid and its diagonals, and no two meet at these points.
      const probes = Array.from({length: 36}, (_, i) =>
        [[0.25, 0, 0, 1], [0, 0.25, 1, 0], [0.25, 0.25, 1, -1], [0.25, 0.75, 1, 1]]
          .map(([x, y, ...across]) => [x + i % 6, y + Math.floor(i / 6), ...across])).flat();
      return probes.flatMap(([x, y, u, v]) => {
        const near = [0, 0.01, -0.01].map((step) => inside([x + step * u, y + step * v]));
        const wanted = new Set(near).size > 1 ? [!near[0]] : [];
        const drawn = edges.filter(({ends: [p, q]}) => Math.hypot(p[0] - x, p[1] - y) +
          Math.hypot(q[0] - x, q[1] - y) - Math.hypot(p[0] - q[0], p[1] - q[1]) < 1e-9);
        return `${drawn.map((edge) => edge.open)}` === `${wanted}` ? [] : `${round}: ${x}, ${y}`;
      });
    }).flat();
  });
  assert.deepEqual(faults, []);
});

test('a number line has open ends, closed ends and an arrow', async (t) => {
  const regions = [[side({p: '3'}, '>', '1'), side({p: '1'}, '<=', '2.5')],
    [side({p: '1'}, '=', '4')], [side({p: '1'}, '>=', '6')]];
  const page = await openCharts(t, {regions});
  assert.deepEqual((await texts(page, '.chart-end')).sort(), ['1/3', '2.5', '4', '6']);
  assert.equal(await count(page, 'circle.chart-open'), 1);
  assert.equal(await count(page, 'circle.chart-solid'), 3);
  assert.ok(await count(page, '.chart-arrow'));
});

test('three parameters give a choice of axes, and a field for the third', async (t) => {
  const regions = [[side({J: '1', p: '-2'}, '>', '4'), side({q: '1'}, '<', '1/2')]];
  const page = await openCharts(t, {regions, example: {values: {J: '5', p: '0', q: '0'}}});
  assert.deepEqual(await marks(page),
    ['J − 2 p > 4 and q < 1/2', 'example: J = 5, p = 0, q = 0']);
  assert.equal(await count(page, '.chart-strict'), 1);
  await page.getByLabel('q =').fill('1/2');
  assert.deepEqual(await marks(page), []);
  await page.getByLabel('q =').fill('x');
  assert.equal(await page.getByLabel('q =').getAttribute('aria-invalid'), 'true');
  await page.locator('select').last().selectOption('q');
  assert.deepEqual(await texts(page, '.chart-name'), ['J', 'q']);
  assert.equal(await count(page, '.chart-strict'), 2);
  assert.ok(await page.getByLabel('p =').isVisible());
});

test('bounds are bars, which the keyboard reads out', async (t) => {
  const page = await openCharts(t, answer(example('routes/two-platforms.yaml'), 'bounds'));
  assert.equal(await count(page, 'section'), 4);
  for (const key of ['Tab', 'ArrowRight', 'ArrowLeft']) await page.keyboard.press(key);
  assert.deepEqual(await texts(chart(page, 'Wait before'), '.chart-readout'),
    ['express: 0 to 4.5']);
  const widths = await chart(page, 'Occupation').locator('.chart-mark').first().locator('rect')
    .evaluateAll((bars) => bars.map((bar) => bar.width.baseVal.value));
  assert.ok(Math.abs(widths[1] / widths[0] - 0.2 / 0.3) < 0.001);
});

test('names stay text', async (t) => {
  const name = '</script><b>&x';
  const page = await openCharts(t, {timetable: {[name]: run(0, name, 'B')},
    regions: [[side({[name]: '1'}, '>=', '1')]], trains: {[name]: {throughput: ['1', '2']}}});
  assert.equal(await count(page, 'b'), 0);
  assert.equal(await page.locator('section', {hasText: name}).count(), 4);
});

test('results of other shapes get no chart', async (t) => {
  const page = await openCharts(t, {timetable: {a: 'x', b: [{node: 'A', arrival: 'soon'}]},
    regions: ['north'], trains: 3, sections: [null], trace: [1, {event: 'lock'}]});
  await page.evaluate(() => window.drawCharts(document.body, null, {}));
  assert.equal(await count(page, 'section'), 0);
});

test('fifty trains fit a phone in the dark, and a span of time can be chosen', async (t) => {
  const timetable = Object.fromEntries(Array.from({length: 50}, (_, i) =>
    [`t${i}`, run(6 * i, ...'ABCDEFGH')]));
  const page = await openCharts(t, {timetable}, {},
    {viewport: {width: 360, height: 700}, colorScheme: 'dark'});
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const graph = chart(page, 'Time-distance');
  const collisions = await graph.locator('text').evaluateAll((labels) => {
    const boxes = labels.map((label) => label.getBBox());
    return boxes.filter((a, i) => boxes.slice(0, i).some((b) => a.x < b.x + b.width &&
      b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height)).length;
  });
  assert.equal(collisions, 0);
  await graph.getByLabel('to', {exact: true}).fill('10');
  assert.deepEqual(await texts(graph, '.chart-tag'), ['t0', 't1']);
});
