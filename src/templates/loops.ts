// Writes the WGSL loops that the `#for` directives of expand.ts stand for.

/** Up to here, a copy of the body for each bit is faster than a loop over the set ones. */
export const MAX_UNROLLED_BITS = 4;

export function overCopies(name: string, count: number, body: string): string {
  return Array.from({ length: count }, (_, index) => `{ let ${name} = ${index}u;\n${body}\n}`).join(
    '\n',
  );
}

export function overRange(name: string, end: string, count: number, body: string): string {
  if (count === 1) return overCopies(name, 1, body);
  return `{ var ${name} = 0u; loop { {\n${body}\n} continuing { ${name}++; break if ${name} >= ${end || `${count}u`}; } } }`;
}

export function overBits(name: string, mask: string, width: number, body: string): string {
  if (width <= MAX_UNROLLED_BITS) {
    const copies = Array.from({ length: width }, (_, bit) => {
      const names = `let ${name} = ${bit}u; let ${name}_bit = ${2 ** bit}u;`;
      return `if (${name}_bits & ${2 ** bit}u) != 0u { ${names}\n${body}\n}`;
    });
    return `{ let ${name}_bits = ${mask};\n${copies.join('\n')} }`;
  }
  const names = `let ${name} = lowest_bit_index(${name}_bits); let ${name}_bit = ${name}_bits & (0u - ${name}_bits);`;
  const next = `continuing { ${name}_bits ^= ${name}_bit; break if ${name}_bits == 0u; }`;
  return `{ var ${name}_bits = ${mask}; if ${name}_bits != 0u { loop { ${names} {\n${body}\n} ${next} } } }`;
}

export function overDenseBits(name: string, mask: string, width: number, body: string): string {
  if (width <= MAX_UNROLLED_BITS) return overBits(name, mask, width, body);
  const [left, first, unit] = [`${name}_bits`, `${name}_first`, `${name}_unit`];
  const copies = Array.from({ length: MAX_UNROLLED_BITS }, (_, bit) => {
    const names = `let ${name} = ${first} + ${bit}u; let ${name}_bit = ${unit} * ${2 ** bit}u;`;
    return `{ ${names} if (${left} & ${name}_bit) != 0u {\n${body}\n} }`;
  });
  const group = `let ${first} = lowest_bit_index(${left}) & ~3u; let ${unit} = 1u << ${first};`;
  const next = `continuing { ${left} &= ~(15u * ${unit}); break if ${left} == 0u; }`;
  return `{ var ${left} = ${mask}; if ${left} != 0u { loop { ${group}\n${copies.join('\n')} ${next} } } }`;
}
