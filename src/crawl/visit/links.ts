import type { Node } from '../../dom/node.js';
import { pageUrl, parseForeignUrl, withoutFragment } from '../../dom/urls.js';
import { isFetchable, type Plan } from '../../http/request/plan.js';
import { DEFAULT_POLICY, policyOf } from '../../http/request/referrer.js';
import type { Reply } from '../../http/response/reply.js';
import { sha256 } from '../../support/hash.js';
import type { Task } from '../store/store.js';
import { SITEMAP } from './planner.js';
import { readSitemap } from './sitemap.js';
import type { Surroundings } from './surroundings.js';

/** The tasks that the links of one page make. The first link to a page decides its kind. */
export class Links {
  private readonly byKey = new Map<string, Task>();

  constructor(
    private readonly around: Surroundings,
    private readonly reply: Reply,
  ) {}

  get tasks(): Task[] {
    return [...this.byKey.values()];
  }

  /** Adds a link. Its `depth` is the step that it takes, until the visitor makes that the whole depth. */
  offer(link: URL, rest: Omit<Task, 'key'>, subject: string, source?: Node): void {
    const { scope, findings, planner, recipe } = this.around;
    const isAllowed = scope.has(link);
    findings.observe(
      'off-hosts',
      subject,
      isAllowed,
      () =>
        `All the links of ${subject} lead off the crawl's hosts. To follow them, add ${link.host} to the recipe's hosts.`,
    );
    if (!isAllowed) return;
    const clean = planner.withoutClientQuery(link.username || link.password ? pageUrl(link) : link);
    // Each of the recipe's sitemaps has its own rules, so one that two of them list is read for both.
    const owner = rest.sitemap !== undefined && recipe.sitemaps.length > 1 ? `sitemap ${rest.sitemap} ` : '';
    const key = owner + planner.keyOf(clean);
    // A next page may also be among the followed links, where it would lose what it carries.
    const earlier = this.byKey.get(key);
    if (earlier && !rest.prints) return;
    const url = withoutFragment(clean);
    const policy = source ? policyOf(source) : DEFAULT_POLICY;
    this.byKey.set(key, {
      key,
      ...rest,
      url: url === key ? undefined : url,
      from: this.reply.shownUrl,
      policy: policy === DEFAULT_POLICY ? undefined : policy,
    });
  }

  /** Adds the request of `task` again, with another `value` of its paging parameter. */
  offerAgain(task: Task, later: Omit<Task, 'key'> & Required<Pick<Task, 'value'>>): void {
    const { start, kind, value } = later;
    // A start request is named by its key alone, since its URL is not for the store.
    const url = task.value || start === task.key ? task.url : (task.url ?? task.key);
    const key = sha256(JSON.stringify([url ?? start, kind, value.text]));
    this.byKey.set(key, { ...later, key, url, from: this.reply.shownUrl });
  }
}

/** The sitemaps and the wanted pages that a sitemap lists. `sitemap` says which of the recipe's led to it. */
export function sitemapLinks(around: Surroundings, reply: Reply, plan: Plan, sitemap: number): Task[] {
  const links = new Links(around, reply);
  const listed = readSitemap(reply, plan.request.url);
  const parse = (references: readonly string[]) =>
    references
      .flatMap((reference) => parseForeignUrl(reference, reply.request.url) ?? [])
      .filter(isFetchable);
  const at = `the sitemap ${sitemap + 1}`;
  // Each sitemap that is passed over may list thousands of pages, so one is enough for a warning.
  for (const url of parse(listed.sitemaps)) {
    links.offer(url, { kind: SITEMAP, sitemap, depth: 0 }, `"sitemaps", for ${url.host},`);
  }
  let isAnyWanted = false;
  for (const url of parse(listed.pages)) {
    const kind = around.recipe.sitemaps[sitemap]?.kindOf(url.href);
    if (kind === undefined) continue;
    links.offer(url, { kind, depth: 0 }, at);
    isAnyWanted = true;
  }
  if (listed.sitemaps.length === 0) {
    around.findings.observe('no-links', at, isAnyWanted, () => {
      const [example] = listed.pages;
      const lack = example ? `that matches, and lists ones such as ${example}` : 'or sitemap';
      return `No page came from ${at}. ${reply.shownUrl} lists no URL ${lack}.`;
    });
  }
  return links.tasks;
}
