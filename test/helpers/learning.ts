import { learnSchema, parseHtml } from '../../src/index.js';

export const page = (html) => parseHtml(html, { url: 'https://shop.example/birds/' });

/** Learns from pairs of markup and record. */
export function learn(examples, options) {
  return learnSchema(
    examples.map(([html, record]) => ({ page: page(html), record })),
    options,
  );
}

/** What a schema that is learned from the examples, and then saved as JSON, gives on another page. */
export function taught(examples, html, options) {
  return page(html).extract(JSON.parse(JSON.stringify(learn(examples, options))));
}
