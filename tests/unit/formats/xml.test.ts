import { expect, test } from 'vitest';
import { readXmlElements } from '../../../src/formats/xml';
import { file, imported } from '../../support/sample-files';

const placemark = (name) => `<Placemark><name>${name}</name><Point><coordinates>1,2</coordinates></Point></Placemark>`;
const kml = (...names) => `<kml>${names.map(placemark).join('')}</kml>`;
const siteNames = (contents, encoding) => imported(file('a.kml', contents, encoding)).sites.map(({ name }) => name);
const elements = (text) => [...readXmlElements(text, ['a'], 'a.xml')];

test.each([
  ['entities and character references', kml('A &amp; B &lt;&#233;&#xE9;&gt;'), ['A & B <éé>']],
  ['an escaped entity', kml('&amp;lt;'), ['&lt;']],
  ['bare ampersands', kml('AT&T', 'R & D&'), ['AT&T', 'R & D&']],
  ['entities that XML does not define', kml('&eacute; &constructor;'), ['&eacute; &constructor;']],
  ['CDATA, as it stands', kml('<![CDATA[<b>&amp; <!-- x -->]]> &amp;'), ['<b>&amp; <!-- x --> &']],
  ['a tag that starts with a digit', kml('A').replace('<Point>', '<4G>yes</4G><Point>'), ['A']],
  ['a comment inside a name', kml('A<!-- x -->B'), ['AB']],
  ['a comment with rules of dashes', `<!----- old ----->${kml('A')}<!-- end -->`, ['A']],
  ['a long comment', `<kml><!-- ${placemark('Old').repeat(2000)} -->${placemark('A')}</kml>`, ['A']],
  ['namespace prefixes', kml('A').replace(/<(\/?)/g, '<$1k:'), ['A']],
  ['a DOCTYPE with a subset', `<!DOCTYPE kml [<!-- it's --><!ENTITY a "<b>">]>${kml('&a;')}`, ['&a;']],
  ['a byte-order mark and blank lines', `\ufeff\n\n<?xml version="1.0"?>${kml('A')}`, ['A']],
  ['two joined files, and padding', `${kml('A')}\n<?xml version="1.0"?>${kml('B')}\0\0\x1a`, ['A', 'B']],
])('a KML file with %s is read', (_, text, names) => {
  expect(siteNames(text)).toEqual(names);
});

test.each([
  ['utf16le', '\ufeff<?xml version="1.0" encoding="UTF-16"?>'],
  ['latin1', '<?xml version="1.0" encoding="ISO-8859-1"?>'],
])('a KML file in %s is read', (encoding, declaration) => {
  expect(siteNames(declaration + kml('Café'), encoding)).toEqual(['Café']);
});

test('tags keep names that XML forbids, and CDATA that looks like them is left alone', () => {
  const [{ children }] = elements(
    '<a><4G>1</4G><x:RSRP(dBm) n="<5 m">-90</x:RSRP(dBm)><dBµV/><höhe><![CDATA[<5G>]]></höhe></a>',
  );
  expect(children).toMatchObject([
    { name: '4G', text: '1' },
    { name: 'RSRP(dBm)', attributes: { n: '<5 m' }, text: '-90' },
    { name: 'dBµV' },
    { name: 'höhe', text: '<5G>' },
  ]);
});

test('a long text keeps every entity, and elements keep the line on which they start', () => {
  const text = `<r>\n<a>${'x&amp;y'.repeat(30_000)}</a><!--\n-->\n<a\nk:b="1&amp;2"/></r>`;
  expect(elements(text)).toMatchObject([
    { line: 2, text: 'x&y'.repeat(30_000) },
    { line: 4, attributes: { b: '1&2' } },
  ]);
});

test.each([
  ['<a><b></a>', '"</a>" does not close the element that is open'],
  ['</r></a>', '"</a>" does not close the element that is open'],
  ['<a>x', 'the file ends inside <a>: it is cut short'],
  ['<a b="1', '"<a b="1" is not a whole XML tag'],
  ['<a b=1\n/>', '"<a b=1 />" is not a whole XML tag'],
  ['<a>1 < 2</a>', '"< 2</a>" is not a whole XML tag'],
  ['<![CDATA[\nx', '<![CDATA[ is never closed by ]]>'],
  ['<!--\nx', '<!-- is never closed by -->'],
  ['<?x\n', '<? is never closed by ?>'],
])('%j is refused with its line', (text, cause) => {
  expect(() => elements(`<r>\n<!--\n-->${text}`)).toThrow(`a.xml: line 3: ${cause}`);
});

test.each([
  ['a long value', () => `<a b="${'x'.repeat(200_000)}"/>`, /line 1: .* is not a whole XML tag/],
  ['many attributes', () => `<a${Array.from({ length: 9000 }, (_, i) => ` b${i}=""`).join('')}/>`, /not a whole XML/],
  ['many children', () => `<a>${'<b/>'.repeat(200_001)}</a>`, /line 1: <a> holds more than 200000 elements/],
])('an element with %s is refused', (_, text, message) => {
  expect(() => elements(text())).toThrow(message);
});
