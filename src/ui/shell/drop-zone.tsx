import { FileDown } from 'lucide-react';
import { useEffect, useState } from 'react';
import { droppedFiles } from '../../store/base/files';
import { openFiles } from '../../store/shell/open-files';
import { attempt } from '../controls/attempt';

/** The whole page takes dropped files. */
export function DropZone() {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (name: 'dragover' | 'dragleave' | 'drop', act: (data: DataTransfer, event: DragEvent) => void) =>
      addEventListener(
        name,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          act(event.dataTransfer, event);
        },
        { signal: listening.signal },
      );
    on('dragover', () => setIsOver(true));
    on('dragleave', (_, event) => event.relatedTarget ?? setIsOver(false));
    on('drop', (data) => {
      setIsOver(false);
      attempt(() => droppedFiles(data).then(openFiles));
    });
    return () => listening.abort();
  }, []);

  return (
    isOver && (
      <div className="drop-zone">
        <p className="floating row">
          <FileDown /> Drop to open. The files stay on this computer.
        </p>
      </div>
    )
  );
}
