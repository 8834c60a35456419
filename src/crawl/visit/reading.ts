import type { Node } from '../../dom/node.js';
import { maskQuotations } from '../../dom/page.js';
import { readableText } from '../../dom/text.js';
import { pageUrl, withoutFragment } from '../../dom/urls.js';
import { linkIn, type Pager } from '../../http/paging/pager.js';
import type { Plan } from '../../http/request/plan.js';
import type { Reply } from '../../http/response/reply.js';
import type { Schema } from '../../read/records/schema.js';
import { diagnose } from '../../selector/explain/explain.js';
import { selectAll, selectFirst } from '../../selector/query.js';
import { sha256 } from '../../support/hash.js';
import type { Follow, PageKind } from '../recipe/compile.js';
import type { CrawlResult } from '../recipe/types.js';
import type { Task } from '../store/store.js';
import { observeFields } from './fields.js';
import { Links } from './links.js';
import type { Surroundings } from './surroundings.js';

/** Reads the links and the records of one page. One part that fails does not cost the others. */
export class Reading {
  private readonly links: Links;
  private readonly results: CrawlResult[] = [];

  constructor(
    private readonly around: Surroundings,
    private readonly reply: Reply,
    private readonly plan: Plan,
    private readonly task: Task,
  ) {
    this.links = new Links(around, reply);
  }

  /** A page that only repeats the one before it gives nothing. */
  readPage(kind: PageKind): { links: Task[]; results: CrawlResult[] } {
    // A body that cannot be parsed throws here, so it fails the page once and not each of its parts.
    const { root } = this.reply;
    const { pager } = kind;
    for (const follow of kind.follow) this.guarded(() => this.follow(root, kind, follow));
    if (!this.task.isRevisit) this.guarded(() => this.readRecords(root, kind));
    this.observeLanding(root);
    let isRepeat = false;
    if (pager) {
      this.guarded(() => {
        const prints = this.printsOf(kind, pager);
        isRepeat = prints.some((print) => this.task.prints?.includes(print));
        if (!isRepeat) this.turnPage(kind, pager, prints);
      });
    }
    return isRepeat ? { links: [], results: [] } : { links: this.links.tasks, results: this.results };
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
      this.links.offer(found.url, { kind, depth: 1, carry: record }, subject, found.source);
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
  private printsOf({ each }: PageKind, pager: Pager): string[] {
    const looks = pager.printOf(this.reply);
    const links = this.links.tasks.map(({ key }) => key);
    const { records } = this;
    const hasRows = each !== undefined && records.length > 0;
    // Where nothing but errors came, the same links do not show that the content is the same.
    const hasOnlyErrors = records.length === 0 && this.results.length > 0;
    const hasContent = hasRows || (links.length > 0 && !hasOnlyErrors);
    return hasContent ? [looks, printOf([links, records])] : [looks];
  }

  /** A login page often has the way back in its query, so that each redirect to it seems to lead to a new page. */
  private observeLanding(root: Node): void {
    const { plan, task } = this;
    const landing = this.reply.request.url;
    if (!landing.search || landing.pathname === plan.request.url.pathname || task.prints) return;
    const shown = plan.secrets.show(new URL(landing.pathname, landing));
    // Carried values differ wherever a page leads.
    const print = printOf([shown, readableText(root), task.carry ? [] : this.records]);
    this.around.findings.countRedirect(print, shown);
  }

  private get records(): unknown[] {
    return this.results.flatMap(({ data }) => data ?? []);
  }

  private turnPage({ name }: PageKind, pager: Pager, prints: readonly string[]): void {
    const { task, reply, around } = this;
    const turn = pager.after(reply, this.plan);
    const subject = `pages.${name}.next`;
    around.findings.observe('no-links', subject, turn !== null, () => {
      const problem = `${subject} never led to a next page`;
      const { selector } = pager;
      if (selector === null) return `${problem}. ${reply.shownUrl} has no Link header with rel=next.`;
      return `${problem} by \`${selector}\`. ${this.hint(reply.root, selector)}`;
    });
    if (!turn) return;
    const start = around.planner.isStart(task) ? task.key : task.start;
    const later = { kind: name, depth: 0, carry: task.carry, start, prints };
    if ('url' in turn) this.links.offer(turn.url, later, subject, turn.source);
    else this.links.offerAgain(task, { ...later, value: turn.value });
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

function printOf(content: unknown): string {
  const json = JSON.stringify(content, (_, part) => (typeof part === 'bigint' ? String(part) : part));
  return sha256(json).slice(0, 24);
}
