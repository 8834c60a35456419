import { Command, Option } from 'commander';
import { CONFLICT_MODES } from '../download/conflicts.js';
import { VERSION } from '../support/version.js';
import { crawl } from './crawl.js';
import { download } from './download.js';
import type { Exit } from './failures.js';
import {
  amount,
  count,
  flagsOf,
  wholeNumber,
  withFetchFlags,
  withFileFlags,
  withOutputFlags,
} from './flags.js';
import { CRAWL_HELP, HELP, LEARN_HELP, QUOTES } from './help.js';
import { learn } from './learn.js';
import { query } from './query.js';
import { warn } from './terminal.js';

/** The ways to print a match. Each excludes the others. */
const MODES = [
  ['--links', 'print absolute links'],
  ['--html', 'print markup'],
  ['--markdown', 'print Markdown'],
  ['--json', 'print the values of JSON nodes'],
  ['--table', "print tables' rows as records"],
  ['--extract <schema>', 'print records, by a schema in a file or inline'],
  ['--find <value>', 'print the selectors that give this value'],
  ['--explain', 'show what each step of the selector finds'],
] as const;

/** Parses the arguments and runs the command. Wrong usage, `--help` and `--version` throw a `CommanderError`. */
export async function runProgram(args: readonly string[], signal: AbortSignal): Promise<Exit | undefined> {
  let exit: Exit | undefined;
  const program = new Command('shaman-ts')
    .description('Reads values from HTML, JSON and XML with one selector language.')
    .usage('[options] [page] [selector]\n       shaman-ts <command> [options]')
    .version(VERSION)
    .exitOverride()
    .enablePositionalOptions()
    .helpCommand(true)
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({ outputError: (text) => warn(usageMessage(text)) });

  queryCommand(program).action(async (page, selector, flags) => {
    exit = await query(page, selector, flags, signal);
  });
  downloadCommand(program.command('download')).action(async (urls, _, command) => {
    exit = await download(urls, flagsOf(command), signal);
  });
  learnCommand(program.command('learn')).action(async (source, fields, _, command) => {
    exit = await learn(source, fields, flagsOf(command), signal);
  });
  crawlCommand(program.command('crawl')).action(async (recipe, _, command) => {
    exit = await crawl(recipe, flagsOf(command), signal);
  });

  if (args.length === 0) program.help({ error: true });
  await program.parseAsync(args, { from: 'user' });
  return exit;
}

/** The value of a mistyped flag is left out, since it may be a password. */
function usageMessage(text: string): string {
  return text
    .trimEnd()
    .replace(/^error/, 'shaman-ts')
    .replace(/(unknown option '(?:--[^=']*(?==)|-\w)).*'/s, "$1'");
}

function queryCommand(program: Command): Command {
  program
    .argument('[page]', 'a URL or a file; leave it out for a piped page')
    .argument('[selector]', 'what to read; leave it out for an overview')
    .optionsGroup('What to print:')
    .option('--attr <name>', 'print this attribute instead of the text')
    .option('--regex <re>', 'print what this regex captures');
  const modes = MODES.map(([flags, description]) => new Option(flags, description));
  for (const mode of modes) {
    const others = modes.filter((other) => other !== mode).map((other) => other.attributeName());
    program.addOption(mode.conflicts(['attr', 'regex', ...others]));
  }
  program
    .optionsGroup('Pages:')
    .option('--urls <file>', 'read each URL in this file, or - for a pipe')
    .option('--concurrency <n>', 'with --urls, pages at a time (default: 8)', wholeNumber)
    .option('--next <next>', "go on by a link's selector, or {param, …}")
    .option('--max-pages <n>', 'with --next, stop after this many pages', wholeNumber);
  return withFetchFlags(withOutputFlags(withFileFlags(program))).addHelpText('after', HELP);
}

function downloadCommand(command: Command): Command {
  command
    .description('save files; an interrupted download resumes')
    .argument('[url...]')
    .option('--urls <file>', 'save each URL in this file, or - for a pipe')
    .option('--dir <dir>', 'the folder to save in (default: this one)')
    .addOption(new Option('--on-conflict <mode>', 'if the name is taken').choices(CONFLICT_MODES));
  return withFetchFlags(withOutputFlags(command, 'save one URL as this file')).addHelpText(
    'after',
    `\n${QUOTES}`,
  );
}

function learnCommand(command: Command): Command {
  command
    .description('print the schema that gives example values')
    .argument('<source>', 'a file of examples, or one page: a URL or a file')
    .argument('[name=value...]', "that page's values")
    .addOption(new Option('--from <part>', 'where to look').choices(['markup', 'data', 'both']))
    .option('-o, --output <file>', 'write the schema to this file');
  return withFetchFlags(withFileFlags(command)).addHelpText('after', LEARN_HELP);
}

function crawlCommand(command: Command): Command {
  command
    .description('follow links and print records, by a recipe')
    .argument('[recipe.json]')
    .option('--concurrency <n>', 'pages at a time (default: 8)', wholeNumber)
    .option('--max-pages <n>', 'stop after this many pages', wholeNumber)
    .option('--max-depth <n>', 'follow at most this many links in a row', count)
    .option('--rate <n>', 'requests a second, such as 10 or 0.5', amount)
    .option('--give-up-after <seconds>', 'how long to wait for a host that is down', amount)
    .option('--no-robots', 'do not obey robots.txt')
    .optionsGroup('A stored crawl:')
    .addOption(new Option('--state <dir>', 'keep the crawl in this folder').conflicts(['redis', 'name']))
    .option('--redis <url>', 'keep the crawl in this Redis')
    .option('--name <name>', "the crawl's name in Redis")
    .option('--retry-failed', 'try its failed pages again')
    .option('--results', 'print what it has stored, and fetch nothing')
    .addOption(new Option('--delete', 'remove it from Redis').conflicts('results'));
  return withFetchFlags(withOutputFlags(command)).addHelpText('after', CRAWL_HELP);
}
