/** The first address past the module's own tables. */
export function firstFreeAddress(): usize {
  return __heap_base;
}
