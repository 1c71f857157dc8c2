// The stepper and the canvas, as a plugin of JupyterLab 4 and Notebook 7. The highlighter's script loads this module.
// Browsers run these files as they are, so building Myhill needs only Go.

/** @import { Cell, NotebookPanel, Plugin, Shared } from "./jupyter.js" */
import { canvasesOf } from "./canvas/mount.js";
import { element } from "./dom.js";
import { watchOutputs } from "./outputs.js";
import { addSteppers } from "./stepper/parts.js";

/**
 * @param {Shared} shared
 * @returns {Promise<Plugin[]>}
 */
export async function plugins(shared) {
  const { INotebookTracker } = await shared("@jupyterlab/notebook");
  return [
    {
      id: "myhill:outputs",
      autoStart: true,
      requires: [INotebookTracker],
      activate(_app, notebooks) {
        for (const sheet of ["controls.css", "stepper/stepper.css", "canvas/canvas.css"]) {
          document.head.append(element("link", { rel: "stylesheet", href: new URL(sheet, import.meta.url).href }));
        }
        notebooks.forEach(watchCells);
        notebooks.widgetAdded.connect((_, panel) => watchCells(panel));
      },
    },
  ];
}

/** @param {NotebookPanel} panel */
function watchCells(panel) {
  /** @type {WeakSet<Cell>} */
  const watched = new WeakSet();
  const watchNew = () => {
    for (const cell of panel.content.widgets.filter((each) => !watched.has(each))) {
      watched.add(cell);
      const addCanvases = canvasesOf(cell, panel);
      watchOutputs(cell, (outputs) => {
        addSteppers(outputs);
        addCanvases(outputs);
      });
    }
  };
  watchNew();
  // The notebook makes the widgets of new cells after it has told of them.
  panel.content.modelContentChanged.connect(() => queueMicrotask(watchNew));
}
