// The WebAssembly module that is compiled from assembly/, and its memory, which is used as a stack.
import { COMPILED_LOOPS } from './compiled-loops';

/** A place in the module's memory, in bytes. */
export type Address = number;

const VECTOR_BYTES = 16;
const PAGE_BYTES = 65_536;

function instantiate(): WebAssembly.Instance {
  const text = atob(COMPILED_LOOPS);
  const binary = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(binary));
  } catch (cause) {
    if (cause instanceof RangeError) {
      throw new Error(
        'There is no room for the method’s WebAssembly memory. Under a limit on address space (ulimit -v), start Node ' +
          'with --disable-wasm-trap-handler. In a browser, close some tabs and reload.',
        { cause },
      );
    }
    throw new Error(
      'The method needs WebAssembly with SIMD, which is missing or switched off here. Use a current browser ' +
        '(Safari from 16.4), and exempt this site from Lockdown Mode or a like setting. ' +
        "A site's Content-Security-Policy must allow 'wasm-unsafe-eval'.",
      { cause },
    );
  }
}

const { exports } = instantiate();

/** The module's functions. Each wrapper declares the few that it calls. */
export function loops<Functions>(): Functions {
  return exports as Functions;
}

const { memory, firstFreeAddress } = loops<{ memory: WebAssembly.Memory; firstFreeAddress(): Address }>();
let top = firstFreeAddress();

/** Runs `work`, then frees all that it reserved. */
export function withScratch<T>(work: () => T): T {
  const start = top;
  try {
    return work();
  } finally {
    top = start;
  }
}

/** Zeroed bytes, aligned for vectors. The memory may grow, which empties every view made before. */
export function reserve(bytes: number): Address {
  const address = Math.ceil(top / VECTOR_BYTES) * VECTOR_BYTES;
  top = address + bytes;
  const lacking = top - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
  bytesAt(address, bytes).fill(0);
  return address;
}

/** Reserves a copy of `values`, which must not themselves be a view of the module's memory. */
export function place(values: ArrayBufferView): Address {
  const address = reserve(values.byteLength);
  bytesAt(address, values.byteLength).set(
    new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
  );
  return address;
}

function bytesAt(address: Address, length: number): Uint8Array {
  return new Uint8Array(memory.buffer, address, length);
}

export function integersAt(address: Address, length: number): Int32Array {
  return new Int32Array(memory.buffer, address, length);
}

export function floatsAt(address: Address, length: number): Float32Array {
  return new Float32Array(memory.buffer, address, length);
}

export function doublesAt(address: Address, length: number): Float64Array {
  return new Float64Array(memory.buffer, address, length);
}
