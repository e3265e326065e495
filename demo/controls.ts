import { explanation, form, turning } from './elements.js';
import { weighsByCoverage, type Sampling } from './scene/sampling.js';

function radios(name: keyof Sampling): RadioNodeList {
  return form.elements.namedItem(name) as RadioNodeList;
}

export function readSampling(): Sampling {
  return {
    samples: Number(radios('samples').value),
    colorSamples: Number(radios('colorSamples').value),
    reduction: radios('reduction').value as Sampling['reduction'],
    modulation: radios('modulation').value as Sampling['modulation'],
  };
}

function explain(sampling: Sampling): string {
  const { samples, colorSamples, reduction } = sampling;
  if (samples === 1) return 'One sample a pixel: every edge is a staircase.';
  if (samples === colorSamples) {
    return `Ordinary ${samples}x multisampling. Reduction and modulation matter once M is below N.`;
  }
  if (reduction === 'truncate') {
    return `Each colour sample follows one coverage sample, so edges look like ${colorSamples}x. Modulation has no effect.`;
  }
  if (weighsByCoverage(sampling)) {
    return `Fragments are weighted by their coverage and added up: the edges of ${samples}x, from 1/${samples / colorSamples} of its colour memory.`;
  }
  return 'A fragment that touches a colour sample takes all of it, so the knot grows a little and its edges harden.';
}

/** Keeps M at or below N, and the explanation up to date. */
function settle(): void {
  const { samples, colorSamples } = readSampling();
  if (colorSamples > samples) radios('colorSamples').value = String(samples);
  for (const input of radios('colorSamples')) input.disabled = Number(input.value) > samples;
  explanation.textContent = explain(readSampling());
}

export function setUpControls(): void {
  turning.checked = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  form.addEventListener('change', settle);
  settle();
}

export function nextChange(): Promise<unknown> {
  return new Promise((resolve) => {
    form.addEventListener('change', resolve, { once: true });
  });
}
