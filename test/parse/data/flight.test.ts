import { expect, test } from 'vitest';
import { flightPage, hintsOf, inline, jsonOf, script, stateOf } from '../../helpers/page-data.js';

test.each([
  ['a reference', '0:{"a":"$1f"}\n1f:{"b":1}\n', { a: { b: 1 } }],
  ['a lazy value and a promise', '0:["$L1","$@2"]\n2:"y"\n1:"x"\n', ['x', 'y']],
  ['a chain of references', '0:["$1"]\n1:"$2"\n2:"$$3"\n', ['$3']],
  ['a path', '0:{"a":{"b":[5,{"c":6}]},"d":"$0:a:b:1"}\n', { a: { b: [5, { c: 6 }] }, d: { c: 6 } }],
  ['a path through a reference', '0:{"a":"$L1","b":"$0:a:c"}\n1:{"c":[7]}\n', { a: { c: [7] }, b: [7] }],
  [
    'a path through an element',
    '0:[["$","p",null,{"x":[1]}],"$0:0:props:x"]\n',
    [['$', 'p', null, { x: [1] }], [1]],
  ],
  ['escapes', '0:["$$5.00","$$$","$$undefined","a$1"]\n', ['$5.00', '$$', '$undefined', 'a$1']],
  [
    'constants',
    '0:["$undefined","$NaN","$Infinity","$-Infinity","$-0","$Sreact.suspense"]\n',
    [undefined, Number.NaN, Infinity, -Infinity, -0, 'react.suspense'],
  ],
  [
    'a date and long integers',
    '0:["$D2024-05-01T00:00:00.000Z","$n12345678901234567890",9007199254740993]\n',
    ['2024-05-01T00:00:00.000Z', '12345678901234567890', '9007199254740993'],
  ],
  ['a map and a set', '1:[["a",1]]\n2:[3,4]\n0:["$Q1","$W2"]\n', [{ a: 1 }, [3, 4]]],
  [
    'form data with a name twice',
    '1:[["a","1"],["a","2"]]\n0:["$K1"]\n',
    [
      [
        ['a', '1'],
        ['a', '2'],
      ],
    ],
  ],
  ['a server function', '1:{"id":"f0","bound":null}\n0:["$F1"]\n', [{ id: 'f0', bound: null }]],
  ['a text row, measured in bytes', '1:Tc,é😀\n2:{}x0:["$1"]\n', ['é😀\n2:{}x']],
  ['a text row that looks like a reference', '1:T2,$00:["$1"]\n', ['$0']],
  ['an empty text row', '1:T0,0:["$1"]\n', ['']],
  ['a typed array', '1:S4,\x01\x00\n\x000:["$1"]\n', [[1, 10]]],
  ['a stream', '1:R\n0:["$1"]\n1:T1,a1:{"b":1}\n1:C\n', [['a', { b: 1 }]]],
  [
    'modules, hints, errors and debugging',
    '3:"chunk.js"\n1:I["$3",[],""]\n:HL["/a.css","style"]\n2:E{"digest":"1"}\n0:D{"name":"x"}\n0:["$L1","$@2"]\n',
    [undefined, undefined],
  ],
  ['a cycle', '0:{"a":"$1"}\n1:{"up":"$0","n":1}\n', { a: { up: undefined, n: 1 } }],
  ['references in a circle', '0:["$1"]\n1:"$2"\n2:"$1"\n', [undefined]],
  ['the rows of Next.js 13.0', 'M1:{"id":"x"}\nJ0:{"a":1}\n', { a: 1 }],
])('%s', (_, stream, expected) => {
  expect(stateOf(flightPage(stream))).toEqual([expected]);
  expect(hintsOf(flightPage(stream))).toBe('');
});

test('chunks may break anywhere, even inside a character', () => {
  const stream = '1:T6,é😀0:{"a":"$1","b":"</script>"}\n';
  for (let at = 0; at <= stream.length; at++) {
    expect(stateOf(flightPage(stream.slice(0, at), stream.slice(at)))).toEqual([
      { a: 'é😀', b: '</script>' },
    ]);
  }
});

test('binary chunks join the text, and other kinds do not', () => {
  const html = [
    script('(self.__next_f=self.__next_f||[]).push([0]);self.__next_f.push([2,null])'),
    flightPage('1:o2,'),
    script('self.__next_f.push([3,"//4="])'),
    flightPage('0:["$1"]\n'),
  ];
  expect(stateOf(html.join(''))).toEqual([[[255, 254]]]);
});

test("React Router's and Parcel's pushes are read", () => {
  const chunks = [
    inline('1:o1,'),
    'Uint8Array.from(atob("/w=="), m => m.codePointAt(0))',
    inline('0:["$1"]\n'),
  ];
  const html = chunks.map((chunk) => script(`(self.__FLIGHT_DATA||=[]).push(${chunk})`)).join('');
  expect(stateOf(html)).toEqual([[[255]]]);
});

test('a row that nothing takes whole is a root of its own', () => {
  expect(stateOf(flightPage('5:{"a":1,"b":2}\n6:[3]\n0:["$5:a"]\n'))).toEqual([[1], { a: 1, b: 2 }, [3]]);
});

test('any script of the stream gives all of it, once', () => {
  const html = flightPage('0:{"a"', ':1}\n');
  expect(jsonOf(html, 'script:last:page-state')).toEqual([{ a: 1 }]);
  expect(jsonOf(html, 'script:page-state')).toEqual([{ a: 1 }]);
});

test.each([
  ['a broken row', flightPage('1:{"a":\n0:[1]\n'), [[1]], 'Malformed JSON'],
  ['a text row that is cut off', flightPage('0:[1]\n1:Tff,abc'), [[1]], 'The row 1 is cut off'],
  ['a line that is no row', flightPage('hello\n0:[1]\n'), [[1]], 'A row has no id'],
  ['a missing row', flightPage('0:[1,"$9"]\n'), [[1, undefined]], 'lead nowhere, such as "$9"'],
  [
    'a broken chunk',
    flightPage('0:[1]\n1:[2') + script('self.__next_f.push([1,"0,3') + flightPage('4]\n'),
    [[1]],
    'Malformed script',
  ],
  [
    'a chunk that is code',
    flightPage('0:[1]\n1:[2') + script('self.__next_f.push([1,rest])') + flightPage('4]\n'),
    [[1]],
    'A chunk is no text',
  ],
])('%s is reported, and what is sound is read', (_, html, expected, hint) => {
  expect(stateOf(html)).toEqual(expected);
  expect(hintsOf(html)).toContain(hint);
});
