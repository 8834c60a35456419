/** Any XPath expression as a step of a selector. */
export const step = (expression) => `:xpath('${expression.replace(/['\\]/g, '\\$&')}')`;
