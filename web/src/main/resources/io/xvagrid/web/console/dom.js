// Builds elements. A string always becomes a text node, so nothing of a user's is ever markup.

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...present(children));
  return node;
}

export function shape(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

export const fill = (node, ...children) => node.replaceChildren(...present(children));
export const box = (className, ...children) => element("div", { className }, children);
export const note = (...children) => element("p", { className: "soft" }, children);
export const link = (href, ...children) => element("a", { href }, children);
export const button = (label, onclick, className = "") => element("button", { type: "button", onclick, className }, label);
export const labelled = (label, control) => element("label", {}, element("span", {}, label), control);

/** The kind is "good", "warning" or "alarm". */
export const notice = (kind, ...children) =>
  element("div", { className: `notice ${kind}`, role: kind === "alarm" ? "alert" : "status" }, children);

/** Takes values, or pairs of a value and its label. */
export const options = (choices) =>
  choices.map((choice) => (Array.isArray(choice) ? choice : [choice, choice])).map(([value, label]) => element("option", { value }, label));

export const select = (name, choices) => element("select", { name }, options(choices));

/** Takes [label, value, remark] for each. */
export const figures = (...items) =>
  element(
    "dl",
    { className: "figures" },
    present(items.map((item) => item && box("", element("dt", {}, item[0]), element("dd", {}, item[1], item[2] && element("small", {}, item[2]))))),
  );

/** A column is [heading, cell of a row, class]. On a phone, a table that is "stacked" shows each row as a card. */
export function table(columns, rows, className = "") {
  const cell = ([heading, content, kind = ""], row) => {
    const node = element("td", { className: kind }, content(row));
    node.dataset.heading = heading;
    return node;
  };
  return box(
    "scroll",
    element(
      "table",
      { className },
      element("thead", {}, element("tr", {}, columns.map(([heading, , kind = ""]) => element("th", { className: kind }, heading)))),
      element("tbody", {}, rows.map((row) => element("tr", {}, columns.map((column) => cell(column, row))))),
    ),
  );
}

/** Draws only when the data have changed, which keeps the reader's focus and selection. */
export function whenChanged(draw) {
  let shown;
  return (data) => {
    const next = JSON.stringify(data);
    if (next !== shown) draw(data);
    shown = next;
  };
}
