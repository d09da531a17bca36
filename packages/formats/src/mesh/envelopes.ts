import { JsonItem, isObject } from '../json/json-item.js';
import { isJson, parseJson } from '../json/parse-json.js';

/** Where MQTT clients, Node-RED, Home Assistant and the replies of APIs put what they carry. */
const ENVELOPE_KEYS = [
  'payload',
  'message',
  'msg',
  'attributes',
  'result',
  'data',
  'value',
  'networkmap',
  'devices',
];
const MAX_DEPTH = 8;
/** Of a list of saved messages, the latest are searched. */
const MAX_MESSAGES = 1000;

/** The item, and then whatever it carries, as an object or as JSON in a text. */
export function* contentsOf(item: JsonItem, depth = 0): Generator<JsonItem, undefined> {
  const { value, file, path } = item;
  if (depth > MAX_DEPTH) return;
  if (typeof value === 'string') {
    if (isJson(value))
      yield* contentsOf(new JsonItem(parseJson(value, file), file, path), depth + 1);
    return;
  }
  yield item;
  const inner = Array.isArray(value)
    ? item.list().slice(-MAX_MESSAGES).reverse()
    : isObject(value)
      ? ENVELOPE_KEYS.map((key) => item.get(key))
      : [];
  // A list of rows may hold any text.
  const isCarried = ({ value: content }: JsonItem): boolean =>
    typeof content !== 'string' || /"(?:nodes|neighbors|features|error)"|"value":/.test(content);
  for (const content of inner.filter(isCarried)) yield* contentsOf(content, depth + 1);
}

/** The last Zigbee2MQTT map in a log, or in what `mosquitto_sub -v` prints. Its line keeps its number. */
export function findLoggedMap(text: string): string | undefined {
  if (!text.includes('"ieeeAddr')) return undefined;
  const at = text.lastIndexOf('"links');
  if (at < 0) return undefined;
  const [start, end] = [text.lastIndexOf('\n', at) + 1, text.indexOf('\n', at)];
  const line = text.slice(start, end < 0 ? undefined : end);
  const above = text.slice(0, start).replace(/[^\n]/g, '');
  const opening = line.indexOf('{"');
  if (opening >= 0) return above + line.slice(opening, line.lastIndexOf('}') + 1);
  // A payload that was laid out over many lines.
  return text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1) || undefined;
}
