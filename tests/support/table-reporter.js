const COLUMNS = ['model', 'backend', 'quantity', 'cases', 'median', 'worst', 'target', 'result'];

/** Prints the rows that conformance tests recorded as one Markdown table. */
export default class TableReporter {
  onTestRunEnd(modules) {
    const tests = modules.flatMap((module) => [...module.children.allTests()]);
    const rows = tests.flatMap((test) => test.meta().rows ?? []);
    if (rows.length === 0) return;
    rows.sort((a, b) => a.model.localeCompare(b.model));
    const cells = [COLUMNS, ...rows.map((row) => COLUMNS.map((column) => String(row[column] ?? '')))];
    const widths = COLUMNS.map((_, i) => Math.max(...cells.map((line) => line[i].length)));
    cells.splice(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    );
    console.log(cells.map((line) => `| ${line.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`).join('\n'));
  }
}
