/** What is remembered for the keys that lead to this node. */
export interface Memo<Entry = unknown> {
  entry?: Entry;
  next?: Map<unknown, Memo<Entry>>;
}

/** Collections count as the same key only if they are the same object, which is quick to tell. */
export function memoAt<Entry>(root: Memo<Entry>, keys: readonly unknown[]): Memo<Entry> {
  let memo = root;
  for (const key of keys) {
    memo.next ??= new Map();
    let next = memo.next.get(key);
    if (!next) memo.next.set(key, (next = {}));
    memo = next;
  }
  return memo;
}
