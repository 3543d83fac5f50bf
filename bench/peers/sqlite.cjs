// Loads the edges that standard input lists, as "type start goal", into an indexed table in
// memory. After an empty line, each line is a query, and is answered with its one number.
const readline = require("node:readline");
const Database = require("better-sqlite3");

const database = new Database(":memory:");
database.exec("pragma temp_store = memory; create table edge (type text, start integer, goal integer); begin");
const insert = database.prepare("insert into edge values (?, ?, ?)");
let loading = true;

readline.createInterface({ input: process.stdin }).on("line", (/** @type {string} */ line) => {
  if (!loading) {
    console.log(database.prepare(line).pluck().get());
  } else if (line === "") {
    database.exec(
      "commit; create index forward on edge (start, type, goal); create index backward on edge (goal, type, start); analyze",
    );
    loading = false;
  } else {
    const [type, start, goal] = line.split(" ");
    insert.run(type, Number(start), Number(goal));
  }
});
