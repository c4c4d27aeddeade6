/** Reads and writes the files that are not models, since zipping hundreds of pictures would hold the page. */
import { expose, transfer } from 'comlink';
import { lightPng } from '../../core/base/files/light-png';
import { listToXlsx } from '../../core/base/files/workbook';
import { writeZip } from '../../core/base/files/zip';
import { readBcf } from '../../core/exchange/bcf/read-bcf';
import { writeBcf } from '../../core/exchange/bcf/write-bcf';
import { readTemplate } from '../../core/exchange/reports/template';
import { writeDocx, type DocxOptions } from '../../core/exchange/reports/write-docx';
import { gridToXlsx, tableToCsv, tableToXlsx } from '../../core/features/schedules/write-table';
import type { Report } from '../../core/findings/report';
import { readProjectFile, writeProjectFile } from '../../core/project/project-file';

const documentApi = {
  lightPng,
  readTemplate,
  tableToCsv,
  tableToXlsx,
  gridToXlsx,
  listToXlsx,
  readBcf,
  writeBcf,
  writeZip,
  readProjectFile,
  writeProjectFile,
  async writeDocx(report: Report, options: Omit<DocxOptions, 'onProgress'>, onProgress: (share: number) => void) {
    const bytes = await writeDocx(report, { ...options, onProgress });
    return transfer(bytes, [bytes.buffer]);
  },
};

export type DocumentApi = typeof documentApi;

expose(documentApi);
