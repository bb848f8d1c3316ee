import fc from 'fast-check';

const VALUES = [
  ...[
    null,
    true,
    false,
    0,
    -1,
    1.5,
    '',
    'x',
    'query',
    'body',
    'array',
    'object',
    '__proto__',
    '#',
    '#/paths',
    "'*/`${\n",
    [],
    {},
    [null],
    [[]],
    [{}],
    ['x'],
  ],
  ...[
    { $ref: '#' },
    { $ref: '#/info' },
    { $ref: '#/paths' },
    { $ref: 'gone.yaml' },
    { $ref: '#/%' },
    { $ref: '\0' },
    { $ref: 7 },
    { type: 'array' },
  ],
];
const KEYS = [
  '$ref',
  '__proto__',
  'constructor',
  'toString',
  'x-a',
  'type',
  'items',
  'schema',
  'allOf',
  'required',
  'default',
  'in',
  '200',
  '',
  'a/b~c',
];

function slots(value, pointer = '#') {
  if (typeof value !== 'object' || !value) return [];
  return Object.keys(value).flatMap((key) => {
    const inner = `${pointer}/${encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'))}`;
    return [{ holder: value, key, pointer: inner }, ...slots(value[key], inner)];
  });
}

const put = (holder, key, value) =>
  Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
const copy = (value) => JSON.parse(JSON.stringify(value ?? null));

const EDITS = [
  ({ holder, key }, n) => put(holder, key, copy(VALUES[n % VALUES.length])),
  ({ holder, key }) => (Array.isArray(holder) ? holder.splice(key, 1) : delete holder[key]),
  ({ holder, key }, n) =>
    Array.isArray(holder) || (put(holder, KEYS[n % KEYS.length], holder[key]), delete holder[key]),
  ({ holder }, n) => Array.isArray(holder) || put(holder, KEYS[n % KEYS.length], copy(VALUES[n % VALUES.length])),
  ({ holder, key }, n, all) => put(holder, key, { $ref: all[n % all.length].pointer }),
  ({ holder, key }, n, all) => put(holder, key, copy(all[n % all.length].holder)),
];

/** Copies of the given specs with one to three edits each. */
export function mutated(specs) {
  const pick = fc.noBias(fc.nat());
  return fc
    .tuple(
      fc.constantFrom(...specs),
      fc.array(fc.tuple(fc.constantFrom(...EDITS), pick, pick), { minLength: 1, maxLength: 3 }),
    )
    .map(([spec, edits]) => {
      const result = copy(spec);
      for (const [edit, where, n] of edits) {
        const all = slots(result);
        edit(all[where % all.length], n, all);
      }
      return result;
    });
}
