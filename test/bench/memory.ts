import { readFileSync, writeFileSync } from 'node:fs';

export const MIB = 1024 * 1024;

function statusMiB(pid, field) {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  return Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(status)[1]) / 1024;
}

export const residentMiB = (pid) => statusMiB(pid, 'VmRSS');

/** Linux's high-water mark, since the start or since `resetPeak`. */
export const peakMiB = (pid) => statusMiB(pid, 'VmHWM');

export function resetPeak(pid) {
  writeFileSync(`/proc/${pid}/clear_refs`, '5');
}

/** A JSON body of at most this size, whose `data` is a multiple of four numbers of seven digits. */
export function jsonOfSize(bytes) {
  const values = 4 * Math.floor((bytes - '{"data":[]}'.length) / 32);
  return Buffer.from(`{"data":[${'1234567,'.repeat(values - 1)}1234567]}`);
}
