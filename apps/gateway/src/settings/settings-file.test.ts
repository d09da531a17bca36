import { expect, it } from 'vitest';
import { parseSettings } from './settings-file.js';

it('reads YAML and JSON alike, with the store beside the file', () => {
  const wanted = { httpPort: 0, data: '/etc/site/store' };
  expect(
    parseSettings('formatVersion: 1\r\nhttpPort: 0\r\ndata: store\r\n', '/etc/site/a.yaml'),
  ).toEqual(wanted);
  expect(parseSettings('{"httpPort": 0, "data": "store"}', '/etc/site/a.json')).toEqual(wanted);
  expect(parseSettings('# nothing yet', 'a.yaml')).toEqual({});
});

it('keeps ids as they were typed', () => {
  const text =
    'anchors: [{ id: 007, x: 1, y: 2 }]\ngroups: [{ name: 1.10, quantity: 200, nodes: [7, true] }]';
  expect(parseSettings(text, 'a.yaml')).toEqual({
    anchors: [{ id: '007', x: 1, y: 2 }],
    groups: [{ name: '1.10', quantity: 200, nodes: ['7', 'true'] }],
  });
});

it.each([
  ['anchors:\n  - { id: a, x: 1, y: 1 }\n  - { id: b, x: 1 }', 'a.yaml:3: anchors[1].y: '],
  [
    'groups:\n  - { name: g, quantity: heat, nodes: [a] }',
    'a.yaml:2: groups[0].quantity: must be temperatureC',
  ],
  ['site: a\nhttpPort: 70000', 'a.yaml:2: httpPort: Too big'],
  ['\nhttp_port: 1', 'a.yaml:2: http_port: is not a setting'],
  ['site: a\nsite: b', 'a.yaml:2: Map keys must be unique'],
  ['formatVersion: 2', 'a.yaml:1: formatVersion: this Motewise reads version 1 only'],
  ['- a', 'a.yaml:1: must be a map'],
  ['site: *nowhere', 'a.yaml: Unresolved alias'],
])('names the place and cause in %j', (text, message) => {
  expect(() => parseSettings(text, 'a.yaml')).toThrow(message);
});

it('takes numbers in quotes, and no-break spaces for blanks', () => {
  const text = 'site: "007"\nhttpPort:\xa0"8080"';
  expect(parseSettings(text, 'gateway.yaml')).toEqual({ site: '007', httpPort: 8080 });
});

it('refuses deep nesting', () => {
  expect(() => parseSettings('['.repeat(100), 'gateway.yaml')).toThrow('100 levels');
});
