/** One value is wrong (400), the values do not go together (422), or the input is too large (413). */
export type InputErrorKind = 'invalid' | 'conflict' | 'too-large';

/** The caller's mistake. The message says what was wrong and what would work. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly kind: InputErrorKind;
  /** The parameter or field that is wrong, if it is one. */
  readonly parameter: string | null;
  /** Query strings, such as `length=1056`, each of which corrects or disambiguates the request. */
  readonly choices?: readonly string[];

  constructor(
    kind: InputErrorKind,
    parameter: string | null,
    detail: string,
    choices?: readonly string[],
  ) {
    super(detail);
    this.kind = kind;
    this.parameter = parameter;
    this.choices = choices;
  }
}

export function invalid(parameter: string | null, detail: string): InputError {
  return new InputError('invalid', parameter, detail);
}

export function conflict(parameter: string | null, detail: string): InputError {
  return new InputError('conflict', parameter, detail);
}

/** For input that can be read in several ways. Each choice is a query string that settles it. */
export function ambiguous(parameter: string | null, detail: string, choices: readonly string[]) {
  return new InputError('conflict', parameter, detail, choices);
}

/** A function's result, or the InputError that it threw. */
export function attempt<Result>(make: () => Result): Result | InputError {
  try {
    return make();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

type Suggestion = string | number | boolean;

/** The same error, with what would work as its `choices`: values of its parameter, or whole settings. */
export function suggest(
  error: InputError,
  values: readonly (Suggestion | Readonly<Record<string, Suggestion>>)[],
): InputError {
  const choices = values.map((value) => {
    const settings = typeof value === 'object' ? value : { [error.parameter ?? '']: value };
    const pairs = Object.entries(settings).map(([name, each]) => [name, String(each)]);
    return String(new URLSearchParams(pairs as [string, string][]));
  });
  return new InputError(error.kind, error.parameter, error.message, choices);
}

/** For an option that the caller sent and that would have no effect. */
export function inapplicable(name: string, value: unknown, subject: string): InputError {
  return conflict(name, `${name}=${value} does not apply to ${subject}. Leave it out.`);
}

const LONGEST_ECHO = 60;

/** Cuts a caller's text to a length that an error can repeat. */
export function shorten(text: string): string {
  return text.length > LONGEST_ECHO ? `${text.slice(0, LONGEST_ECHO)}...` : text;
}

/** Shows a caller's value in a message, briefly and with control characters escaped. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value));
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** "a", "a or b", "a, b or c". */
export function listed(items: readonly unknown[], conjunction: 'or' | 'and' = 'or'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** "1 value", "3 values". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
