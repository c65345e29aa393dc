import type { Member } from './expand.ts';

/** A file's name without its folders and extensions. */
export function stemOf(name: string): string {
  return name.replace(/^.*[\\/]/s, '').replace(/(?<=.)(\.[a-z]\w*)+$/i, '');
}

/**
 * Gives a function from a file's name to the patterns that it fits: the one whose exported name it
 * has, or else those whose swept values are all among the numbers and words of its name.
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

  const fitting = (text: string) => {
    const numbers = (text.match(/\d+/g) ?? []).map(Number);
    const words = ` ${wordsOf(text)} `;
    const fits = [...new Set([...numbers, undefined])]
      .flatMap((key) => byNumber.get(key) ?? [])
      .filter(
        (member) =>
          holdsAll(numbers, numbersOf(member)) &&
          textsOf(member).every((each) => words.includes(` ${wordsOf(each)} `)),
      );
    const labelled = fits.length > 1 ? fits.filter((member) => isLabelledIn(text, member)) : [];
    return labelled.length > 0 ? labelled : fits;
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

/** Whether each swept number follows its parameter's name, as in rows4_columns8. */
function isLabelledIn(text: string, { swept }: Member): boolean {
  const joined = text.replace(/(?<!\d)[^a-z\d]+/gi, '');
  return Object.entries(swept)
    .filter(([, value]) => typeof value === 'number')
    .every(([name, value]) => new RegExp(`${name}0*${value}(?!\\d)`, 'i').test(joined));
}

function numbersOf({ swept }: Member): number[] {
  return Object.values(swept).filter((value) => typeof value === 'number');
}

function textsOf({ swept }: Member): string[] {
  return Object.values(swept)
    .filter((value) => typeof value !== 'number')
    .map(String);
}

function wordsOf(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, ' ')
    .trim();
}

/** A value that is swept twice, as in rows=4 and columns=4, must be in the name twice. */
function holdsAll(numbers: readonly number[], wanted: readonly number[]): boolean {
  const count = (list: readonly number[], value: number) =>
    list.filter((each) => each === value).length;
  return wanted.every((value) => count(numbers, value) >= count(wanted, value));
}
