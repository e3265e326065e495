/** Longer than any name of the API, which bounds the time that a comparison takes. */
const MAX_NAME_LENGTH = 64;

/** The fewest insertions, deletions and replacements that turn one text into the other. */
function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 0; row < from.length; row++) {
    const costs = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replacing = (above[column] as number) + Number(from[row] !== to[column]);
      const others = Math.min(above[column + 1] as number, costs[column] as number) + 1;
      costs.push(Math.min(replacing, others));
    }
    above = costs;
  }
  return above[to.length] as number;
}

/** From 0 for the same letters to 1 for none in common. One name inside the other counts as near. */
function difference(given: string, name: string): number {
  const letters = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, '');
  const [first, second] = [letters(given.slice(0, MAX_NAME_LENGTH)), letters(name)];
  const share = editDistance(first, second) / Math.max(first.length, second.length);
  const isPart = (part: string, whole: string): boolean => part.length > 2 && whole.includes(part);
  return isPart(first, second) || isPart(second, first) ? share / 2 : share;
}

/** The name that `given` is most likely a slip for, unless it resembles none. */
export function nearestName(given: string, names: readonly string[]): string | undefined {
  const [nearest] = names
    .map((name) => ({ name, distance: difference(given, name) }))
    .sort((a, b) => a.distance - b.distance);
  return nearest && nearest.distance <= 0.5 ? nearest.name : undefined;
}
