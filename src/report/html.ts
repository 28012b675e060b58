import { packReport, type ReportData } from './data.js';

export interface PageParts {
  /** With a comment such as `<!--data-->` where each part goes. */
  readonly frame: string;
  readonly style: string;
  readonly script: string;
}

/** Users' text is in the data alone, and the script puts it on the page as text. */
export function reportHtml(data: ReportData, { frame, style, script }: PageParts): string {
  const parts: Record<string, string> = {
    style: `<style>\n${style}</style>`,
    data: `<script id="data" type="application/json">${packReport(data)}</script>`,
    script: `<script>\n${script}</script>`,
  };
  return frame.replace(/<!--(style|data|script)-->/g, (_, name: string) => parts[name]);
}
