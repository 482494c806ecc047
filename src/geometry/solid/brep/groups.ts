/** Numbers the sets that some pairs join, from zero in the order of their first members. */
export function groupsOf(count: number, pairs: Iterable<readonly [number, number]>): number[] {
  const parents = Array.from({ length: count }, (_, i) => i);
  const rootOf = (member: number): number => {
    let at = member;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  };
  for (const [a, b] of pairs) parents[rootOf(a)] = rootOf(b);
  const numbers = new Map<number, number>();
  return parents.map((_, member) => {
    const root = rootOf(member);
    if (!numbers.has(root)) numbers.set(root, numbers.size);
    return numbers.get(root) as number;
  });
}
