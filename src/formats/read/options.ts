// The read options as parameters, and what an answer says of its file.
import { bitOrderField, byteOrderField, dtypeField } from '../../schema/conventions.ts';
import {
  choice,
  flag,
  integer,
  integerChoice,
  list,
  model,
  optional,
  real,
  text,
} from '../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../schema/limits.ts';
import { readers } from '../registry.ts';

const NAMES = { maxLength: 2048 };
const maximum = DEFAULT_LIMITS.sequenceLength;
const RAW_ONLY = 'Only for a file of raw bytes';

/** The options that any file takes. Detection fills in those that are left out. */
export const readFields = {
  inputFormat: optional(
    choice(
      'InputFormat',
      readers.map(({ id }) => id),
      "The file's format, as `read.format` names it. Default: what its bytes show.",
    ),
  ),
  signal: optional(
    text(
      'The column, variable, array, log field or waveform signal to read. The last part of its name is enough, if no other has it. A list such as `D2,D1,D0` joins bits into a bus, top bit first.',
      NAMES,
    ),
  ),
  inputSignal: optional(text("As `signal`, for a device's input. Give `outputSignal` too.", NAMES)),
  outputSignal: optional(text("As `signal`, for a device's output.", NAMES)),
  clock: optional(
    text(
      'The signal at whose edges to sample, taking the values from just before each. `none` takes every row or change.',
      NAMES,
    ),
  ),
  edge: optional(
    choice('ClockEdge', ['rising', 'falling'], 'The edge of `clock`. Default `rising`.'),
  ),
  when: optional(
    text(
      'Keeps the samples at which each listed signal has its value: `valid=1,ready=1`. `all` keeps every sample.',
      NAMES,
    ),
  ),
  inputWhen: optional(text('As `when`, for the input alone.', NAMES)),
  outputWhen: optional(text('As `when`, for the output alone.', NAMES)),
  radix: optional(
    integerChoice(
      [2, 8, 10, 16],
      'The radix of numbers in text. Default: what the file states or its digits show.',
    ),
  ),
  signed: optional(flag("Whether the words are in two's complement.")),
  wordBits: optional(
    integer(
      'Each value holds this many bits of a sequence, in `bitOrder`. With `signed`, for numbers: the width of a word.',
      { minimum: 1, maximum: 1024 },
    ),
  ),
  skip: optional(
    integer('How many values of the file to pass over at its start.', { minimum: 0, maximum }),
  ),
  take: optional(
    integer('How many values of the file to use. Default: all the rest.', { minimum: 1, maximum }),
  ),
  header: optional(flag('Whether the first line of a text file names its columns.')),
  decimalMark: optional(
    choice(
      'DecimalMark',
      ['point', 'comma'],
      'The decimal mark in text. The other one may then separate thousands.',
    ),
  ),
  matrixOrder: optional(
    choice(
      'MatrixOrder',
      ['rows', 'columns'],
      'Reads a matrix as one list: row by row, or column by column.',
    ),
  ),
};

/** The options of a file that holds a table, or data for one. */
export const tableReadFields = {
  dtype: optional(dtypeField(`${RAW_ONLY}: the type of its elements. Default \`uint32\`.`)),
  byteOrder: optional(byteOrderField(`${RAW_ONLY}. Default \`little\`.`)),
  ...readFields,
};

/** The options of a file that holds a sequence, or data for one. */
export const sequenceReadFields = {
  elementBits: optional(
    integerChoice([1, 8], `${RAW_ONLY}: packed bits (1, the default) or int8 (8).`),
  ),
  bitOrder: optional(
    bitOrderField(
      "The order of the bits in a byte or a word. Default `msb-first`, unless the family's standard packs `lsb-first`.",
    ),
  ),
  ...readFields,
};

export const readSchema = model('Reading', 'What was read from the body.', {
  format: text(`One of ${readers.map(({ id }) => `\`${id}\``).join(', ')}. More may be added.`),
  count: integer(
    "The number of values, with words counted in bits. Of an input and an output, the output's.",
  ),
  signal: optional(text('The signal, column or variable that was taken.')),
  inputSignal: optional(text('The one that was taken for the input.')),
  outputSignal: optional(text('The one that was taken for the output.')),
  clock: optional(text('The clock that it was sampled with.')),
  signals: optional(
    list(text('A name.'), 'If the file has several: the first of those that `signal` could name.'),
  ),
  radix: optional(integer('The radix of numbers in text.')),
  wordBits: optional(integer('The bits of a sequence that each value held.')),
  ignored: list(
    text('What was passed over, and why.'),
    'Everything in the file that was not used.',
  ),
});

export const placeFields = {
  line: optional(integer('The line of the file that has the value, counted from 1.')),
  time: optional(
    real('In a waveform or a log: the time at which the value was sampled, as the file counts it.'),
  ),
  timeUnit: optional(text('One unit of `time`, such as `1ps` or `10ns`, if the file states it.')),
};
