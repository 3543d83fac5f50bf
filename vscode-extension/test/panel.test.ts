import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { elementAt } from "../src/cursor";
import type { Element } from "../src/protocol";
import { Refresher } from "../src/refresher";
import { fit, zoom } from "../src/webview/view";

test("a large drawing shrinks to fit, and a small one is centred", () => {
  const canvas = { width: 232, height: 232 };
  assert.deepEqual(fit({ width: 400, height: 200 }, canvas), { scale: 0.5, x: 16, y: 66 });
  assert.deepEqual(fit({ width: 8, height: 8 }, canvas), { scale: 1.25, x: 111, y: 111 });
});

test("zooming keeps the anchor in place, also at the limit", () => {
  const anchor = { x: 30, y: 20 };
  assert.deepEqual(zoom({ scale: 1, x: 10, y: 10 }, 2, anchor), { scale: 2, x: -10, y: 0 });
  assert.deepEqual(zoom({ scale: 8, x: 10, y: 10 }, 2, anchor), { scale: 8, x: 10, y: 10 });
});

test("the cursor picks an element of its own line and file", () => {
  const element = (id: string, uri: string, character: number): Element => {
    const start = { line: 1, character };
    return { id, name: id, location: { uri, range: { start, end: start } } };
  };
  const elements = [element("late", "a", 20), element("early", "a", 5), element("other", "b", 8)];
  const at = (line: number, character: number): string | undefined => elementAt(elements, "a", { line, character })?.id;
  assert.deepEqual([at(1, 0), at(1, 10), at(1, 20), at(2, 5)], ["early", "early", "late", undefined]);
});

test("a burst is one run, a request during a run is not lost, and none runs after a stop", async (t) => {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const runs: (() => void)[] = [];
  const refresher = new Refresher(() => new Promise((finish) => runs.push(finish)), 10);
  const runsLater = async (): Promise<number> => {
    await setImmediate();
    t.mock.timers.tick(10);
    return runs.length;
  };
  refresher.request();
  refresher.request();
  assert.equal(await runsLater(), 1);
  refresher.request();
  assert.equal(await runsLater(), 1);
  runs[0]?.();
  assert.equal(await runsLater(), 2);
  runs[1]?.();
  assert.equal(await runsLater(), 2);
  refresher.request();
  refresher.stop();
  assert.equal(await runsLater(), 2);
});
