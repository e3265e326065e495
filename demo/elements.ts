function find<Found extends Element>(selector: string, type: new () => Found): Found {
  const element = document.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`The page has no ${selector}.`);
  return element;
}

export const canvas = find('canvas', HTMLCanvasElement);
export const form = find('form', HTMLFormElement);
export const turning = find('[name=turning]', HTMLInputElement);
export const explanation = find('#explanation', HTMLElement);
export const frameTime = find('#frame-time', HTMLElement);
export const adapterName = find('#adapter', HTMLElement);
export const problem = find('#problem', HTMLElement);
