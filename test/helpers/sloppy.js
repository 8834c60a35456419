const OK = 'HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\n';
const BODY = 'Content-Length: 5\r\n\r\nhello';
const CHUNKED = `${OK}Transfer-Encoding: chunked\r\n\r\n`;
const CHUNKS = '2\r\nhe\r\n3\r\nllo\r\n0\r\n\r\n';

/** Answers that break the rules of HTTP, and that Chromium and curl both read as `hello`. */
export const SLOPPY = Object.entries({
  'bare line feeds': 'HTTP/1.1 200 OK\nContent-Type: text/plain\nContent-Length: 5\n\nhello',
  'one bare line feed': `${OK}X-A: 1\n${BODY}`,
  'a bare line feed at the end of the head': `${OK}Content-Length: 5\r\n\nhello`,
  'a control character in a value': `${OK}X-A: a\x01b\x7f\r\n${BODY}`,
  'a control character in a cookie': `${OK}Set-Cookie: a=\x03b\r\n${BODY}`,
  'a control character in the reason': `HTTP/1.1 200 O\x01K\r\nContent-Type: text/plain\r\n${BODY}`,
  'a folded line': `${OK}X-A: a\r\n \tb\r\n${BODY}`,
  'a space before the colon': `${OK}X-A : a\r\n${BODY}`,
  'a space in a name': `${OK}X A: a\r\n${BODY}`,
  'odd characters in a name': `${OK}X/(\xe9): a\r\n${BODY}`,
  'no name': `${OK}: a\r\n${BODY}`,
  'a repeated Content-Length': `${OK}Content-Length: 5\r\n${BODY}`,
  'a list for Content-Length': `${OK}Content-Length: 5, 5\r\n\r\nhello`,
  'a sign before the length': `${OK}Content-Length: +5\r\n\r\nhello`,
  'a unit after the length': `${OK}Content-Length: 5 bytes\r\n\r\nhello`,
  'tabs around the length': `${OK}Content-Length:\t5\t\r\n\r\nhello`,
  'a tab after chunked': `${OK}Transfer-Encoding: chunked\t\r\n\r\n${CHUNKS}`,
  'more than Content-Length': `${OK}${BODY}\r\n<!-- more -->`,
  'an unrequested 100': `HTTP/1.1 100 Continue\r\n\r\n${OK}${BODY}`,
  'two of those': `HTTP/1.1 100 Continue\r\nX-A: 1\r\n\r\nHTTP/1.1 100 Continue\n\n${OK}${BODY}`,
  'two spaces in the status line': `HTTP/1.1  200 OK\r\nContent-Type: text/plain\r\n${BODY}`,
  'a version in lower case': `http/1.1 200 OK\r\nContent-Type: text/plain\r\n${BODY}`,
  'no space before the reason': `HTTP/1.1 200OK\r\nContent-Type: text/plain\r\n${BODY}`,
  'chunks and a length': `${OK}Content-Length: 99\r\nTransfer-Encoding: chunked\r\n\r\n${CHUNKS}`,
  'the transfer coding identity': `${OK}Transfer-Encoding: identity\r\n${BODY}`,
  'a repeated Transfer-Encoding': `${OK}Transfer-Encoding: chunked\r\nTransfer-Encoding: chunked\r\n\r\n${CHUNKS}`,
  'bare line feeds between chunks': CHUNKED + CHUNKS.replaceAll('\r', ''),
  'a space after the size of a chunk': `${CHUNKED}5  \r\nhello\r\n0\r\n\r\n`,
});

/** Answers that are unusual but keep to the rules. */
export const UNUSUAL = Object.entries({
  'no reason': `HTTP/1.1 200\r\nContent-Type: text/plain\r\n${BODY}`,
  'early hints': `HTTP/1.1 103 Early Hints\r\nLink: </a>\r\n\r\n${OK}${BODY}`,
  'extensions and trailers': `${CHUNKED}5;a="b c"\r\nhello\r\n0\r\nX-Sum: 1\r\n\r\n`,
  'an empty value': `${OK}X-A:\r\n${BODY}`,
});

/** Answers whose body cannot be known, after which the server closes the connection. */
export const BROKEN = Object.entries({
  'lengths that differ': `${OK}Content-Length: 4\r\n${BODY}`,
  'a chunk that is longer than its size': `${CHUNKED}4\r\nhello\r\n0\r\n\r\n`,
  'no size for a chunk': `${CHUNKED}hello\r\n0\r\n\r\n`,
  'no last chunk': `${CHUNKED}5\r\nhello\r\n`,
  'too short a body, with bare line feeds': 'HTTP/1.1 200 OK\nContent-Length: 9\n\nhello',
  'something else than HTTP': 'SSH-2.0-OpenSSH\r\n',
});
