import { gives } from './expectations.js';
import { fragment } from './target.js';

const WORDS = '@group(0) @binding(0) var<storage, read_write> words: array<u32, 256>;';

// Expected values are worked out by hand, because SwiftShader forgets a discard at the end of a
// loop, and Naga's discard terminates.

gives(
  'a discard in a called function stops every later kind of store',
  `${WORDS}
  fn drop(when: bool) -> u32 { if when { discard; } return 1; }
  ${fragment(`
    let own = &words[cell];
    words[cell] = 2;
    words[cell] += drop(x == 0) * 2;
    (*own)++;
    var turns = 0u;
    for (*own += drop(x == 1) * 10; turns < 2; *own += drop(x == 2 + turns) * 100) { turns++; }
    loop {
      turns++;
      continuing { *own += drop(x == 5 && turns == 4) * 1000; break if turns == 4; }
    }
    words[cell * drop(x == 6)]--;
    return vec4f(1);`)}`,
  (x) => ({
    stored: [2, 5, 2214, 15, 115, 1215, 2215, 2214][x],
    color: x === 2 || x === 7 ? [1, 1, 1, 1] : undefined,
  }),
);

gives(
  'atomics run once, in order, wherever they stand, and not after a discard',
  `
  @group(0) @binding(0) var<storage, read_write> counters: array<atomic<u32>, 64>;
  var<private> calls = 0u;
  fn count() -> u32 { calls = calls * 2 + 1; return calls; }
  ${fragment(`
    let own = &counters[cell];
    atomicStore(own, 2);
    if x == 0 { discard; }
    let mixed = calls + count() * 10 + atomicAdd(own, count()) * 100 + calls * 1000;
    var branch = 0u;
    if y < 2 && atomicAdd(own, 16) > 0 { branch = 1; } else if atomicOr(own, 64) == 5 { branch = 2; }
    switch atomicXor(own, 1) & 1 { case 1: { branch += 4; } default: {} }
    while atomicAdd(own, 256) < 512 { if x == 1 { discard; } }
    loop {
      let old = atomicLoad(own);
      if atomicCompareExchangeWeak(own, old, old * 3).exchanged { break; }
    }
    return vec4f(vec4u(mixed, branch, calls, 0));`)}`,
  (x, y) => {
    const beforeLoop = (2 + 3 + (y < 2 ? 16 : 64)) ^ 1;
    if (x < 2) return { stored: x === 0 ? 2 : beforeLoop + 256 };
    return { stored: (beforeLoop + 3 * 256) * 3, color: [3210, y < 2 ? 5 : 6, 3, 0] };
  },
);

gives(
  'a loop that only discard leaves does end',
  `
  fn climb(start: u32) -> u32 {
    var n = start;
    loop { if n == 4 { break; } continuing { n++; if n > 6 { discard; } } }
    return n + start;
  }
  ${fragment(`
    let top = climb(x);
    loop { if y == 3 { discard; } if y != 3 { break; } }
    while top < 4 {}
    return vec4f(f32(top));`)}`,
  (x, y) => (x > 4 || y === 3 ? {} : { color: [x + 4, x + 4, x + 4, x + 4] }),
);

gives(
  'terminateInvocation ends the invocation from any depth',
  `${WORDS}
  fn inner(stop: bool) -> u32 { if stop { terminateInvocation(); } return 2; }
  fn outer(cell: u32, stop: bool) -> u32 { words[cell] += inner(stop); return 4; }
  ${fragment(`
    beginInvocationInterlock();
    words[cell] = 1;
    let more = outer(cell, x == y);
    words[cell] += more;
    endInvocationInterlock();
    return colorAttachmentRead(0, 0) + 2;`)}`,
  (x, y) => (x === y ? { stored: 1 } : { color: [1, 1, 1, 1], stored: 7 }),
);

gives(
  'a discarded invocation goes on helping with derivatives, and stores nothing',
  `${WORDS}
  fn drop(when: bool) { if when { discard; } }
  ${fragment(`
    words[cell] = 1;
    drop(x % 2 == 1);
    var square = 0.0;
    for (var i = 0u; i < x; i++) { square += f32(x); }
    let slope = dpdxFine(square);
    words[cell] += u32(slope) * 2;
    loop { if y == 5 { discard; } else { break; } }
    return vec4f(slope, 0, 0, 1);`)}`,
  (x, y) => {
    const slope = (x + 1) ** 2 - x ** 2;
    if (x % 2 === 1) return { stored: 1 };
    return { color: y === 5 ? undefined : [slope, 0, 0, 1], stored: 1 + slope * 2 };
  },
);

gives(
  'one lane of a quad can terminate inside a loop that the others finish',
  `diagnostic(off, derivative_uniformity);
  ${WORDS}
  fn stop(when: bool) { if when { terminateInvocation(); } }
  ${fragment(`
    var turn = 0u;
    while turn < 3 || x == y {
      words[cell] += 1 + (u32(dpdx(position.x)) & 0);
      stop(x == y && turn == 1);
      turn++;
    }
    return vec4f(f32(turn));`)}`,
  (x, y) => (x === y ? { stored: 2 } : { color: [3, 3, 3, 3], stored: 3 }),
);

gives(
  'helper_invocation marks the lanes that only fill a quad',
  `
  @fragment fn main(@builtin(helper_invocation) helper: bool) -> @location(0) vec4f {
    return vec4f(dpdxFine(f32(helper)), dpdyFine(f32(helper)), f32(helper), 1);
  }`,
  (x, y) => {
    const isHelper = (column: number, row: number) => Number(column + row >= 12);
    return { color: [isHelper(x | 1, y), isHelper(x, y | 1), 0, 1] };
  },
);
