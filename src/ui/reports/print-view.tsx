import { Printer } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { reportHtml } from '../../core/exchange/reports/report-html';
import type { Report } from '../../core/findings/report';
import { Button } from '../controls/button';
import { Dialog, useCloseDialog } from '../controls/dialog';

/** The report as a page of its own, which the browser prints or saves as PDF. */
export function PrintView({ report }: { report: Report }) {
  const frame = useRef<HTMLIFrameElement>(null);
  const close = useCloseDialog();
  const [isReady, setIsReady] = useState(false);
  useEffect(() => {
    const urls: string[] = [];
    function urlOf(content: string | Uint8Array, type: string): string {
      const url = URL.createObjectURL(new Blob([content as BlobPart], { type }));
      urls.push(url);
      return url;
    }
    if (frame.current) frame.current.src = urlOf(reportHtml(report, { pictureUrl: urlOf }), 'text/html');
    return () => urls.forEach((url) => URL.revokeObjectURL(url));
  }, [report]);
  return (
    <Dialog
      title={report.title}
      width={900}
      buttons={
        <>
          <span className="grow muted small">For a PDF, choose "Save as PDF" as the printer.</span>
          <Button
            variant="primary"
            icon={Printer}
            disabled={!isReady}
            onClick={() => frame.current?.contentWindow?.print()}
          >
            Print
          </Button>
        </>
      }
    >
      <iframe
        ref={frame}
        className="print-view"
        title="The report"
        sandbox="allow-same-origin allow-modals"
        onLoad={({ currentTarget: { src, contentWindow } }) => {
          setIsReady(src !== '');
          // Keys that are pressed in the frame do not reach the dialog.
          contentWindow?.addEventListener('keydown', ({ key }) => key === 'Escape' && close());
        }}
      />
    </Dialog>
  );
}
