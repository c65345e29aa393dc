// Makes today's OpenAPI document the released one, unless it would break a released client.
import { copyFileSync } from 'node:fs';
import { CURRENT, RELEASED, readDocument } from './document.ts';
import { breaches, promisesOf } from './promises.ts';

const current = promisesOf(readDocument(CURRENT));
const broken = breaches(promisesOf(readDocument(RELEASED)), current);
if (broken.length > 0) {
  console.error(`The document breaks released clients, so it is not copied:\n${broken.join('\n')}`);
  process.exit(1);
}
copyFileSync(CURRENT, RELEASED);
console.log(`${Object.keys(current).length} operations and models are released.`);
