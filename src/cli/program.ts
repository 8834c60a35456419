import { Command, InvalidArgumentError, Option } from 'commander';
import { CONFLICT_MODES } from '../download/conflicts.js';
import { encodingOf } from '../support/encodings.js';
import { VERSION } from '../support/version.js';
import { crawl } from './crawl.js';
import { download } from './download.js';
import type { Exit } from './failures.js';
import { FORMATS } from './output/output.js';
import { query } from './query.js';
import { warn } from './terminal.js';

const QUOTES = 'Put a URL that holds $ in single quotes, or the shell will expand it.';

const HELP = `
Examples:
  shaman-ts https://example.com/ h1
  shaman-ts 'https://example.com/search#$post-q=owls' '.result a' --links
  shaman-ts page.html 'script:ldjson > offers' --json
  shaman-ts page.html '.item .prise' --explain
  curl -s https://example.com/ | shaman-ts - table --table --format csv
  shaman-ts https://example.com/ .item --extract schema.json --next a.next
  shaman-ts download https://example.com/report.pdf --dir files
  shaman-ts crawl recipe.json --max-pages 100

${QUOTES}

Exit status: 0 success, 1 no match or a failed page, 2 wrong usage,
3 a failed request.`;

const CRAWL_HELP = `
A recipe:
  { "start": { "https://shop.example/": "listing" },
    "pages": {
      "listing": { "follow": { "a.next": "listing", ".item a": "product" } },
      "product": { "extract": { "title": "h1" } } } }

With --state, the same command resumes the crawl after any interruption.
With --redis and --name, the same command run elsewhere joins the crawl.`;

/** The ways to print a match. Each excludes the others. */
const MODES = [
  ['--links', 'print absolute links'],
  ['--html', 'print markup'],
  ['--json', 'print the values of JSON nodes'],
  ['--table', "print tables' rows as records"],
  ['--explain', 'show what each step of the selector finds'],
  ['--extract <schema.json>', 'print a record for the page, or for each match'],
] as const;

/**
 * Parses the arguments and runs the command. Wrong usage, `--help` and `--version` throw a `CommanderError`.
 */
export async function runProgram(args: readonly string[], signal: AbortSignal): Promise<Exit | undefined> {
  let exit: Exit | undefined;
  const program = new Command('shaman-ts')
    .description('Reads values from HTML, JSON and XML with one selector language.')
    .version(VERSION)
    .exitOverride()
    .enablePositionalOptions()
    .helpCommand(true)
    .configureOutput({ outputError: (text) => warn(text.trimEnd().replace(/^error/, 'shaman-ts')) });

  program.argument('<page>', 'a URL, a file, or - for standard input').argument('[selector]', 'what to read');
  program
    .option('--attr <name>', 'print this attribute instead of the text')
    .option('--regex <re>', 'print what this regex captures');
  const modes = MODES.map(([flags, description]) => new Option(flags, description));
  for (const mode of modes) {
    program.addOption(
      mode.conflicts([
        'attr',
        'regex',
        ...modes.filter((other) => other !== mode).map((other) => other.attributeName()),
      ]),
    );
  }
  program
    .option('--next <selector>', 'follow this link from page to page')
    .option('--max-pages <n>', 'stop after this many pages', wholeNumber)
    .option('--url <url>', "a file's address, for its relative links", absoluteUrl)
    .option('--encoding <label>', "the page's encoding, instead of the detected one", encodingLabel);
  withSharedOptions(program)
    .addHelpText('after', HELP)
    .action(async (page, selector, flags) => {
      exit = await query(page, selector, flags, signal);
    });

  const downloadCommand = program
    .command('download')
    .description('save files; an interrupted download resumes')
    .argument('<url...>')
    .option('--dir <dir>', 'the folder to save in', '.')
    .addOption(
      new Option('--on-conflict <mode>', 'if the name is taken').choices(CONFLICT_MODES).default('rename'),
    );
  withSharedOptions(downloadCommand)
    .addHelpText('after', `\n${QUOTES}`)
    .action(async (urls, _, command) => {
      exit = await download(urls, flagsOf(command), signal);
    });

  const crawlCommand = program
    .command('crawl')
    .description('follow links and print records, by a recipe')
    .argument('[recipe.json]')
    .option('--concurrency <n>', 'pages at a time (default: 8)', wholeNumber)
    .option('--max-pages <n>', 'stop after this many pages', wholeNumber)
    .option('--max-depth <n>', 'follow at most this many links from the start', count)
    .option('--rate <n>', 'requests a second, such as 10 or 0.5', amount)
    .option('--give-up-after <seconds>', 'how long to wait for a host that is down', amount)
    .option('--no-robots', 'do not obey robots.txt')
    .addOption(
      new Option('--state <dir>', 'keep the crawl in this folder, and resume it').conflicts([
        'redis',
        'name',
      ]),
    )
    .option('--retry-failed', "try a stored crawl's failed pages again")
    .option('--redis <url>', 'keep the queue in this Redis')
    .option('--name <name>', "the crawl's name in Redis")
    .option('--results', 'print what the crawl has stored, and fetch nothing')
    .addOption(new Option('--delete', 'remove the crawl from Redis').conflicts('results'));
  withSharedOptions(crawlCommand)
    .addHelpText('after', CRAWL_HELP)
    .action(async (recipe, _, command) => {
      exit = await crawl(recipe, flagsOf(command), signal);
    });

  if (args.length === 0) program.help({ error: true });
  await program.parseAsync(args, { from: 'user' });
  return exit;
}

function withSharedOptions(command: Command): Command {
  return command
    .addOption(new Option('--format <format>', 'how to print').choices(FORMATS).default('lines'))
    .option('--cache <dir>', 'keep responses in this folder, and reuse them')
    .option('--cookies <file>', 'keep cookies in this file between runs')
    .option('--proxy <url>', 'send requests through this proxy');
}

/** A subcommand's flags, with those of its own that were written before its name. */
function flagsOf<Flags>(command: Command): Flags {
  const parent = command.parent as Command;
  const early = parent.options.filter(
    (option) => parent.getOptionValueSource(option.attributeName()) === 'cli',
  );
  const stray = early.find((option) => !command.options.some((own) => own.long === option.long));
  if (stray) command.error(`error: ${command.name()} has no option ${stray.long}`);
  return {
    ...command.opts(),
    ...Object.fromEntries(
      early.map((option) => [option.attributeName(), parent.getOptionValue(option.attributeName())]),
    ),
  } as Flags;
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

function count(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 0 or more.');
  return Number(text);
}

function amount(text: string): number {
  if (!/^\d*\.?\d+$/.test(text) || Number(text) === 0)
    throw new InvalidArgumentError('It must be a number above 0.');
  return Number(text);
}

function absoluteUrl(text: string): URL {
  if (!URL.canParse(text)) throw new InvalidArgumentError('It must be an absolute URL.');
  return new URL(text);
}

function encodingLabel(text: string): string {
  if (!encodingOf(text)) throw new InvalidArgumentError('It must be a label such as utf-8 or windows-1251.');
  return text;
}
