import type { Socket } from 'node:net';
import { Budget, type Claim } from '../engine/budget.ts';

/** Connections past MAX_CONNECTIONS that are kept until they show whether they are probes. */
export const MOST_EXTRA = 128;

/** Shares MAX_CONNECTIONS between addresses, and keeps a way in for probes when all are taken. */
export class Connections {
  readonly #places: Budget;
  /** Oldest first. */
  readonly #extra = new Set<Socket>();

  constructor(most: number) {
    this.#places = new Budget(most);
  }

  accept(socket: Socket): void {
    if (this.#places.hasRoom(1)) {
      this.#place(socket);
      return;
    }
    this.#extra.add(socket);
    socket.once('close', () => this.#extra.delete(socket));
    if (this.#extra.size <= MOST_EXTRA) return;
    const [oldest] = this.#extra;
    this.#extra.delete(oldest);
    oldest.destroy();
  }

  isExtra(socket: Socket): boolean {
    return this.#extra.has(socket);
  }

  /** Gives an extra connection a place, if one is free or another address must give one up. */
  admit(socket: Socket): boolean {
    if (!this.#places.makeRoom(networkOf(socket.remoteAddress), 1)) return false;
    this.#extra.delete(socket);
    this.#place(socket);
    return true;
  }

  #place(socket: Socket): void {
    const client = networkOf(socket.remoteAddress);
    const claim: Claim = { client, giveWay: () => socket.destroy() };
    this.#places.count(claim, 1);
    socket.once('close', () => this.#places.release(claim));
  }
}

/** What counts as one client: an IPv4 address, or an IPv6 /64, in which a host may pick any address. */
export function networkOf(address = ''): string {
  if (!address.includes(':')) return address;
  if (address.includes('.')) return address.slice(address.lastIndexOf(':') + 1);
  const [head, tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const zeros = Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0');
  const groups = [...head, ...zeros, ...tail].slice(0, 4);
  return groups.map((group) => Number.parseInt(group, 16).toString(16)).join(':');
}
