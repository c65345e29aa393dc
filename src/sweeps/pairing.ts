import type { Member } from './expand.ts';

/** A file's name without its folders and extensions. */
export function stemOf(name: string): string {
  return name.replace(/^.*[\\/]/s, '').replace(/(?<=.)(\.[a-z]\w*)+$/i, '');
}

/**
 * Gives a function from a file's name to the patterns that it fits: the one whose exported name it
 * has, or else those whose swept values are all among the numbers and words of its name. A number
 * after a parameter's name, as in rv2, is that parameter's value.
 */
export function pairing(members: readonly Member[], stems: readonly string[]) {
  const byStem = new Map(members.map((member, i) => [stems[i].toLowerCase(), member]));
  // Indexed by one of their numbers, so that many files against many patterns stay quick.
  const byNumber = new Map<number | undefined, Member[]>();
  for (const member of members) {
    const key = numbersOf(member).at(-1);
    byNumber
      .set(key, byNumber.get(key) ?? [])
      .get(key)
      ?.push(member);
  }
  // A hyphen after a letter or a digit only separates, and so does a point among whole numbers.
  const hasFractions = members.flatMap(numbersOf).some((value) => !Number.isInteger(value));
  const number = `(?:(?<![a-z\\d])-)?\\d+${hasFractions ? '(?:\\.\\d+)?' : ''}`;
  const anyNumber = new RegExp(number, 'gi');
  const labels = [...new Set(members.flatMap(({ swept }) => Object.keys(swept)))].map((name) => {
    const label = name.replace(/[A-Z]/g, '[-_ ]?$&');
    return [name, new RegExp(`(?<![a-z])${label}[-_= ]?(${number})`, 'gi')] as const;
  });

  const fitting = (text: string) => {
    const numbers = (text.match(anyNumber) ?? []).map(Number);
    const words = wordsOf(text);
    const stated = labels.flatMap(([name, label]) =>
      Array.from(text.matchAll(label), ([, value]) => [name, Number(value)] as const),
    );
    return [...new Set([...numbers, undefined])]
      .flatMap((key) => byNumber.get(key) ?? [])
      .filter(
        (member) =>
          stated.every(([name, value]) => allows(member, name, value)) &&
          holdsAll(numbers, numbersOf(member)) &&
          textsOf(member).every((each) => words.includes(wordsOf(each))),
      );
  };

  return (name: string): Member[] => {
    const stem = stemOf(name);
    const exact = byStem.get(stem.toLowerCase());
    if (exact) return [exact];
    const inName = fitting(stem);
    // A run may keep each size in a folder of its own: K1056/addr.txt.
    return inName.length > 0 ? inName : fitting(name.replace(/[^\\/]*$/, '') + stem);
  };
}

function allows({ swept }: Member, name: string, value: number): boolean {
  return typeof swept[name] !== 'number' || swept[name] === value;
}

function numbersOf({ swept }: Member): number[] {
  return Object.values(swept).filter((value) => typeof value === 'number');
}

function textsOf({ swept }: Member): string[] {
  return Object.values(swept)
    .filter((value) => typeof value !== 'number')
    .map(String);
}

/** Runs of letters and of digits, each between spaces, so that rate2_3 holds 2/3. */
function wordsOf(text: string): string {
  return ` ${(text.toLowerCase().match(/[a-z]+|\d+/g) ?? []).join(' ')} `;
}

/** A value that is swept twice, as in rows=4 and columns=4, must be in the name twice. */
function holdsAll(numbers: readonly number[], wanted: readonly number[]): boolean {
  const count = (list: readonly number[], value: number) =>
    list.filter((each) => each === value).length;
  return wanted.every((value) => count(numbers, value) >= count(wanted, value));
}
