import { once } from 'node:events';
import { connect } from 'node:net';

/** Sends raw text to the service, and reads nothing until `readAll` is called. */
export async function openSocket(url, text, localAddress = '127.0.0.1') {
  const port = Number(new URL(url).port);
  const socket = connect({ port, host: '127.0.0.1', localAddress }).pause();
  socket.on('error', () => {});
  await once(socket, 'connect');
  socket.write(text);
  return Object.assign(socket, {
    /** Everything up to the close of the connection. */
    async readAll() {
      const chunks = [];
      socket.on('data', (chunk) => chunks.push(chunk)).resume();
      if (!socket.destroyed) await new Promise((closed) => socket.once('close', closed));
      return Buffer.concat(chunks).toString('latin1');
    },
  });
}

export function rawRequest(method, path, headers = {}) {
  const lines = Object.entries({ Host: 'test', ...headers }).map(
    ([name, value]) => `${name}: ${value}\r\n`,
  );
  return `${method} ${path} HTTP/1.1\r\n${lines.join('')}\r\n`;
}
