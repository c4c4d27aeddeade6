/** Reads and writes the files that are not models, since zipping hundreds of pictures would hold the page. */
import { expose, transfer } from 'comlink';
import { readBcf } from '../../core/bcf/read-bcf';
import { writeBcf } from '../../core/bcf/write-bcf';
import { readProjectFile, writeProjectFile } from '../../core/project/project-file';
import type { Report } from '../../core/report/report';
import { readTemplate } from '../../core/report/template';
import { writeDocx, type DocxOptions } from '../../core/report/write-docx';
import { tableToCsv, tableToXlsx } from '../../core/schedule/write-table';

const documentApi = {
  readTemplate,
  tableToCsv,
  tableToXlsx,
  readBcf,
  writeBcf,
  readProjectFile,
  writeProjectFile,
  async writeDocx(report: Report, options: Omit<DocxOptions, 'onProgress'>, onProgress: (share: number) => void) {
    const bytes = await writeDocx(report, { ...options, onProgress });
    return transfer(bytes, [bytes.buffer]);
  },
};

export type DocumentApi = typeof documentApi;

expose(documentApi);
