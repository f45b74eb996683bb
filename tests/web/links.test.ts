import { createHash } from 'node:crypto';
import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { example, EXAMPLES } from '../../web/state/examples';
import { LONGEST_LINK, readLink, writeLink } from '../../web/storage/link';
import { LINK_DICTIONARY } from '../../web/storage/link-dictionary';
import { readSessionFile, writeSessionFile } from '../../web/storage/session';
import { StateSchema } from '../../web/state/state';
import { InputError } from '../../web/problem/input-error';
import { PAPER_GENERATOR } from '../../web/problem/paper-example';

const SEEDED = { seed: 5, numRuns: 150 };
const sessionOf = (state, files = new Map()) => ({ state: v.parse(StateSchema, state), files });
const PAPER = sessionOf(example('paper'));
const LINK = writeLink(PAPER);

function withFile(bytes, rest = {}) {
  const source = { kind: 'files', files: [{ name: 'a.csv', id: 'a' }] };
  return sessionOf({ source, ...rest }, new Map([['a', bytes]]));
}

/** Makes a link as docs/stored-formats.md says, with Node's zlib and none of our code. */
function forge(content) {
  const packed = deflateRawSync(content, { dictionary: LINK_DICTIONARY });
  return wrap(packed.toString('base64url'));
}
const wrap = (data) => `#v1.${data.length}.${data}.${crc32(data).toString(16).padStart(8, '0')}`;

const noise = (length) => new Uint8Array(createHash('shake256', { outputLength: length }).digest());

describe('a link', () => {
  test('is what the docs describe, in both directions', () => {
    const data = LINK.split('.')[2];
    const text = inflateRawSync(Buffer.from(data, 'base64url'), { dictionary: LINK_DICTIONARY });
    expect(JSON.parse(String(text))).toEqual({ state: PAPER.state });
    expect(wrap(data)).toBe(LINK);
    expect(readLink(forge(text))).toEqual(PAPER);
  });

  test('of an example or a generator is within 500 characters, with room for a site', () => {
    const distributions = [
      (j) => ({ kind: 'normal', mean: -0.13 * j, deviation: 2.5 + j }),
      (j) => ({ kind: 'student-t', location: -j, scale: 1.75 + j, degrees: 3 + j }),
      (j) => ({ kind: 'default', probability: j / 100, loss: 55 + j, otherwise: -2.25 }),
    ];
    const assets = Array.from({ length: 10 }, (_, j) => ({
      name: `A${j + 1}`,
      distribution: distributions[j % 3](j),
    }));
    const generators = [PAPER_GENERATOR, { seed: 4e9, count: 25000, correlation: 0.35, assets }];
    const states = [
      ...EXAMPLES.map(({ id }) => example(id)),
      ...generators.map((spec) => ({ ...example('paper'), source: { kind: 'generator', spec } })),
    ];
    const site = 'https://a-university.github.io/risk-management/';
    for (const state of states) {
      expect((site + writeLink(sessionOf(state))).length).toBeLessThanOrEqual(500);
    }
  });

  test('says that it is cut, wherever it is cut', () => {
    for (let length = 2; length < LINK.length; length++) {
      expect(() => readLink(LINK.slice(0, length))).toThrow('cut short');
    }
  });

  test('is refused after any one character is changed, lost or doubled', () => {
    for (let at = 1; at < LINK.length; at++) {
      const others = [...'0Az_-.%'].filter((sign) => sign !== LINK[at]);
      for (const put of [...others, '', LINK[at].repeat(2)]) {
        expect(() => readLink(LINK.slice(0, at) + put + LINK.slice(at + 1))).toThrow(InputError);
      }
    }
  });

  test('survives wrapped lines and the end of a sentence', () => {
    expect(readLink(`${LINK.slice(0, 20)}%0D%0A${LINK.slice(20)}).`)).toEqual(PAPER);
  });

  test('says that it is newer, by its version or by a field', () => {
    expect(() => readLink(LINK.replace('#v1', '#v2'))).toThrow('newer');
    const later = JSON.stringify({ state: { ...PAPER.state, leverage: 2 } });
    expect(() => readLink(forge(later))).toThrow(/state\.leverage.*newer/);
  });

  const [asset] = PAPER_GENERATOR.assets;
  const generator = (part) => ({ kind: 'generator', spec: { ...PAPER_GENERATOR, ...part } });
  test.each([
    { kind: 'example', id: 'european-indices', choices: { later: 1 } },
    { kind: 'example', id: 'european-indices', bootstrap: { seed: 1, count: 9, later: 1 } },
    generator({ later: 1 }),
    generator({ assets: [{ ...asset, later: 1 }] }),
    generator({ assets: [{ ...asset, distribution: { ...asset.distribution, later: 1 } }] }),
  ])('says that it is newer, by a field within its source: %#', (source) => {
    expect(() => readLink(forge(JSON.stringify({ state: { source } })))).toThrow(/\.later.*newer/);
  });

  test('is refused past its limits, which are named', () => {
    expect(() => readLink(forge(Buffer.alloc(20_000_000, ' ')))).toThrow('1 MB unpacked');
    expect(() => readLink(forge(noise(LONGEST_LINK)))).toThrow('64,000 characters');
    expect(() => readLink(forge('['.repeat(1e5) + ']'.repeat(1e5)))).toThrow('nesting');
  });

  test('is made only of what can be read again', () => {
    const lengths = [40_000, 44_000, 46_000, 47_000, 48_000, 60_000];
    const sessions = [
      ...lengths.map((length) => withFile(noise(length))),
      ...[999_000, 1_000_000].map((length) => withFile(new Uint8Array(length).fill(48))),
    ];
    const links = sessions.map(writeLink);
    expect(links.map(Boolean).join()).toMatch(/^(true,)+(false,)+true,false$/);
    for (const [i, link] of links.entries()) {
      if (link)
        expect(Buffer.compare(readLink(link).files.get('a'), sessions[i].files.get('a'))).toBe(0);
    }
  });
});

describe.each([
  { form: 'link', write: writeLink, read: readLink, wrapRecord: forge },
  {
    form: 'session file',
    write: writeSessionFile,
    read: (text) => readSessionFile(text, 'a.json'),
    wrapRecord: (text) => text.replace('{', '{"format":"tailbound-session","version":1,'),
  },
])('a $form', ({ write, read, wrapRecord }) => {
  test('gives back any bytes, text and numbers exactly', () => {
    const text = fc.string({ unit: 'binary', maxLength: 60 });
    const bytes = fc.oneof(
      fc.uint8Array({ maxLength: 3000, size: 'max' }),
      text.map((it) => new TextEncoder().encode(`\uFEFF${it}\r\n`)),
    );
    const alpha = fc.double({ min: 0, noNaN: true, noDefaultInfinity: true });
    fc.assert(
      fc.property(bytes, text, alpha, (content, title, alpha) => {
        const session = withFile(content, { settings: { alpha }, presentation: { title } });
        expect(read(write(session))).toEqual(session);
      }),
      SEEDED,
    );
  });

  /** Either a state that the schema accepts as it stands, or a plain refusal. */
  function outcomeOf(text) {
    try {
      const { state } = read(text);
      expect(v.parse(StateSchema, state)).toEqual(state);
      return 'opened';
    } catch (error) {
      if (error instanceof InputError) return 'refused';
      throw error;
    }
  }

  test('of random text or bytes is refused', () => {
    const packed = fc.uint8Array({ maxLength: 600, size: 'max' });
    const whole = write(PAPER).trimEnd();
    const inputs = fc.oneof(
      fc.string({ unit: 'binary' }),
      packed.map((bytes) => wrap(Buffer.from(bytes).toString('base64url'))),
      fc.json().map(wrapRecord),
      fc.nat(whole.length - 1).map((length) => whole.slice(0, length)),
    );
    fc.assert(
      fc.property(inputs, (text) => outcomeOf(text) === 'refused'),
      { ...SEEDED, numRuns: 1000 },
    );
  });

  test('with any value in any place opens soundly or is refused', () => {
    const state = { ...PAPER.state, source: withFile([]).state.source, presentation: { task: '' } };
    const record = JSON.stringify({ state, files: [{ id: 'a', base64: 'AAAA' }] });
    const key = fc.constantFrom(null, '__proto__', 'constructor', 'extra');
    const outcomes = new Set();
    fc.assert(
      fc.property(fc.nat(60), key, fc.jsonValue(), (place, added, value) => {
        let visited = 0;
        const changed = JSON.stringify(JSON.parse(record), (_, part) => {
          if (visited++ !== place) return part;
          return added ? { ...part, [added]: { polluted: value } } : value;
        });
        outcomes.add(outcomeOf(wrapRecord(changed)));
        expect({}).not.toHaveProperty('polluted');
      }),
      { ...SEEDED, numRuns: 1000 },
    );
    expect([...outcomes].sort()).toEqual(['opened', 'refused']);
  });
});

test('a session file says what is wrong with it', () => {
  const text = writeSessionFile(PAPER);
  const read = (changed) => () => readSessionFile(changed, 'a.json');
  expect(read(`\uFEFF${text}`)()).toEqual(PAPER);
  expect(read(text.slice(0, 200))).toThrow('a.json is cut');
  expect(read(text.replace('"version": 1', '"version": 2'))).toThrow('newer');
  expect(read(text.replace('-session', '-lesson'))).toThrow('not a session file');
  expect(read(text.replace('"beta": 0.9', '"beta": 90'))).toThrow('state.settings.beta');
});
