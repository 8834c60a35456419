export const QUOTES = 'Put a URL that holds $ in single quotes, or the shell will expand it.';

export const HELP = `
Examples:
  shaman-ts https://example.com/                      what is on this page?
  shaman-ts https://example.com/ h1
  shaman-ts 'https://example.com/search#$post-q=owls' '.result a' --links
  shaman-ts https://example.com/ --find '1,299'       which selector gives it?
  shaman-ts page.html '.item .prise' --explain
  curl -s https://example.com/ | shaman-ts table --table --format csv
  shaman-ts https://example.com/ .item --extract '{name: "h2"}' --next a.next
  shaman-ts --urls list.txt --extract schema.json -o all.csv --errors failed
  shaman-ts download https://example.com/report.pdf --dir files
  shaman-ts crawl recipe.json --state shop -o shop.csv

${QUOTES}

Exit status: 0 success, 1 no match or a failed page or row, 2 wrong usage,
3 a failed request.`;

export const LEARN_HELP = `
Examples:
  shaman-ts learn https://shop.example/barn-owl title='Barn owl' price:=1299
  shaman-ts learn examples.json -o schema.json

name=text gives a string, and name:=json a number, null or any other value.
A name that is repeated makes a list. A file of examples holds:
  [{ "page": "https://shop.example/barn-owl", "record": { "price": 1299 } }]`;

export const CRAWL_HELP = `
A recipe:
  { "start": { "https://shop.example/": "listing" },
    "pages": {
      "listing": { "next": "a.next", "follow": { ".item a": "product" } },
      "product": { "extract": { "title": "h1" } } } }

With --state, the same command resumes the crawl after any interruption.
With --redis and --name, the same command run elsewhere joins the crawl.`;
