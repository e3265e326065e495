import type { Scene } from './scene.js';

/** A scene on a few lines, for a failure message. It leaves out shaders and initial contents. */
export function describeScene({ size, attachments, passes }: Scene): string {
  const brief = (value: unknown) =>
    JSON.stringify(value, (key, member: unknown) => {
      if (['code', 'model', 'contents', 'dynamic'].includes(key)) return undefined;
      if (member === null || member === false) return undefined;
      return typeof member === 'number' && !Number.isFinite(member) ? String(member) : member;
    }).replaceAll('"', '');
  return [
    `size ${size.join('x')}, attachments ${brief(attachments)}`,
    ...passes.flatMap(({ draws, ...pass }) => [
      `pass ${brief(pass)}`,
      ...draws.map((draw) => `  draw ${brief(draw)}`),
    ]),
  ].join('\n');
}
