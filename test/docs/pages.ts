// The manual's pages, with their headings, links and code samples.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import GithubSlugger from 'github-slugger';
import { marked } from 'marked';
import { projectRoot } from '../../tools/project-root.js';

export interface Sample {
  /** The page, and the anchor of the heading above it. */
  place: string;
  code: string;
}

export const pagePaths: string[] = [
  'README.md',
  ...['docs', 'docs/reference'].flatMap((folder) =>
    readdirSync(join(projectRoot, folder)).map((name) => `${folder}/${name}`),
  ),
].filter((path) => path.endsWith('.md'));

export function readPage(path: string) {
  const text = readFileSync(join(projectRoot, path), 'utf8');
  const slugger = new GithubSlugger();
  const anchors: string[] = [];
  const links: string[] = [];
  const samples: Sample[] = [];
  marked.walkTokens(marked.lexer(text), (token) => {
    if (token.type === 'heading') anchors.push(slugger.slug(token.text));
    if (token.type === 'link' || token.type === 'image') links.push(token.href);
    if (token.type === 'code' && /^(js|ts|javascript|typescript)\b/.test(token.lang ?? '')) {
      samples.push({ place: `${path}#${anchors.at(-1)}`, code: token.text });
    }
  });
  return { text, anchors, links, samples };
}

export const allSamples: Sample[] = pagePaths.flatMap((path) => readPage(path).samples);

/** The first sample under a heading. */
export function sampleAt(place: string): Sample {
  const sample = allSamples.find((candidate) => candidate.place === place);
  if (!sample) throw new Error(`There is no code sample at ${place}.`);
  return sample;
}
