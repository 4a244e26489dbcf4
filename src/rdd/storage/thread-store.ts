/** What this thread keeps from task to task: decoded cache blocks and broadcasts. The driver says when each goes. */
export const threadStore = new Map<string, unknown>();
