/** A finished run's scores are this small, and are dear to make again, so larger things are forgotten first. */
const SMALL_BYTES = 50_000;

/** About how much memory plain data holds. */
function sizeOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return 8;
  if (Array.isArray(value) && typeof value[0] === 'number') return 8 * value.length;
  return Object.values(value).reduce((total: number, part) => total + sizeOf(part), 16);
}

/** Values by key, within a budget of bytes. The one that was used longest ago is forgotten first. */
export class Cache {
  private readonly entries = new Map<string, { value: unknown; bytes: number }>();
  private total = 0;

  constructor(private readonly budget: number) {}

  has(key: string): boolean {
    return this.entries.has(key);
  }

  get(key: string): unknown {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.value;
  }

  set(key: string, value: unknown): void {
    const bytes = sizeOf(value) + key.length;
    this.forget(key);
    this.entries.set(key, { value, bytes });
    this.total += bytes;
    for (const least of [SMALL_BYTES, 0]) {
      for (const [oldest, entry] of this.entries) {
        if (this.total <= this.budget) return;
        if (entry.bytes > least) this.forget(oldest);
      }
    }
  }

  private forget(key: string): void {
    this.total -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }
}

const identities = new WeakMap<object, number>();
let identityCount = 0;

/** Stands in a key for something too large to spell out. */
export function identityOf(thing: object): number {
  if (!identities.has(thing)) identities.set(thing, ++identityCount);
  return identities.get(thing) as number;
}
