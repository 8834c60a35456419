// Markup and the text that shows of it. The browser tests check both lists against Chromium's innerText.

/** Chromium gives the same, once its runs of line breaks and its tabs are tidied. */
export const AS_INNER_TEXT = [
  ['a<br>b<hr>c<wbr>d', 'a\nb\ncd'],
  ['<b>a</b><i>b</i> <u>c</u>', 'ab c'],
  ['<table><tr><td>a</td><td>b</td></tr></table>', 'a b'],
  ['<button><svg><title>Cart</title><desc>A cart</desc></svg>Buy</button>', 'Buy'],
  ['<svg><text>1<tspan>0</tspan></text><text>20</text></svg>', '10\n20'],
  ['<svg><switch><foreignObject width=9 height=9><b>a</b></foreignObject><text>a</text></switch></svg>', 'a'],
  [
    '<math><semantics><mn>2</mn><annotation encoding="application/x-tex">2</annotation></semantics></math>',
    '2',
  ],
  ['<span style="display:block">a</span><span style="DISPLAY: Block !important">b</span>c', 'a\nb\nc'],
  ['a<b style="display:list-item">b</b>c<b style="display:table">d</b>e', 'a\nb\nc\nd\ne'],
  ['a<div style="display:inline">b</div><div style="display:inline-block">c</div>d', 'abcd'],
  ['a<div style="display:contents">b</div>c', 'abc'],
  ['a<p style="display:inline">b</p>c', 'a\nb\nc'],
  ['<b style="display:table-cell">a</b><b style="display:table-cell">b</b>', 'a b'],
  ['<div style="display:flex"><b>a</b><b>b<i>c</i></b></div>', 'a\nbc'],
  ['<span style="display:inline-grid"><b>a</b><b>b</b></span>', 'a\nb'],
  ['<div style="display:flex"><div style="display:contents"><b>a</b><b>b</b></div></div>', 'a\nb'],
  [
    'a<b style="float:right">b</b>c<b style="position:absolute">d</b>e<b style="position:relative">f</b>',
    'a\nb\nc\nd\nef',
  ],
  ['a<img style="display:block">b<input style="float:left">c', 'a\nb\nc'],
  ['a<img align=RIGHT>b<img align=middle>c', 'a\nbc'],
  ['<div style="white-space:pre-line">a  b\n c</div>', 'a b\nc'],
  ['<div style="white-space:pre-wrap">a  b\n<i>c</i></div>', 'a  b\nc'],
  ['<pre style="white-space:normal">a  b\nc</pre>', 'a b c'],
  ['a<video>x</video><canvas>x</canvas><progress>x</progress><iframe>x</iframe>b', 'ab'],
  ['a<div hidden>x</div>b<br hidden>c', 'abc'],
  ['a<span style="visibility:hidden">x<b style="visibility:visible">b</b></span>', 'ab'],
  ['<details>x<summary>a</summary><p>x</p></details><dialog>x</dialog>', 'a'],
  ['<ruby>a<rp>(</rp><rt>b</rt><rp>)</rp></ruby>', 'ab'],
  ['<select><option>a</option><option>b</option></select>', 'a\nb'],
];

/** Each is a row of the manual's table of differences. The third text is Chromium's. */
export const UNLIKE_INNER_TEXT = [
  ['<style>b { display: none }</style>a<b>b</b>', 'ab', 'a'],
  ['<b style="text-transform:uppercase">a</b>', 'a', 'A'],
  ['<p>a</p><p>b<br><br>c</p>', 'a\nb\nc', 'a\n\nb\n\nc'],
  ['<table><tr><td>a<td>b</table>', 'a b', 'a\tb'],
  ['<div style="white-space:pre-wrap"> a </div>', 'a', ' a '],
  ['a&nbsp;&emsp;b&shy;c', 'a bc', 'a\xa0\u2003b\xadc'],
  ['a<button> b </button>c', 'a b c', 'abc'],
  ['a <textarea>b</textarea>', 'a b', 'a '],
  ['<math><mi>x</mi><mo>=</mo><mfrac><mn>1</mn><mn>2</mn></mfrac></math>', 'x=1 2', '𝑥\n=\n1\n2'],
];
