import fc from "fast-check";
import { expect, test } from "vitest";
import { Heap } from "./heap.ts";
import { Surface } from "./surface.ts";

const [PAGE, MEGABYTE, START] = [1 << 16, 1 << 20, 1000];

/** Memory that only counts its pages, for tests that never touch the bytes. */
function pretendMemory(most = Infinity) {
  const memory = {
    buffer: { byteLength: PAGE, length: 0 },
    grow(pages) {
      if (memory.buffer.byteLength + pages * PAGE > most) throw new RangeError("No more.");
      memory.buffer.byteLength += pages * PAGE;
    },
  };
  return memory;
}

test("blocks never overlap, and none is taken in the call that uses it or without its onEvict being called", () => {
  const sizes = fc.oneof(fc.nat(200), fc.noBias(fc.nat(9 * MEGABYTE)), fc.constantFrom(16 * MEGABYTE, 40 * MEGABYTE));
  const steps = fc.tuple(fc.constantFrom("allocate", "allocate", "again", "use", "free", "call"), sizes, fc.nat());
  fc.assert(
    fc.property(fc.array(steps, { maxLength: 120, size: "max" }), (program) => {
      const memory = pretendMemory();
      const heap = new Heap(memory, START);
      const live = new Map();
      for (const [step, size, pick] of program) {
        const some = [...live.keys()][pick % live.size];
        if (step === "call") heap.call++;
        else if (step === "use" && some) some.lastUsedIn = heap.call;
        else if (step === "free" && live.delete(some)) heap.free(some);
        else {
          const block = heap.allocate(size, step === "again");
          live.set(block, { address: block.address, size });
          block.onEvict = () => expect([block.lastUsedIn < heap.call, live.delete(block)]).toEqual([true, true]);
        }
        let end = START;
        for (const [block, { address, size }] of [...live].sort((a, b) => a[1].address - b[1].address)) {
          if (block.address !== address || address < end || address % 64) throw new Error(`${address} is misplaced.`);
          end = address + size;
        }
        // The kernel reads up to three pixels past the end.
        expect(end + 12).toBeLessThanOrEqual(memory.buffer.byteLength);
      }
    }),
    { numRuns: 300 },
  );
});

test("a stream of throwaway blocks does not grow it, and a set that is in use gets room", () => {
  const memory = pretendMemory();
  const heap = new Heap(memory, START);
  for (let i = 0; i < 5000; i++, heap.call++) heap.allocate(MEGABYTE);
  expect(memory.buffer.byteLength).toBeLessThan(33 * MEGABYTE);
  const blocks = [];
  for (let i = 0; i < 1000; i++, heap.call++) {
    if (!blocks[i % 100]?.address) blocks[i % 100] = heap.allocate(MEGABYTE, i >= 100);
  }
  expect(blocks.filter(({ address }) => address === 0)).toEqual([]);
  expect(memory.buffer.byteLength).toBeLessThan(300 * MEGABYTE);
});

test("when there is no more memory it says so, and goes on working", () => {
  const heap = new Heap(pretendMemory(64 * MEGABYTE), START);
  expect(() => heap.allocate(100 * MEGABYTE)).toThrow(expect.objectContaining({ code: "out-of-memory" }));
  expect(heap.allocate(MEGABYTE).address).toBe(1024);
});

test("surfaces keep their bytes through drawing, writing, exposing, eviction and growth", () => {
  const steps = fc.tuple(fc.constantFrom("draw", "source", "write", "expose", "crowd", "grow"), fc.nat(2), fc.nat(7));
  fc.assert(
    fc.property(fc.array(steps, { maxLength: 40, size: "max" }), (program) => {
      const memory = new WebAssembly.Memory({ initial: 1 });
      const heap = new Heap(memory, START);
      const surfaces = [0, 1, 2].map(() => ({ surface: new Surface(8), want: Array(8).fill(0) }));
      for (const [i, [step, which, at]] of program.entries()) {
        const { surface, want } = surfaces[which];
        heap.call++;
        if (step === "source") surface.address(heap);
        else if (step === "crowd") for (let lap = 0; lap < 2; lap++, heap.call++) heap.allocate(15 * MEGABYTE);
        else if (step === "grow") heap.free(heap.allocate(33 * MEGABYTE));
        else want[at] = i + 1;
        if (step === "write") surface.write()[at] = i + 1;
        else if (step === "expose") {
          surface.expose()[at] = i + 1;
          surface.markChanged();
        } else if (step === "draw") {
          const address = surface.address(heap);
          surface.version++;
          heap.bytes[address + at] = i + 1;
        }
        expect(surfaces.map(({ surface }) => [...surface.read()])).toEqual(surfaces.map(({ want }) => want));
      }
    }),
    { numRuns: 60 },
  );
});

test("marking a surface as changed loses no drawing when nobody has its array", () => {
  const [heap, surface] = [new Heap(new WebAssembly.Memory({ initial: 1 }), START), new Surface(1)];
  surface.read();
  heap.bytes[surface.address(heap)] = 7;
  surface.version++;
  surface.markChanged();
  expect(surface.read()[0]).toBe(7);
});
