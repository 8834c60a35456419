/**
 * Lays a page out from its markup alone. It is parsed with scripting off, as we parse it, and loses its
 * style sheets and whatever would run, load or navigate.
 */
export async function show(tab, html) {
  await tab.setContent(
    `<!DOCTYPE html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
  );
  await tab.evaluate((source) => {
    const page = new DOMParser().parseFromString(source, 'text/html');
    for (const element of Document.prototype.querySelectorAll.call(
      page,
      'style, link, meta, base, script, noscript',
    )) {
      element.remove();
    }
    document.documentElement.replaceWith(page.documentElement);
  }, html);
}
