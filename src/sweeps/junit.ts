import { describePlace } from '../formats/read/place.ts';
import type { FileResult, SweepVerdict } from './verify.ts';

/**
 * A sweep's verdict as a JUnit report: a test case for each pattern, those without a file
 * included, and one for each file that has no pattern.
 *
 * @example
 * writeFileSync('report.xml', junitReport(verifySweep('lte-turbo?length=*', files)));
 */
export function junitReport({ results, missingReferences, summary }: SweepVerdict): string {
  const cases = new Map<string, FileResult[]>();
  for (const result of results) {
    const name = result.reference ?? result.name;
    cases
      .set(name, cases.get(name) ?? [])
      .get(name)
      ?.push(result);
  }
  const causes = new Map(
    summary.flatMap(({ references, detail }) => references.map((each) => [each, detail])),
  );
  const all = [
    ...[...cases].map(([name, files]) => ({
      name,
      reasons: files.filter(({ match }) => !match).map(reasonOf),
    })),
    ...missingReferences.map((name) => ({
      name,
      reasons: ['No file was found for this pattern.'],
    })),
  ];
  const counts = `name="interleaverd" tests="${all.length}" failures="${all.filter(({ reasons }) => reasons.length > 0).length}" errors="0"`;
  const lines = all.map(({ name, reasons }) => {
    const start = `    <testcase classname="interleaverd" name="${escaped(name)}"`;
    if (reasons.length === 0) return `${start}/>`;
    const message = escaped(causes.get(name) ?? reasons[0]);
    return `${start}>\n      <failure message="${message}">${escaped(reasons.join('\n'))}</failure>\n    </testcase>`;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts}>`,
    `  <testsuite ${counts}>`,
    ...lines,
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}

/** Why one file failed, in a line. */
export function reasonOf({
  name,
  error,
  mismatches,
  firstMismatch,
  explanations,
}: FileResult): string {
  if (error) return `${name}: ${error}`;
  const index = firstMismatch?.index;
  const place = describePlace(firstMismatch ?? {});
  return `${name}: ${mismatches} wrong, the first at index ${index}${place}. ${explanations[0]?.detail ?? ''}`.trim();
}

/** XML 1.0 has no way to write most control characters, so they become U+FFFD. */
function escaped(text: string): string {
  return text
    .replace(/[^\P{Cc}\n]|\p{Cs}|[\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}
