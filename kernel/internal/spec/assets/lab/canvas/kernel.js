// Asks the kernel a question. Its end is kernel/comm.go.

/** @import { Kernel } from "../jupyter.js" */
/** @import { Answer, Question } from "./types.js" */

/**
 * Fails if the kernel goes away first, or has no answer.
 * @param {Kernel} kernel
 * @param {Question} question
 * @returns {Promise<Answer>}
 */
export async function ask(kernel, question) {
  if ((await kernel.info).language_info.name !== "myhill") throw new Error("the kernel is not Myhill");
  /** @type {Partial<Answer> & { error?: string }} */
  let answer = {};
  const future = kernel.createComm("myhill.canvas").open(question);
  future.onIOPub = ({ header, content }) => {
    if (header.msg_type === "comm_close") answer = content.data;
  };
  await future.done;
  if (!answer.drawing && !answer.stopped) {
    const message = answer.error ?? "this kernel is older than the canvas; restart it";
    answer = { stopped: { message, fix: "", warning: false, edges: [] } };
  }
  return /** @type {Answer} */ (answer);
}
