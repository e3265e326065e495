// Links to each example, bare and with every control at either end, and what that release read in them.
import { expect, test } from 'vitest';
import { readLink, writeLink } from '../../demo/page/link.js';
import links from './0.1.0/links.json' with { type: 'json' };

const valuesOf = (text: string) =>
  Object.fromEntries(new URLSearchParams(text.replace(/^#?v=\d+/, '')));

test.each(Object.entries(links))('the link "%s" opens as it did in 0.1.0', (link, opened) => {
  expect(valuesOf(writeLink(readLink(link)))).toMatchObject(valuesOf(opened));
});
