import { installSelectorFinder } from './learn/find.js';

export { crawl, crawlResults } from './crawl/crawl.js';
export type { CheckedRecipe, CrawlResult, Recipe } from './crawl/recipe/types.js';
export type { CrawlOptions } from './crawl/run.js';
export type { CrawlProgress } from './crawl/store/store.js';
export type { CrawlWarning } from './crawl/visit/findings.js';
export type { PageResponse } from './dom/page.js';
export type { DownloadResult } from './download/conflicts.js';
export type { DownloadOptions, DownloadProgress } from './download/download.js';
export { WebFile, type WebFileInfo, type WebFileOptions } from './download/web-file.js';
export { ExtractionError, LimitError, ParseError, SelectorError, ShamanError } from './errors.js';
export { type Client, createClient } from './http/client.js';
export { GuardError, HttpError, MetaparameterError } from './http/errors.js';
export { getHtml, getJson, getString } from './http/fetch.js';
export type { PaginateOptions } from './http/paginate.js';
export type { Next } from './http/paging/pager.js';
export { withMetaparameters } from './http/request/fragment.js';
export type {
  CacheOptions,
  ClientOptions,
  FormFields,
  QueryFields,
  RequestOptions,
} from './http/request/options.js';
export type { TlsOptions } from './http/request/tls.js';
export type { TraceEvent } from './http/request/trace.js';
export { disableWebCache, enableWebCache } from './http/session.js';
export type { SubmitOptions } from './http/submit.js';
export { learnSchema } from './learn/learn.js';
export type { Example, LearnedSchema } from './learn/types.js';
export type { Limits } from './limits.js';
export type { LearnOptions } from './page/finder.js';
export { HtmlNode } from './page/html-node.js';
export { type ParseHtmlOptions, type ParseOptions, parseHtml, parseJson, parseXml } from './page/parse.js';
export { registerSelector } from './page/register.js';
export type { MarkdownOptions } from './read/markdown/markdown.js';
export type { ExtractAllOptions } from './read/records/extract-all.js';
export type { CheckedSchema, Extracted, Field, Schema } from './read/records/schema.js';
export type { TableOptions } from './read/tables/table.js';
export type { ValueOptions } from './read/values.js';
export type { Explanation } from './selector/explain/explain.js';

installSelectorFinder();
