import { trimSpace } from '../../support/strings.js';
import { productToken, productTokens } from './robots-agents.js';
import { matches, type Pattern, readPattern, targetOf } from './robots-paths.js';

/** What a robots.txt says. `userAgent` is a whole `User-Agent` header. */
export interface RobotsRules {
  allows(url: URL, userAgent: string): boolean;
  /** The milliseconds to leave between requests, or 0. */
  crawlDelay(userAgent: string): number;
  readonly sitemaps: string[];
}

interface Rule {
  readonly pattern: Pattern;
  readonly allows: boolean;
}

/** What the file says to one name, in all the groups that have it. */
interface Agent {
  readonly groups: Set<readonly Rule[]>;
  delay: number;
}

/** RFC 9309 asks for lenience, so the usual misspellings and a missing colon are read as they were meant. */
const LINE =
  /^\s*(?:(?<agent>user[ _-]?agent)|(?<allow>allow)|(?<disallow>diss?all?ow)|(?<delay>crawl[ _-]?delay)|(?<sitemap>site-?map))(?:\s*:|\s)(?<value>.*)/is;

/** Reads a robots.txt as RFC 9309 says. The standard lets a crawler stop at 500 KiB, but this reads it all. */
export function parseRobots(text: string): RobotsRules {
  const agents = new Map<string, Agent>();
  const sitemaps = new Set<string>();
  let group: Rule[] = [];
  let isNaming = false;
  // A `Crawl-delay` must not end a group's names, but it is meant for only those that stand just above it.
  let paced: Agent[] = [];
  let previous: Record<string, string | undefined> = {};

  for (const line of text.split(/[\r\n]+/)) {
    const record = LINE.exec(line.replace(/#.*/s, ''))?.groups;
    if (!record) continue;
    const value = trimSpace(record.value ?? '');
    if (record.sitemap) {
      if (value !== '') sitemaps.add(value);
      continue;
    }
    if (record.agent) {
      if (!isNaming) group = [];
      if (!previous.agent) paced = [];
      isNaming = true;
      const name = /^\*(?:\s|$)/.test(value.trim()) ? '*' : productToken(value.trim());
      const agent = agents.get(name) ?? { groups: new Set(), delay: 0 };
      agents.set(name, agent);
      agent.groups.add(group);
      paced.push(agent);
    } else if (record.delay) {
      const delay = millisecondsOf(value);
      if (delay > 0) for (const agent of paced.splice(0)) agent.delay = Math.max(agent.delay, delay);
    } else {
      isNaming = false;
      if (value !== '') group.push({ pattern: readPattern(value), allows: Boolean(record.allow) });
    }
    previous = record;
  }

  // A client asks about each of its URLs under the same name.
  let last: { header: string; agent: Agent | undefined } | undefined;
  const agentFor = (header: string) => {
    if (last?.header !== header) {
      last = { header, agent: agents.get(productTokens(header).find((name) => agents.has(name)) ?? '*') };
    }
    return last.agent;
  };
  return {
    allows: (url, header) => url.pathname === '/robots.txt' || isAllowed(url, agentFor(header)?.groups ?? []),
    crawlDelay: (header) => agentFor(header)?.delay ?? 0,
    sitemaps: [...sitemaps],
  };
}

/** The longest rule that matches decides, and `Allow` wins a tie. */
function isAllowed(url: URL, groups: Iterable<readonly Rule[]>): boolean {
  const target = targetOf(url);
  let best = { length: 0, allows: true };
  for (const group of groups) {
    for (const { pattern, allows } of group) {
      const outranks = pattern.length > best.length || (pattern.length === best.length && allows);
      if (outranks && matches(pattern, target)) best = { length: pattern.length, allows };
    }
  }
  return best.allows;
}

/** A longer timer than this would fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

function millisecondsOf(seconds: string): number {
  return Math.min(Math.round(Number.parseFloat(seconds.replace(',', '.')) * 1000), LONGEST_DELAY);
}
