// Settings to and from a URL's query. Only changes are written: the right side's as `right.name`, against the left.
import type { Field, Value } from './fields.js';
import { defaultSettings, frameOf, hasPixel, LOOK_FIELDS, type Settings, VIEW_FIELDS } from './settings.js';

type Values = Record<string, Value>;

const RIGHT = 'right.';
const LONGEST_QUOTE = 40;

const quote = (text: string): string => `“${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}”`;

const KEYS = new Set(Object.keys({ ...VIEW_FIELDS, ...LOOK_FIELDS }).map((key) => key.toLowerCase()));

/** Other parameters, such as `utm_source`, are added by whatever passed the link on. */
const looksLikeOurs = (name: string): boolean => /^(right|unit1)\./.test(name) || KEYS.has(name.toLowerCase());

export function writeQuery({ view, left, right }: Settings): string {
  const defaults = defaultSettings();
  const query = new URLSearchParams();
  const writeChanges = (values: Values, base: Values, prefix: string = ''): void => {
    for (const [key, value] of Object.entries(values)) {
      if (value !== base[key]) query.set(prefix + key, String(value).replace(/^#/, ''));
    }
  };
  writeChanges(hasPixel(view) ? view : { ...view, width: defaults.view.width }, defaults.view);
  writeChanges(left, defaults.left);
  if (view.split) writeChanges(right, left, RIGHT);
  return query.toString();
}

/** A bad entry leaves its setting as it would be without it, and adds to `problems`. */
export function readQuery(search: string): { settings: Settings; problems: string[] } {
  const { view, left } = defaultSettings();
  const rightChanges: Values = {};
  const problems: string[] = [];
  for (const [name, text] of new URLSearchParams(search)) {
    const isRight = name.startsWith(RIGHT);
    const key = isRight ? name.slice(RIGHT.length) : name;
    const isView = !isRight && Object.hasOwn(VIEW_FIELDS, key);
    const fields: Record<string, Field> = isView ? VIEW_FIELDS : LOOK_FIELDS;
    if (!Object.hasOwn(fields, key)) {
      if (looksLikeOurs(name)) problems.push(`The address has ${quote(name)}, which is not a setting. It is ignored.`);
      continue;
    }
    const value = fields[key].parse(text);
    const values: Values = isRight ? rightChanges : isView ? view : left;
    if (value !== undefined) values[key] = value;
    else problems.push(`The address sets ${name} to ${quote(text)}; it must be ${fields[key].expects}. It is ignored.`);
  }
  const { width, height } = frameOf(view);
  if (view.x >= width || view.y >= height) {
    problems.push(
      `The address picks (${view.x}, ${view.y}), which is outside a picture of ${width}×${height}. It is ignored.`,
    );
    Object.assign(view, { x: -1, y: -1 });
  }
  return { settings: { view, left, right: { ...left, ...rightChanges } }, problems };
}
