const get = (controls, attributes = '') =>
  `<form action=/sent ${attributes}>${controls}<button id=go>Go</button></form>`;
const post = (controls, attributes = '') => get(controls, `method=post ${attributes}`);
const MULTIPART = 'enctype=multipart/form-data';

/**
 * Forms with an element `#go` to press, and the request line and body that the press must send. The browser
 * tests check these against Chromium. A page is served from /dir/page?from=1, in UTF-8 unless a charset follows.
 */
export const FORMS = [
  [
    'text fields',
    get('<input name=a value="x y+z&amp;é~*"><input name=b><input value=unnamed>'),
    'GET /sent?a=x+y%2Bz%26%C3%A9%7E*&b=',
  ],
  [
    'repeated names',
    post('<input name=a value=1><input name=b value=2><input type=hidden name=a value=3>'),
    'POST /sent a=1&b=2&a=3',
  ],
  ['no fields', get(''), 'GET /sent?'],
  [
    'checkboxes',
    get(
      '<input type=checkbox name=a checked><input type=checkbox name=b value=x checked><input type=checkbox name=c>',
    ),
    'GET /sent?a=on&b=x',
  ],
  [
    'two checked radios',
    get(
      '<input type=radio name=r value=1 checked><input type=RADIO name=r value=2 checked><input type=radio name=r value=3>',
    ),
    'GET /sent?r=2',
  ],
  [
    'a first option',
    get('<select name=s><option disabled>a<optgroup><option>  b \n c </optgroup><option>d</select>'),
    'GET /sent?s=b+c',
  ],
  [
    'selected options',
    get(
      '<select name=s><option selected>a<option selected value="">b</select><select name=m multiple><option selected>1<option>2<option selected>3</select>',
    ),
    'GET /sent?s=&m=1&m=3',
  ],
  [
    'selects without a choice',
    get(
      '<select name=a size=2><option>1</select><select name=b></select><select name=c><option selected disabled>1<option>2</select>',
    ),
    'GET /sent?',
  ],
  [
    'a textarea',
    post('<textarea name=t>\n\na\nb&#13;c &lt;</textarea>'),
    'POST /sent t=%0D%0Aa%0D%0Ab%0D%0Ac+%3C',
  ],
  [
    'line breaks in inputs',
    post('<input name=a value="x\ny"><input type=hidden name="h\n" value="x\ny">'),
    'POST /sent a=xy&h%0D%0A=x%0D%0Ay',
  ],
  [
    'disabled controls',
    get(
      '<input name=a disabled><fieldset disabled><legend><input name=b></legend><input name=c></fieldset><input name=d readonly>',
    ),
    'GET /sent?b=&d=',
  ],
  [
    'several buttons',
    '<form action=/sent><input type=submit name=a value=1><button id=go name=b value=2></button><input type=reset name=c><input type=button name=d><input name=e></form>',
    'GET /sent?b=2&e=',
  ],
  [
    'a submit input without a value',
    '<form action=/sent><input type=submit name=s id=go></form>',
    'GET /sent?s=Submit',
  ],
  [
    'an image button',
    '<form action=/sent><input type=image name=map id=go><input type=image name=other></form>',
    'GET /sent?map.x=0&map.y=0',
  ],
  ['an unnamed image button', '<form action=/sent><input type=image id=go></form>', 'GET /sent?x=0&y=0'],
  [
    'an image button with a value',
    '<form action=/sent><input type=image name=i value=v id=go></form>',
    'GET /sent?i.x=0&i.y=0',
  ],
  [
    'something inside a button',
    '<form action=/sent><button name=b><span id=go>Go</span></button></form>',
    'GET /sent?b=',
  ],
  [
    'the form attribute',
    '<input name=a form=f><form id=f action=/sent><input name=b form=other><input name=c form=""><input name=d></form><form id=other></form><button id=go form=f></button>',
    'GET /sent?a=&d=',
  ],
  [
    'a form inside a table',
    '<table><form action=/sent><tr><td><input name=u><button id=go></button></td></tr></form></table><input name=after>',
    'GET /sent?u=',
  ],
  [
    'a form closed by its container',
    '<div><form action=/sent></div><input name=a><button id=go></button></form>',
    'GET /sent?a=',
  ],
  [
    'nested forms',
    '<form action=/sent><input name=a><form action=/inner><input name=b><button id=go></button></form><input name=c></form>',
    'GET /sent?a=&b=',
  ],
  [
    'foreign elements and scripts',
    get(
      '<svg><input name=no></input></svg><select name=s><option>a<script>1</script>b</select><input type=range name=r min=0 step=0.1 value=0.35>',
    ),
    'GET /sent?s=ab&r=0.4',
  ],
  ['a template', get('<template><input name=t></template><input name=a>'), 'GET /sent?a='],
  [
    "a button's own settings",
    '<form action=/other><input name=a value=1><button id=go formaction=/sent?k formmethod=POST formenctype=multipart/form-data></button></form>',
    'POST /sent?k --B\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\r\n--B--\r\n',
  ],
  [
    "a button's own settings, for plain text",
    '<form action=/other><input name=a value=1><button id=go formaction=/sent?k formmethod=POST formenctype=text/plain></button></form>',
    'POST /sent?k a=1',
  ],
  [
    'a button that posts a GET form as plain text',
    '<form action=/sent enctype=text/plain><input name=a value="x y"><input name=b><button id=go formmethod=post></button></form>',
    'POST /sent a=x+y&b=',
  ],
  [
    'a button that sends a POST form as plain text',
    '<form action=/sent method=post><input name=a value="x y"><button id=go formenctype=text/plain></button></form>',
    'POST /sent a=x y\r\n',
  ],
  [
    'a query in a GET action',
    '<form action="/sent?old=1#f"><input name=a><button id=go></button></form>',
    'GET /sent?a=',
  ],
  [
    'an empty action',
    '<base href=/base/><form method=post action=""><button id=go name=b></button></form>',
    'POST /dir/page?from=1 b=',
  ],
  [
    'a relative action',
    '<base href=/base/><form action=" sent " method=PUT><button id=go></button></form>',
    'GET /base/sent?',
  ],
  ['an unknown enctype', post('<input name=a value=1>', 'enctype=application/json'), 'POST /sent a=1'],
  [
    'plain text',
    post('<input name=a value="x y=é"><textarea name=t>1\n2</textarea>', 'enctype=TEXT/PLAIN'),
    'POST /sent a=x y=Ã©\r\nt=1\r\n2\r\n',
  ],
  [
    'multipart',
    post(`<input name='a"b' value=é><input type=file name=f>`, MULTIPART),
    'POST /sent --B\r\nContent-Disposition: form-data; name="a%22b"\r\n\r\nÃ©\r\n--B\r\nContent-Disposition: form-data; name="f"; filename=""\r\nContent-Type: application/octet-stream\r\n\r\n\r\n--B--\r\n',
  ],
  ['an empty multipart form', post('', MULTIPART), 'POST /sent --B--\r\n'],
  ['a file input without multipart', get('<input type=file name=f>'), 'GET /sent?f='],
  [
    'windows-1251',
    get('<input name=q value="&#1076;&#1072;&#10003; ~*"><input type=hidden name=_charset_>'),
    'GET /sent?q=%E4%E0%26%2310003%3B+%7E*&_charset_=windows-1251',
    'windows-1251',
  ],
  [
    'multipart in windows-1251',
    post('<input name=q value="&#1076;%41&#10003;">', MULTIPART),
    'POST /sent --B\r\nContent-Disposition: form-data; name="q"\r\n\r\n\xe4%41&#10003;\r\n--B--\r\n',
    'windows-1251',
  ],
  [
    'accept-charset',
    post(
      '<input name=q value=表><input type=hidden name=_CHARSET_>',
      'accept-charset="nope shift_jis utf-8"',
    ),
    'POST /sent q=%95%5C&_CHARSET_=Shift_JIS',
  ],
  [
    'a link on a legacy page',
    '<a id=go href="/sent/&#1076;?q=&#1076;&#10003; x">go</a>',
    'GET /sent/%D0%B4?q=%E4%26%2310003%3B%20x',
    'windows-1251',
  ],
  [
    'dirname',
    get('<p dir=rtl><input name=a dirname=a.dir></p><textarea name=b dirname=b.dir></textarea>'),
    'GET /sent?a=&a.dir=rtl&b=&b.dir=ltr',
  ],
  [
    'values that a browser cleans',
    get(
      '<input type=number name=a value=1,5><input type=number name=b value=1e3><input type=url name=c value=" x "><input type=email multiple name=d value=" x , y"><input type=color name=e><input type=color name=f value=#ABCDEF><input type=nonsense name=g value=1>',
      'novalidate',
    ),
    'GET /sent?a=&b=1e3&c=x&d=x%2Cy&e=%23000000&f=%23abcdef&g=1',
  ],
  [
    'dates',
    get(
      '<input type=date name=a value=2024-02-29><input type=date name=b value=2023-02-29><input type=month name=c value=2024-13><input type=week name=d value=2024-W09><input type=time name=e value=24:00><input type=datetime-local name=f value="2024-01-01 10:00:00"><input type=datetime-local name=g value=x>',
    ),
    'GET /sent?a=2024-02-29&b=&c=&d=2024-W09&e=&f=2024-01-01T10%3A00&g=',
  ],
  [
    'sliders',
    get(
      '<input type=range name=a><input type=range name=b min=1 max=10 step=4 value=99><input type=range name=c min=0 max=1 step=0.1 value=0.33><input type=range name=d max=5 step=any>',
    ),
    'GET /sent?a=50&b=9&c=0.3&d=2.5',
  ],
  ['another referrer policy', `<meta name=referrer content=no-referrer>${post('')}`, 'POST /sent'],
  [
    'an ASP.NET postback',
    `<form method=post action=/sent><input type=hidden name=__EVENTTARGET><input type=hidden name=__EVENTARGUMENT><input type=hidden name=__VIEWSTATE value=v><input type=submit name=s><a id=go href="javascript:__doPostBack('grid$1','Page$2')">2</a></form>
    <script>function __doPostBack(t, a) { const f = document.forms[0]; f.__EVENTTARGET.value = t; f.__EVENTARGUMENT.value = a; f.submit(); }</script>`,
    'POST /sent __EVENTTARGET=grid%241&__EVENTARGUMENT=Page%242&__VIEWSTATE=v',
  ],
].map(([name, html, sent, charset = 'utf-8']) => ({
  name,
  sent,
  route: ({ method, url }) =>
    method === 'GET' && url === '/dir/page?from=1'
      ? {
          headers: { 'content-type': `text/html; charset=${charset}` },
          body: `<!DOCTYPE html><link rel=icon href=data:,>${html}`,
        }
      : '<!DOCTYPE html><link rel=icon href=data:,><h1>Sent</h1>',
}));

/** A request as the table above writes it, with `B` for a multipart boundary. */
export function summary({ method, url, headers, body }) {
  const boundary = /boundary=(.*)/.exec(headers['content-type'])?.[1];
  return `${method} ${url}${body && ` ${boundary ? body.replaceAll(boundary, 'B') : body}`}`;
}
