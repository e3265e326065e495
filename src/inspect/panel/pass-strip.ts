// The frame's passes in order, each with a thumbnail and what it did at the pixel.
import { counted } from '../explain/numbers.js';
import { mainTarget } from '../explain/texels.js';
import { nonFiniteValues } from '../explain/warnings.js';
import type { PassRecord } from '../record-types.js';
import { choices, html, type Child } from './dom.js';
import { targetPicture } from './pictures.js';

const THUMBNAIL_SIDE = 112;

/** Engines often label their textures, and not their passes. */
export function passName({ label, canvas, targets }: PassRecord): string {
  const target = canvas ? 'the canvas' : targets.find((it) => /^\w/.test(it.label))?.label;
  return label || (target ? `to ${target}` : 'unlabelled');
}

function badge({ trace: { fragments } }: PassRecord): Child {
  const found = fragments.flatMap(nonFiniteValues).join();
  if (found) return html('mark', { class: 'badge' }, found.includes('NaN') ? 'NaN' : 'Inf');
  const title = `${counted(fragments.length, 'fragment')} at the pixel`;
  return fragments.length > 0 && html('b', { class: 'badge', title }, String(fragments.length));
}

export function passStrip(
  passes: PassRecord[],
  chosen: number,
  onChoose: (index: number) => void,
): HTMLElement {
  const thumbnails = new Map<Element, PassRecord>();
  const options = passes.map((pass, index) => {
    const thumbnail = html('span', { class: 'thumbnail' }, badge(pass));
    thumbnails.set(thumbnail, pass);
    const name = `${index} ${passName(pass)}`;
    return [
      thumbnail,
      html('span', { class: 'name', title: name }, name),
      html('small', {}, `${pass.width}×${pass.height} · ${counted(pass.draws.length, 'draw')}`),
    ];
  });
  const strip = choices('Passes', options, chosen, onChoose);
  strip.className = 'passes';
  // A long frame would take seconds to paint, so a thumbnail waits until it is scrolled to.
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target: element } of entries.filter((it) => it.isIntersecting)) {
        observer.unobserve(element);
        const target = mainTarget(thumbnails.get(element) as PassRecord);
        if (target) element.prepend(targetPicture(target, THUMBNAIL_SIDE));
      }
    },
    { root: strip, rootMargin: '0px 200px' },
  );
  for (const thumbnail of thumbnails.keys()) observer.observe(thumbnail);
  return strip;
}
