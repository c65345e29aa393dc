// Playwright needs WebDriver BiDi commands that Firefox ESR lacks, so this speaks Marionette:
// JSON over TCP, with each message led by its length and a colon.
import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { useService } from '../support/service.ts';
import { useScratchDirectory } from './tools.ts';

const service = useService();
const profile = useScratchDirectory();
const PATIENCE = { timeout: 60_000 };

async function* messagesOf(socket) {
  let bytes = Buffer.alloc(0);
  for await (const [chunk] of on(socket, 'data')) {
    bytes = Buffer.concat([bytes, chunk]);
    const start = bytes.indexOf(':') + 1;
    const end = start + Number(bytes.subarray(0, start - 1));
    if (start === 0 || bytes.length < end) continue;
    yield JSON.parse(bytes.subarray(start, end));
    bytes = bytes.subarray(end);
  }
}

/** Starts Firefox, and gives a function that sends it one WebDriver command. */
async function startFirefox() {
  const preferences = {
    'marionette.port': 0,
    'browser.download.folderList': 2,
    'browser.download.dir': profile,
  };
  const lines = Object.entries(preferences).map(
    (pair) => `user_pref(${pair.map((each) => JSON.stringify(each))});`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  const flags = ['--headless', '--marionette', '--no-remote', '--profile', profile];
  const firefox = spawn('firefox-esr', flags, {
    stdio: 'ignore',
    env: { ...process.env, HOME: profile },
  });
  await once(firefox, 'spawn');
  const exited = once(firefox, 'exit');
  onTestFinished(() => firefox.kill() && exited);

  const port = () => Number(readFileSync(join(profile, 'MarionetteActivePort'), 'utf8'));
  await expect.poll(port, PATIENCE).toBeGreaterThan(0);
  const socket = connect(port(), '127.0.0.1');
  onTestFinished(() => socket.destroy());
  const messages = messagesOf(socket);
  await messages.next();
  const send = async (command, parameters) => {
    const text = JSON.stringify([0, 0, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(text)}:${text}`);
    const [, , error, result] = (await messages.next()).value;
    if (error) throw new Error(`${command}: ${error.message}`);
    return result?.value;
  };
  await send('NewSession', { timeouts: { implicit: PATIENCE.timeout } });
  return send;
}

test('in Firefox, a family is searched for, and a download, a capture and curves work', async () => {
  const send = await startFirefox();
  const find = async (value) =>
    Object.values(await send('FindElement', { using: 'xpath', value }))[0];
  const click = async (text) =>
    send('ElementClick', { id: await find(`//*[self::a or self::button][.="${text}"]`) });
  const type = async (path, text) => send('ElementSendKeys', { id: await find(path), text });
  const input = (label) => `//input[@id=//label[.="${label}"]/@for]`;
  const shown = () =>
    expect.poll(async () => send('GetElementText', { id: await find('//main') }), PATIENCE);
  const [BACKSPACE, ENTER] = ['\uE003', '\uE007'];

  await send('Navigate', { url: `${service.url}/` });
  await send('ElementClick', { id: await find(input('Family')) });
  await type(input('Family'), 'lte turbo');
  await type(input('Family'), ENTER);
  await shown().toContain('lte-turbo_length-6144');
  await type(input('length'), `${BACKSPACE.repeat(4)}1056`);
  await click('Download');
  const file = join(profile, 'lte-turbo_length-1056_uint32.bin');
  const exported = await service.bytes('/v1/interleavers/lte-turbo/export?length=1056');
  await expect.poll(() => readFileSync(file), PATIENCE).toEqual(exported);

  await click('Capture');
  await type('//input[@type="file"]', file);
  await shown().toContain('The capture matches.');

  await send('Navigate', { url: `${service.url}/?view=curves&curves.frames=40` });
  await click('Run');
  await shown().toMatch(/Done.*95% interval/s);
});
