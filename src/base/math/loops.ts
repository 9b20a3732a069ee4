// The WebAssembly module that is compiled from assembly/, and its memory, which is used as a stack.
import { COMPILED_LOOPS } from './compiled-loops';

/** A place in the module's memory, in bytes. */
export type Address = number;

const VECTOR_BYTES = 16;
const PAGE_BYTES = 65_536;
/** A loop may read whole vectors past the end of its values. */
const SLACK_BYTES = 64;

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
/** Asking the memory for its buffer is slow, and only `claim` changes it. */
let { buffer } = memory;
let allBytes = new Uint8Array(buffer);

/** Runs `work`, then frees all that it reserved. */
export function withScratch<T>(work: () => T): T {
  const start = top;
  try {
    return work();
  } finally {
    top = start;
  }
}

function claim(bytes: number): Address {
  const address = Math.ceil(top / VECTOR_BYTES) * VECTOR_BYTES;
  top = address + bytes;
  const lacking = top + SLACK_BYTES - allBytes.length;
  if (lacking > 0) {
    memory.grow(Math.ceil(lacking / PAGE_BYTES));
    ({ buffer } = memory);
    allBytes = new Uint8Array(buffer);
  }
  return address;
}

/** Zeroed bytes, aligned for vectors. The memory may grow, which empties every view made before. */
export function reserve(bytes: number): Address {
  const address = claim(bytes);
  allBytes.fill(0, address, address + bytes);
  return address;
}

/** Reserves a copy of `values`, which must not themselves be a view of the module's memory. */
export function place(values: ArrayBufferView): Address {
  const address = claim(values.byteLength);
  // A small array has no buffer until it is asked for one, which costs more than the copy.
  if (values instanceof Float64Array) doublesAt(address, values.length).set(values);
  else allBytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), address);
  return address;
}

export function integersAt(address: Address, length: number): Int32Array {
  return new Int32Array(buffer, address, length);
}

export function floatsAt(address: Address, length: number): Float32Array {
  return new Float32Array(buffer, address, length);
}

export function doublesAt(address: Address, length: number): Float64Array {
  return new Float64Array(buffer, address, length);
}
