import { convolutional } from './convolutional.ts';
import { forney } from './forney.ts';
import { selfSync } from './self-sync.ts';

export const STREAMS = [selfSync, forney, convolutional];
