import { createWorkspace, loadKernels } from "../../src/core/kernels/workspace";

test("the SIMD kernels' constants lie before a workspace's first array", async () => {
  expect(await loadKernels()).toBe(true);
  const { heap, at } = createWorkspace({ first: 8 });
  const lastConstant = heap.findLastIndex((entry) => entry !== 0);
  expect([lastConstant > 0, lastConstant < at.first]).toEqual([true, true]);
});
