// The flags that several commands share, and the readers of flags' values.

import { type Command, InvalidArgumentError, Option } from 'commander';
import { encodingOf } from '../support/encodings.js';
import { FORMATS } from './output/formats.js';

export function withFetchFlags(command: Command): Command {
  return command
    .optionsGroup('Requests:')
    .option(
      '-H, --header <header>',
      "send 'Name: value'; may be repeated",
      (line, earlier: string[] = []) => [...earlier, line],
    )
    .option('-A, --user-agent <name>', 'send this User-Agent')
    .option('--cookies <file>', 'keep cookies in this file between runs')
    .option('--timeout <seconds>', 'give up on a page after this (default: 30)', amount)
    .option('--retries <n>', 'try a failed request again (default: 2)', count)
    .option('--delay <seconds>', 'wait between two requests to one host', amountOrZero)
    .option('--cache <dir>', 'keep responses in this folder, and reuse them')
    .option('--proxy <url>', 'send requests through this proxy')
    .option('--cacert <file>', 'trust the certificates in this file too')
    .option('-k, --insecure', 'accept any certificate')
    .option('-v, --verbose', 'show each request on standard error');
}

export function withFileFlags(command: Command): Command {
  return command
    .option('--url <url>', "a file's address, for its relative links", absoluteUrl)
    .option('--encoding <label>', 'the encoding, instead of the detected one', encodingLabel);
}

export function withOutputFlags(
  command: Command,
  output = 'write to this file; its extension picks the format',
): Command {
  return command
    .optionsGroup('Output:')
    .option('-o, --output <file>', output)
    .addOption(new Option('--format <format>', 'how to print').choices(FORMATS))
    .option('--errors <file>', 'list the failed pages there, as --urls reads them');
}

/** A subcommand's flags, with those of its own that were written before its name. */
export function flagsOf<Flags>(command: Command): Flags {
  const parent = command.parent as Command;
  const early = parent.options.filter(
    (option) => parent.getOptionValueSource(option.attributeName()) === 'cli',
  );
  const stray = early.find((option) => !command.options.some((own) => own.long === option.long));
  if (stray) command.error(`error: ${command.name()} has no option ${stray.long}`);
  const header = [parent, command].flatMap((level) => level.getOptionValue('header') ?? []);
  return {
    ...command.opts(),
    ...Object.fromEntries(
      early.map((option) => [option.attributeName(), parent.getOptionValue(option.attributeName())]),
    ),
    header,
  } as Flags;
}

function numeric(pattern: RegExp, expected: string): (text: string) => number {
  return (text) => {
    if (!pattern.test(text)) throw new InvalidArgumentError(`It must be ${expected}.`);
    return Number(text);
  };
}

export const wholeNumber = numeric(/^[1-9]\d*$/, 'a whole number, 1 or more');
export const count = numeric(/^\d+$/, 'a whole number, 0 or more');
export const amount = numeric(/^(?=.*[1-9])\d*\.?\d+$/, 'a number above 0, such as 10 or 0.5');
const amountOrZero = numeric(/^\d*\.?\d+$/, 'a number such as 2 or 0.5');

function absoluteUrl(text: string): URL {
  if (!URL.canParse(text)) throw new InvalidArgumentError('It must be an absolute URL.');
  return new URL(text);
}

function encodingLabel(text: string): string {
  if (!encodingOf(text)) throw new InvalidArgumentError('It must be a label such as utf-8 or windows-1251.');
  return text;
}
