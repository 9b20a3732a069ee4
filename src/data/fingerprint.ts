/** Tells files apart, so that a link can ask for the right one. It is no secret and no signature. */
export function fingerprint(bytes: Uint8Array): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return `${(hash >>> 0).toString(36)}-${bytes.length.toString(36)}`;
}

/** Stands for a name or a label in a link, which holds none of a file's text. */
export function tagOf(text: string): string {
  return `~${fingerprint(new TextEncoder().encode(text)).replace('-', '')}`;
}
