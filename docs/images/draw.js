// `make pictures` runs this: it saves an example's time-distance graph as an SVG that stands alone.
'use strict';
const fs = require('node:fs');
const path = require('node:path');
const {test} = require('node:test');
const {STYLE, answer, openCharts} = require('../../tests/browser/charts-page');
const {example} = require('../../tests/browser/harness');

test('time-distance.svg', async (t) => {
  const result = answer(example('kr23/passing-loop.yaml'), 'reach', '--set', 'J=31');
  const page = await openCharts(t, result, {}, {viewport: {width: 736, height: 600}});
  const text = await page.locator('.chart-picture').first().evaluate((svg, rules) => {
    const style = document.createElementNS(svg.namespaceURI, 'style');
    style.textContent = rules;
    svg.prepend(style);
    svg.removeAttribute('tabindex');
    svg.setAttribute('aria-label', 'Time-distance graph');
    svg.setAttribute('viewBox', `0 0 ${svg.getAttribute('width')} ${svg.getAttribute('height')}`);
    return new XMLSerializer().serializeToString(svg);
  }, STYLE);
  fs.writeFileSync(path.join(__dirname, 'time-distance.svg'), `${text.replaceAll('><', '>\n<')}\n`);
});
