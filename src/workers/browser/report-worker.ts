import { expose, transfer } from 'comlink';
import type { Report } from '../../core/report/report';
import { readTemplate } from '../../core/report/template';
import { writeDocx, type DocxOptions } from '../../core/report/write-docx';
import { tableToCsv, tableToXlsx } from '../../core/schedule/write-table';

const reportApi = {
  readTemplate,
  tableToCsv,
  tableToXlsx,
  async write(report: Report, options: Omit<DocxOptions, 'onProgress'>, onProgress: (share: number) => void) {
    const bytes = await writeDocx(report, { ...options, onProgress });
    return transfer(bytes, [bytes.buffer]);
  },
};

export type ReportApi = typeof reportApi;

expose(reportApi);
