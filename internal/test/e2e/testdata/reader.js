// A reader of lesson 5, for browsers that the tests cannot drive. It runs in the page, and posts what it has found.

async function until(condition) {
  for (const start = Date.now(); !condition(); await new Promise((resolve) => setTimeout(resolve, 50))) {
    if (Date.now() - start > 150_000) throw new Error(`never true: ${condition}`);
  }
  return condition();
}

const press = (root, label) => [...root.querySelectorAll("button")].find((button) => button.textContent === label).click();

// How far, in ems, the letters of Q* and Qₖ and the hat of û are from where the font would put them in a line of text.
async function formulas() {
  const line = document.createElement("p");
  line.innerHTML = `<math><mi>Q</mi><msup><mi>Q</mi><mo>∗</mo></msup><msub><mi>Q</mi><mi>k</mi></msub>
    <mover accent="true"><mi>u</mi><mo stretchy="false">ˆ</mo></mover></math>`;
  document.querySelector("main").append(line);
  await document.fonts.ready;
  const [alone, ...others] = [...line.querySelectorAll("math > mi, :is(msup, msub) > :first-child, mover > mo")].map((sign) => {
    const range = document.createRange();
    range.selectNodeContents(sign);
    return range.getBoundingClientRect().bottom;
  });
  return Math.max(...others.map((bottom) => Math.abs(bottom - alone))) / parseFloat(getComputedStyle(line).fontSize);
}

async function read() {
  await until(() => document.querySelector(".tools"));
  const cells = [...document.querySelectorAll(".cell:not([data-try])")];
  for (const cell of cells) {
    const stored = cell.querySelector(".outputs").children.length;
    press(cell, "Run");
    await until(() => !cell.matches(".running"));
    const failure = cell.querySelector(".error, .failure:not([hidden])");
    if (failure || cell.querySelector(".outputs").children.length !== stored) throw new Error(cell.innerText);
  }

  const figure = document.querySelector(".moving");
  figure.scrollIntoView();
  await until(() => figure.querySelector("svg")?.textContent.includes("Your error is 18 "));
  figure.querySelector(".krylov-handle").dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown" }));
  await until(() => !figure.querySelector("svg").textContent.includes("Your error is 18 "));

  const cell = document.querySelector("[data-try]");
  press(cell, "Try it here");
  const { EditorView } = await import("@codemirror/view");
  const editor = EditorView.findFromDOM(await until(() => cell.querySelector(".cm-editor")));
  editor.dispatch({ changes: { from: 0, insert: "A.Dim() + 1" } });
  press(cell, "Run");
  await until(() => cell.querySelector(".outputs").textContent === "61");

  const offset = await formulas();
  if (offset > 0.15) throw new Error(`a letter or an accent is ${offset} em off its place`);
  return `${cells.length} cells ran`;
}

read()
  .catch((error) => `${error}`)
  .then((body) => fetch("report", { method: "POST", body }));
