// Runs the valid program with a few of its calls spoilt.
import { RasterValidationError } from 'fragops';
import { caseFailure, Random, TooCostly } from '../random.js';
import { corrupt, describeValue, placesIn } from './corrupt.js';
import { validProgram, type Call } from './valid-program.js';

/** Ends a case in which an accepted change left a later call with nothing to return. */
class DeadEnd extends Error {}

export interface Outcome {
  /** How many changed calls were accepted, and how many refused. */
  accepted: number;
  refused: number;
  /** The changes, for people to read. */
  readonly log: string[];
}

type Attempt = { result: unknown } | { refusal: string };

function attempt(target: object, method: string, values: readonly unknown[]): Attempt {
  try {
    return { result: Reflect.apply(Reflect.get(target, method), target, values) };
  } catch (error) {
    if (!(error instanceof RasterValidationError)) throw error;
    if (error.message.length > 2000 || error.message.includes('[object')) {
      throw new Error(`unclear message: ${error.message.slice(0, 300)}`, { cause: error });
    }
    return { refusal: error.message };
  }
}

/** The values that a message offers. Taking one leads on to the valid, rare combinations. */
function offeredValues(message: string): unknown[] {
  const list = /must be one of (.*)/.exec(message)?.[1] ?? '';
  return [...list.matchAll(/'([^']*)'|(\d+)/g)].map(([, word, number]) => word ?? Number(number));
}

/** Throws unless each call works or is refused clearly, and a refusal spoils no later call. */
export function runSpoiltProgram(device: GPUDevice, seed: number): Outcome {
  const random = new Random(seed);
  const outcome: Outcome = { accepted: 0, refused: 0, log: [] };
  const others: unknown[] = [0];
  const rarity = random.pick([10, 40, 120]);

  const attemptChanged = (target: object, method: string, valid: unknown[]): Attempt => {
    const { changed, place } = corrupt(random, valid, others);
    const attemptLogged = (): Attempt => {
      outcome.log.push(`${method}: ${place.path} = ${describeValue(place.container[place.key])}`);
      return attempt(target, method, changed);
    };
    const first = attemptLogged();
    const offered = 'refusal' in first ? offeredValues(first.refusal) : [];
    if (offered.length === 0) return first;
    outcome.log.pop();
    place.container[place.key] = random.pick(offered);
    return attemptLogged();
  };

  const call = ((target: object, method: string, ...valid: unknown[]) => {
    const places = placesIn(valid);
    for (const { container, key } of places) others.push(container[key]);
    // A large descriptor gets more tries than a call with one argument.
    for (let tries = Math.ceil((places.length + 1) / 4); tries > 0; tries--) {
      if (!random.oneIn(rarity)) continue;
      const changed = attemptChanged(target, method, valid);
      outcome['result' in changed ? 'accepted' : 'refused']++;
      if ('result' in changed) return changed.result;
      outcome.log.push(`${outcome.log.pop()} (refused)`);
    }
    const plain = attempt(target, method, valid);
    if ('result' in plain) return plain.result;
    if (outcome.accepted === 0) throw new Error(`a valid ${method} was refused: ${plain.refusal}`);
    if (/^(create|get|beginRenderPass|end$)/.test(method)) throw new DeadEnd();
    return undefined;
  }) as Call;

  try {
    validProgram(device, call, random);
  } catch (error) {
    if (!(error instanceof TooCostly || error instanceof DeadEnd)) {
      throw caseFailure(seed, error, outcome.log.join('\n'));
    }
  }
  return outcome;
}
