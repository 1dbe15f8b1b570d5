// The result, and the means to add a section to the page. A section whose table has no rows is left out.

const result = JSON.parse(document.getElementById("result").textContent);
const tables = Object.fromEntries(Object.entries(result.tables).map(([name, table]) => [name, new Table(table)]));
const main = document.querySelector("main");

/** The tables that no section has taken yet. Those that are left get a plain one, so a new table needs no code here. */
const untaken = new Set(Object.keys(tables));

/** The table, if this result has rows for it. */
function take(name) {
  untaken.delete(name);
  return tables[name]?.rows.length > 0 ? tables[name] : null;
}

function section(id, title, explanation, ...content) {
  main.append(element("section", { id }, element("h2", {}, title), element("p", {}, explanation), ...content));
  document.querySelector("nav").append(element("a", { href: `#${id}` }, title));
}

function tableSection(name, title, explanation, options) {
  if (take(name)) section(name, title, explanation, tableView(tables[name], options));
}

const subheading = (text) => element("h3", {}, text);
const options = (ids, label = (id) => id) => ids.map((id, i) => element("option", { value: i }, label(id)));
const controls = (...children) => element("div", { className: "controls" }, ...children);
const largestFirst = (table, column) => table.sorted("cva", -1).values(column);

// In the console's sandbox, a page may not follow a link even to itself.
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (link && document.location.protocol === "blob:") {
    event.preventDefault();
    document.getElementById(link.hash.slice(1))?.scrollIntoView();
  }
});
