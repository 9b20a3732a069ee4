/** What `store` holds for `key`. It is made when it is first asked for, and is kept for as long as the key is. */
export function remembered<Key extends object, Value>(
  store: WeakMap<Key, Value>,
  key: Key,
  make: () => Value,
): Value {
  if (!store.has(key)) store.set(key, make());
  return store.get(key) as Value;
}
