import { Refusal } from '../model/refusal.ts';

const PAGE = 65536;
const MAX_PAGES = 65536;
const ALIGNMENT = 64;

export type HeapArray = Float64Array | Float32Array | Int32Array | Uint8Array;

export function createMemory(): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: 256, maximum: MAX_PAGES, shared: true });
}

/**
 * A stack of zeroed arrays in the shared memory; a kernel takes an array's `byteOffset` as its address.
 * Allocate what must last before opening a scope for the temporaries.
 */
export class Heap {
  private readonly memory: WebAssembly.Memory;
  // The first page holds the kernels' constants.
  private top = PAGE;
  /** Bytes above this were never handed out, so they are still zero and cost no real memory. */
  private touched = PAGE;

  constructor(memory: WebAssembly.Memory) {
    this.memory = memory;
  }

  get peakBytes(): number {
    return this.touched;
  }

  float64(length: number): Float64Array {
    const address = this.allocate(8 * length);
    return new Float64Array(this.memory.buffer, address, length);
  }

  float32(length: number): Float32Array {
    const address = this.allocate(4 * length);
    return new Float32Array(this.memory.buffer, address, length);
  }

  int32(length: number): Int32Array {
    const address = this.allocate(4 * length);
    return new Int32Array(this.memory.buffer, address, length);
  }

  bytes(length: number): Uint8Array {
    const address = this.allocate(length);
    return new Uint8Array(this.memory.buffer, address, length);
  }

  float64From(values: ArrayLike<number>): Float64Array {
    const array = this.float64(values.length);
    array.set(values);
    return array;
  }

  int32From(values: ArrayLike<number>): Int32Array {
    const array = this.int32(values.length);
    array.set(values);
    return array;
  }

  /** Frees whatever `work` allocated when it ends. */
  scope<T>(work: () => T): T {
    const mark = this.top;
    try {
      return work();
    } finally {
      this.top = mark;
    }
  }

  private allocate(bytes: number): number {
    const address = this.top;
    const end = address + Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    const pages = this.memory.buffer.byteLength / PAGE;
    const needed = Math.ceil(end / PAGE);
    if (needed >= MAX_PAGES) {
      throw new Refusal({ code: 'too-large', message: 'The model needs more than the 4 GB that one solve can use.' });
    }
    if (needed > pages) this.memory.grow(Math.min(Math.max(needed, 2 * pages), MAX_PAGES - 1) - pages);
    if (address < this.touched)
      new Uint8Array(this.memory.buffer, address, Math.min(end, this.touched) - address).fill(0);
    this.top = end;
    this.touched = Math.max(this.touched, end);
    return address;
  }
}
