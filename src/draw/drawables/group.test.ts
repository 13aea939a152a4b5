import fc from "fast-check";
import { Canvas, Group, Matrix, Picture, rect, Sketch, Switch, vec } from "holm";
import { expect, test } from "vitest";
import { colorRows } from "../../../test/arbitrary-picture.ts";

const dot = (fill, x = 0) => new Sketch(rect(x, 0, 1, 1), { fill });
const logging = (log, name) => ({
  draw: () => log.push(`draw ${name}`),
  advance: (seconds) => log.push(`${name} ${seconds}`),
  restart: () => log.push(`restart ${name}`),
});

test("a group draws in order through its matrix, tint and blend mode, and leaves the target as it was", () => {
  const canvas = new Canvas(4, 1);
  const group = new Group([dot("red"), dot("cyan")], {
    matrix: Matrix.identity.scaled(2),
    tint: "yellow",
    blend: "plus",
  });
  group.draw(canvas, 1, 0);
  new Group([dot("red"), dot("blue")]).draw(canvas);
  expect(colorRows(canvas).join(" ")).toBe("#0000ff,#ffff00,#ffff00,#00000000");
});

test("a group's bounds hold its members', and are unknown if any of theirs is", () => {
  const group = new Group([dot("red")], { matrix: Matrix.identity.rotated(Math.PI / 2).moved(vec(5, 0)) });
  group.add(dot("red", 3));
  expect(group.bounds).toEqual(rect(4, 0, 1, 4));
  const unknown = group.add({ draw() {} });
  expect([group.bounds, group.remove(unknown), group.remove(unknown), group.members.length]).toEqual([
    null,
    true,
    false,
    2,
  ]);
});

test("a member that leaves while its group advances makes no other miss its turn", () => {
  const log = [];
  const leaving = { draw() {}, advance: () => group.remove(leaving) };
  const group = new Group([leaving, logging(log, "a"), dot("red"), logging(log, "b")]);
  group.advance(2);
  expect(log).toEqual(["a 2", "b 2"]);
});

test("a switch draws and advances only what shows, and restarts it when it comes to show", () => {
  const [log, canvas] = [[], new Canvas(2, 1)];
  const choice = new Switch({ idle: logging(log, "idle"), run: logging(log, "run"), still: dot("red") }, "idle");
  choice.advance(1);
  choice.current = "run";
  choice.current = "run";
  choice.advance(2);
  choice.draw(canvas);
  expect(() => Object.assign(choice, { current: "idel" })).toThrow('No choice "idel". Did you mean "idle"?');
  expect([log, choice.current, choice.bounds]).toEqual([["idle 1", "restart run", "run 2", "draw run"], "run", null]);
  choice.current = "still";
  choice.draw(canvas, 1, 0);
  expect([colorRows(canvas).join(), choice.bounds]).toEqual(["#00000000,#ff0000", rect(0, 0, 1, 1)]);
});

test("a sketch is filled and then stroked, and its bounds take in the stroke", () => {
  const [sketch, canvas] = [
    new Sketch(rect(0, -9, 3, 20), { fill: "red", stroke: "blue", width: 2 }),
    new Canvas(6, 1),
  ];
  sketch.draw(canvas, 1, 0);
  expect(colorRows(canvas).join()).toBe("#0000ff,#0000ff,#ff0000,#0000ff,#0000ff,#00000000");
  expect(sketch.bounds).toEqual(rect(-1, -10, 5, 22));
});

test.each([
  ["bad-drawable", () => new Group([new Picture(1, 1)])],
  ["bad-drawable", () => new Switch({ idle: undefined }, "idle")],
  ["unknown-choice", () => new Switch({ idle: dot("red") }, "toString")],
  ["group-in-itself", (group) => group.add(new Group([group]))],
  ["group-in-itself", (group) => group.add(new Switch({ group }, "group"))],
  ["bad-figure", () => new Sketch(new Picture(1, 1))],
])("a mistake is refused with %s", (code, make) => {
  expect(() => make(new Group())).toThrow(expect.objectContaining({ code }));
});

test("a switch cannot come to show a group that holds it", () => {
  const group = new Group();
  const choice = group.add(new Switch({ dot: dot("red"), group }, "dot"));
  expect(() => Object.assign(choice, { current: "group" })).toThrow(/cannot hold itself/);
  expect(choice.current).toBe("dot");
});

test("a group's members are those of a plain list, after any adding and removing", () => {
  const dots = [0, 1, 2, 3, 4, 5].map((x) => dot("red", x));
  const steps = fc.array(fc.tuple(fc.constantFrom("add", "add", "remove", "read"), fc.nat(5)), { size: "medium" });
  fc.assert(
    fc.property(steps, (program) => {
      const group = new Group();
      let list = [];
      for (const [action, index] of [...program, ["read"]]) {
        if (action === "read") expect(group.members.map((member) => dots.indexOf(member))).toEqual(list);
        else if (action === "add") list.push(dots.indexOf(group.add(dots[index])));
        else {
          expect(group.remove(dots[index])).toBe(list.includes(index));
          list = list.filter((each) => each !== index);
        }
      }
    }),
  );
});
