import type { Node } from '../../dom/node.js';
import { maskQuotations } from '../../dom/page.js';
import { pageUrl, parseForeignUrl, withoutFragment } from '../../dom/urls.js';
import { linkIn } from '../../http/paging/pager.js';
import { isFetchable, type Plan } from '../../http/request/plan.js';
import { DEFAULT_POLICY, policyOf } from '../../http/request/referrer.js';
import type { Reply } from '../../http/response/reply.js';
import type { Schema } from '../../read/records/schema.js';
import { diagnose } from '../../selector/explain/explain.js';
import { selectAll, selectFirst } from '../../selector/query.js';
import { sha256 } from '../../support/hash.js';
import type { CompiledRecipe, Follow, PageKind } from '../recipe/compile.js';
import type { CrawlResult } from '../recipe/types.js';
import type { Task } from '../store/store.js';
import { observeFields } from './fields.js';
import type { Findings } from './findings.js';
import { type Planner, SITEMAP } from './planner.js';
import type { Scope } from './scope.js';
import { readSitemap } from './sitemap.js';

export interface Surroundings {
  readonly recipe: CompiledRecipe;
  readonly planner: Planner;
  readonly scope: Scope;
  readonly findings: Findings;
}

/** Reads the links and the records of one page. One part that fails does not cost the others. */
export class Reading {
  /** By key. The first link to a page decides its kind. */
  readonly links = new Map<string, Task>();
  results: CrawlResult[] = [];
  /** Whether the page only repeats the one before it. */
  isRepeat = false;

  constructor(
    private readonly around: Surroundings,
    private readonly reply: Reply,
    private readonly plan: Plan,
    private readonly task: Task,
  ) {}

  readSitemap(sitemap: number): void {
    const { reply, around } = this;
    const listed = readSitemap(reply, this.plan.request.url);
    const parse = (references: readonly string[]) =>
      references
        .flatMap((reference) => parseForeignUrl(reference, reply.request.url) ?? [])
        .filter(isFetchable);
    const at = `the sitemap ${sitemap + 1}`;
    // Each sitemap that is passed over may list thousands of pages, so one is enough for a warning.
    for (const url of parse(listed.sitemaps)) {
      this.offer(url, { kind: SITEMAP, sitemap, depth: 0 }, `"sitemaps", for ${url.host},`);
    }
    let isAnyWanted = false;
    for (const url of parse(listed.pages)) {
      const kind = around.recipe.sitemaps[sitemap]?.kindOf(url.href);
      if (kind !== undefined) this.offer(url, { kind, depth: 0 }, at);
      isAnyWanted ||= kind !== undefined;
    }
    if (listed.sitemaps.length > 0) return;
    const example = listed.pages[0]
      ? `that matches, and lists ones such as ${listed.pages[0]}`
      : 'or sitemap';
    around.findings.observe(
      'no-links',
      at,
      isAnyWanted,
      () => `No page came from ${at}. ${reply.shownUrl} lists no URL ${example}.`,
    );
  }

  readPage(kind: PageKind): void {
    const { root } = this.reply;
    for (const follow of kind.follow) this.guarded(() => this.follow(root, kind, follow));
    const content = [...this.links.keys()];
    if (!this.task.isRevisit) this.guarded(() => this.readRecords(root, kind));
    if (kind.pager) this.guarded(() => this.turnPage(kind, content));
  }

  private follow(root: Node, { name }: PageKind, { selector, link, kind, carry, readCarry }: Follow): void {
    const subject = `\`${selector}\` in pages.${name}.follow`;
    const matches = selectAll(root, selector);
    let hasLink = false;
    for (const [index, match] of matches.entries()) {
      const holder = link === undefined ? match : selectFirst(match, link);
      const found = holder && linkIn(holder);
      if (!found) continue;
      hasLink = true;
      const carried = this.around.scope.has(found.url) ? readCarry?.(match, index) : undefined;
      if (carried?.error) {
        this.results.push({
          url: withoutFragment(pageUrl(found.url)),
          kind,
          error: carried.error,
          from: this.reply.shownUrl,
        });
        continue;
      }
      const record = carried?.record as Task['carry'];
      if (carry && record) this.observeFields(carry, record, match, `pages.${name}.follow.carry`);
      this.offer(found.url, { kind, depth: 1, carry: record }, subject, found.source);
    }
    this.around.findings.observe('no-links', subject, hasLink, () => {
      const [first] = matches;
      const isInner = first && link !== undefined;
      return `The selector ${subject} never gave a link. ${this.hint(isInner ? first : root, isInner ? link : selector)}`;
    });
  }

  private readRecords(root: Node, { name, schema, each, readPage, readRow }: PageKind): void {
    const add = (record: unknown, node: Node) => {
      const own = record as Record<string, unknown>;
      if (schema) this.observeFields(schema, own, node, `pages.${name}.extract`);
      const data = this.task.carry ? { ...this.task.carry, ...own } : own;
      this.results.push({ url: this.reply.shownUrl, kind: name, data });
    };
    if (readPage) add(readPage(root, ''), root);
    if (!readRow || each === undefined) return;
    const rows = selectAll(root, each);
    for (const [index, row] of rows.entries()) {
      const { record, error } = readRow(row, index);
      if (error) this.fail(error);
      else add(record, row);
    }
    const subject = `\`${each}\` in pages.${name}.each`;
    this.around.findings.observe(
      'no-rows',
      subject,
      rows.length > 0,
      () => `The selector ${subject} never matched. ${this.hint(root, each)}`,
    );
  }

  /** A page repeats the one before if it looks the same, or has the same rows and links. */
  private turnPage({ name, pager, each }: PageKind, links: readonly string[]): void {
    if (!pager) return;
    const { task, reply, around } = this;
    const records = this.results.flatMap(({ data }) => data ?? []);
    const hasContent = links.length > 0 || (each !== undefined && records.length > 0);
    const content = JSON.stringify([links, records], (_, part) =>
      typeof part === 'bigint' ? String(part) : part,
    );
    const prints = [pager.printOf(reply), ...(hasContent ? [sha256(content).slice(0, 24)] : [])];
    this.isRepeat = prints.some((print) => task.prints?.includes(print));
    if (this.isRepeat) return;

    const turn = pager.after(reply, this.plan);
    const subject = `pages.${name}.next`;
    around.findings.observe('no-links', subject, turn !== null, () => {
      const why =
        pager.selector === null
          ? `${reply.shownUrl} has no Link header with rel=next.`
          : this.hint(reply.root, pager.selector);
      return `${subject} never led to a next page${pager.selector === null ? '' : ` by \`${pager.selector}\``}. ${why}`;
    });
    if (!turn) return;
    const start = around.planner.isStart(task) ? task.key : task.start;
    const later = { kind: name, depth: 0, carry: task.carry, start, prints };
    if ('url' in turn) {
      this.offer(turn.url, later, subject, turn.source);
      return;
    }
    const url = task.value ? task.url : start === task.key ? undefined : (task.url ?? task.key);
    const key = sha256(JSON.stringify([url ?? start, name, turn.value.text]));
    this.links.set(key, { ...later, key, url, value: turn.value, from: reply.shownUrl });
  }

  /** Adds a link. Its `depth` is the step that it takes, until the visitor makes that the whole depth. */
  private offer(link: URL, rest: Omit<Task, 'key'>, subject: string, source?: Node): void {
    const { scope, findings, planner } = this.around;
    const isAllowed = scope.has(link);
    findings.observe(
      'off-hosts',
      subject,
      isAllowed,
      () =>
        `All the links of ${subject} lead off the crawl's hosts. To follow them, add ${link.host} to the recipe's hosts.`,
    );
    if (!isAllowed) return;
    const clean = link.username || link.password ? pageUrl(link) : link;
    const key = planner.keyOf(clean);
    // A next page may also be among the followed links, where it would lose what it carries.
    const earlier = this.links.get(key);
    if (earlier && !rest.prints) return;
    const url = withoutFragment(clean);
    const policy = source ? policyOf(source) : DEFAULT_POLICY;
    this.links.set(key, {
      key,
      ...rest,
      url: url === key ? undefined : url,
      from: this.reply.shownUrl,
      policy: policy === DEFAULT_POLICY ? undefined : policy,
    });
  }

  private observeFields(schema: Schema, record: object, node: Node, at: string): void {
    observeFields(this.around.findings, schema, record, at, (selector) => this.hint(node, selector));
  }

  private hint(context: Node, selector: string): string {
    const why = selectFirst(context, selector)
      ? [`\`${selector}\` matches, but not what is wanted.`]
      : diagnose(context, selector);
    return maskQuotations(context.tree.page, [`At ${this.reply.shownUrl}:`, ...why].join('\n  '));
  }

  /** A selector may fail on a page's broken JSON, and a `transform` may throw anything. */
  private guarded(read: () => void): void {
    try {
      read();
    } catch (thrown) {
      this.fail(thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown }));
    }
  }

  private fail(error: Error): void {
    const { kind, from } = this.task;
    this.results.push({ url: this.reply.shownUrl, kind, error, ...(from !== undefined && { from }) });
  }
}
