// The page's state, as its URL holds it.

/** What was typed into a form, by field name. A blank field is left out. */
export type Values = Readonly<Record<string, string>>;

const VIEWS = ['pattern', 'picture', 'compare', 'curves', 'capture', 'chain', 'sweep'] as const;
export type View = (typeof VIEWS)[number];

// `a` and `b` are patterns, each with its `family`. The rest are the options of a part of the page.
const PREFIXED = ['b', 'picture', 'file', 'call', 'curves', 'chain', 'sweep'] as const;
type Section = 'a' | (typeof PREFIXED)[number];

export type Address = { readonly view: View } & Readonly<Record<Section, Values>>;

export function parseAddress(search: string): Address {
  const query = new URLSearchParams(search);
  const view = VIEWS.find((each) => each === query.get('view')) ?? 'pattern';
  query.delete('view');
  const section = (prefix: string): Values =>
    Object.fromEntries(
      [...query]
        .filter(([name]) => prefixOf(name) === prefix)
        .map(([name, value]) => [name.slice(prefix.length), value]),
    );
  return {
    view,
    a: section(''),
    b: section('b.'),
    picture: section('picture.'),
    file: section('file.'),
    call: section('call.'),
    curves: section('curves.'),
    chain: section('chain.'),
    sweep: section('sweep.'),
  };
}

/** The URL is relative, so that it holds behind a proxy's path prefix. */
export function formatAddress(address: Address): string {
  const query = new URLSearchParams(address.a);
  if (address.view !== 'pattern') query.append('view', address.view);
  for (const section of PREFIXED) {
    for (const [name, value] of Object.entries(address[section])) {
      query.append(`${section}.${name}`, value);
    }
  }
  return `?${query}`;
}

function prefixOf(name: string): string {
  return PREFIXED.map((section) => `${section}.`).find((each) => name.startsWith(each)) ?? '';
}

/** The change that shows another family. What was set up for the last one would not fit it. */
export function showing(a: Values): Partial<Address> {
  return { a, b: {}, picture: {}, file: {}, curves: {}, sweep: {} };
}

export function withValue(values: Values, name: string, value: string): Values {
  if (value.trim() !== '') return { ...values, [name]: value };
  return Object.fromEntries(Object.entries(values).filter(([each]) => each !== name));
}

/** Applies one of a problem's `choices`, which is a query string. */
export function withChoice(values: Values, choice: string): Values {
  return [...new URLSearchParams(choice)].reduce((all, pair) => withValue(all, ...pair), values);
}

const isPlace = (name: string) => /^\d+$/.test(name);

/** The list that a section holds under the names 0, 1, 2 and so on. */
export function listIn(values: Values): string[] {
  return Object.keys(values)
    .filter(isPlace)
    .map((place) => values[place]);
}

export function withList(values: Values, list: readonly string[]): Values {
  const others = Object.entries(values).filter(([name]) => !isPlace(name));
  return Object.fromEntries([...list.entries(), ...others]);
}
